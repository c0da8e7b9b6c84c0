"""Cuts a formula into tokens, with one spelling for the signs of papers, sheets and MATLAB."""

import re
import unicodedata
from collections.abc import Container, Iterator
from typing import NamedTuple

from moiff import text_files

NUMBER, NAME, SUPERSCRIPT, PERCENT, END = "number", "name", "superscript", "percent", "end"

_SPELLINGS = {
    **dict.fromkeys("–—‐‑", "-"),
    **dict.fromkeys([".*", *"×·⋅∗∙"], "*"),
    **dict.fromkeys(["./", *"÷∕⁄"], "/"),
    **dict.fromkeys(["**", ".^"], "^"),
    **dict.fromkeys(["=<", *"≤⩽≦"], "<="),
    **dict.fromkeys(["=>", *"≥⩾≧"], ">="),
    **dict.fromkeys(["<>", "~=", "≠"], "!="),
    **dict.fromkeys(["...", "…", ":"], ".."),
    "∣": "|",
}
_SIGNS = sorted([*_SPELLINGS, "<=", ">=", "==", "!=", "..", *"+-*/^%<>=()[]{}|,;√"], key=len)
_RAISED, _LOWERED, _FRACTIONS = "⁰¹²³⁴-⁹", "₀-₉", "¼-¾⅐-⅞"
_DIGITS = r"[0-9](?:_?[0-9])*"
_TOKEN = re.compile(
    rf"""(?P<{NUMBER}>0[xX](?:_?[0-9a-fA-F])+ | 0[oO](?:_?[0-7])+ | 0[bB](?:_?[01])+
        | (?:{_DIGITS}(?:\.(?!\.)(?:{_DIGITS})?)? | \.{_DIGITS}) (?:[eE][-+]?{_DIGITS})?
        | [{_FRACTIONS}])
    | (?P<{SUPERSCRIPT}>[{_RAISED}⁺⁻⁽⁾]+)
    | (?:(?:np|numpy|[Mm]ath)\.)?
        (?P<{NAME}>(?!\d)[^\W{_RAISED}{_LOWERED}{_FRACTIONS}]+ [{_LOWERED}]*)
    | (?P<sign>{"|".join(map(re.escape, reversed(_SIGNS)))})""",
    re.VERBOSE,
)
OPERAND_STARTS = (NUMBER, NAME, "(", "[", "{", "|", "√")


class Token(NamedTuple):
    kind: str  # one of the five above, or a sign in its plain spelling
    text: str
    spaced: bool = False  # whether a space stands before it


def plain_name(name: str) -> str:
    """One spelling for x₁ and x1, or for π and pi."""
    return unicodedata.normalize("NFKC", name).replace("π", "pi")


def tokenize(text: str, names: Container[str]) -> list[Token]:
    """The tokens, and END. A word that is among `names` stays whole."""
    end = Token(END, "")
    tokens = [*_scan(" ".join(text_files.tidy(text).split()), names), end]
    for at, token in enumerate(tokens):
        if token.kind == "%" and at and _is_percentage(*[*tokens[at - 1 : at + 3], end][:4]):
            tokens[at] = token._replace(kind=PERCENT)
    return tokens


def value_of(number: Token) -> float:
    text = number.text
    if not text.isascii():
        return unicodedata.numeric(text)
    value = int(text, 0) if text[1:2].lower() in ("x", "o", "b") else float(text)
    if value > 1e308:
        raise ValueError("a number is larger than 1e308")
    return float(value)


def _scan(text: str, names: Container[str]) -> Iterator[Token]:
    at = 0
    while at < len(text):
        spaced = text[at] == " "
        at += spaced
        found = _TOKEN.match(text, at)
        if not found or not found.lastgroup:
            raise ValueError(f"the character {text[at]!r} cannot be used in a formula here")
        kind, word, at = found.lastgroup, found[found.lastgroup], found.end()
        if kind == NAME:
            first, *others = _words(word, names)
            yield Token(NAME, first, spaced)
            yield from (Token(NUMBER if each.isdigit() else NAME, each) for each in others)
        else:
            yield Token(_SPELLINGS.get(word, word) if kind == "sign" else kind, word, spaced)


def _words(word: str, names: Container[str]) -> list[str]:
    raised = [unicodedata.decomposition(letter).startswith("<super>") for letter in word]
    if plain_name(word) in names and not raised[0]:
        return [plain_name(word)]
    if any(raised):
        raise ValueError(f"{word} has a raised letter; write such a power with ^, as in x^n")
    # π is a word of its own, as in 2πr.
    parts = re.split("(π)", unicodedata.normalize("NFKC", word))
    return [plain_name(part) for part in parts if part]


def _is_percentage(before: Token, percent: Token, following: Token, after: Token) -> bool:
    """Whether a % means hundredths. Between two operands it is the remainder."""
    closes_a_number = before.kind == NUMBER and not percent.spaced
    if following.kind not in ("+", "-"):
        attached = before.kind == NUMBER or not percent.spaced
        return attached and following.kind not in OPERAND_STARTS
    if percent.spaced and not (before.kind == NUMBER and after.spaced):
        return False  # a % -b
    if following.kind == "-" and not (closes_a_number or after.spaced):
        return False  # a%-b
    if closes_a_number and (after.spaced or following.kind == "+"):
        return True  # 5% - b
    sign = following.kind
    raise ValueError(
        f"% could be a percentage or a remainder here; write (a%) {sign} b, or a % ({sign}b)"
    )
