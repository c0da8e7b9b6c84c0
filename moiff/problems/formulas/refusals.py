"""Why a formula is refused, in words that name the cause and the way out."""

import difflib
import keyword
from collections.abc import Collection, Sequence

from moiff import limits
from moiff.problems.formulas.machine import Op
from moiff.problems.formulas.tokens import END, NAME, NUMBER, SUPERSCRIPT, Token
from moiff.problems.formulas.tree import Brackets, Call, Node, Number, Operation
from moiff.problems.formulas.vocabulary import ALL_FUNCTIONS, CONSTANTS, function_named

A_SUM = "sum(x[i], i = 1..5)"
_OUT_OF_PLACE = {
    END: "it ends too early",
    ",": "a comma only separates a function's arguments; write decimals as 1.5",
    "=": "= has no place here: give the right-hand side only, or compare with <= or >=",
    "..": f"a range belongs in a sum or the like, as in {A_SUM}",
}
_FOREIGN_WORDS = {
    **dict.fromkeys(["if", "else"], "write a choice as where(condition, value, otherwise)"),
    **dict.fromkeys(["and", "or"], "write and(a, b) or or(a, b), or a constraint for each"),
    "for": f"write a sum as {A_SUM}",
}


def too_deep() -> ValueError:
    return ValueError(
        f"it is more than {limits.MAX_FORMULA_DEPTH} operations deep; split it into terms"
    )


def unexpected(rest: Sequence[Token]) -> ValueError:
    return ValueError(_OUT_OF_PLACE.get(rest[0].kind, f"it cannot be read at {_start_of(rest)!r}"))


def check_outline(tokens: Sequence[Token]) -> None:
    """The mistakes that show before any parsing."""
    kinds = [token.kind for token in tokens]
    if kinds == [END]:
        raise ValueError("the formula is empty")
    for opener, closer in ("()", "[]", "{}"):
        opened, closed = kinds.count(opener), kinds.count(closer)
        if opened != closed:
            raise ValueError(f"it has {opened} opening and {closed} closing brackets")
    if kinds.count("|") % 2:
        raise ValueError("a bar has no partner; |a - b| is an absolute value")
    if "," in kinds and ";" in kinds:
        raise ValueError("it has both , and ; between arguments; write decimals as 1.5")


def check_product(left: Node, tokens: Sequence[Token], after_a_loose_end: bool) -> None:
    """Whether the first two tokens, which stand side by side, can only mean a product."""
    before, after = tokens[:2]
    if after.text in _FOREIGN_WORDS:
        raise ValueError(_FOREIGN_WORDS[after.text])
    if after.kind == NUMBER or before.kind == "|":
        raise ValueError(f"an operator is missing before {_start_of(tokens[1:])!r}")
    if before.kind == NAME and after.kind != NAME and function_named(before.text):
        raise ValueError(f"{before.text} needs round brackets: write {before.text}(...)")
    if isinstance(left, Operation) and left.op in (Op.DIVIDE, Op.REMAINDER):
        raise ValueError("a/2r could be a/(2*r) or (a/2)*r; add brackets or a *")
    if after_a_loose_end and not after.spaced and before.kind != SUPERSCRIPT:
        raise ValueError("it is unclear where a power or a root ends, as in a^2r; add brackets")


def check_tower(exponent: Node) -> None:
    if isinstance(exponent, Operation) and exponent.op == Op.NEGATE:
        check_tower(exponent.operands[0])
    if isinstance(exponent, Operation) and exponent.op == Op.POWER:
        raise ValueError("a^b^c is (a^b)^c in a spreadsheet or MATLAB, else a^(b^c); add brackets")


def check_negated(operand: Node) -> None:
    if isinstance(operand, Operation) and operand.op == Op.POWER:
        raise ValueError("-a^b is (-a)^b in a spreadsheet, and -(a^b) elsewhere; add brackets")


def unknown_name(name: str, known: Collection[str]) -> ValueError:
    if function_named(name) and not keyword.iskeyword(name):
        return ValueError(f"{name} is a function: write {name}(...)")
    names = [*known, *CONSTANTS]
    cuts = [(name[:at], name[at:]) for at in range(1, len(name))]
    close = [f"{a}*{b}" for a, b in cuts if a in known and b in known and a != b]
    close += [each for each in names if each.lower() == name.lower()]
    close += difflib.get_close_matches(name, names, n=1)
    advice = f"did you mean {close[0]}?" if close else "it is no variable or earlier term"
    return ValueError(f"the name {name} is unknown; {advice}")


def not_indexed(name: str, index: Node, known: Collection[str]) -> ValueError:
    """For x(1) or x[1], where x is no variable with a count."""
    inside = index.inside if isinstance(index, Brackets) else index
    if isinstance(inside, Number) and (joined := f"{name}{inside.value:g}") in known:
        return ValueError(f"{name} takes no index; did you mean {joined}?")
    if name not in known:
        return unknown_name(name, known)
    advice = "give the variable a count to index it"
    if not isinstance(inside, Number):
        advice += f", or leave the brackets out; a product needs a *, as in {name}*(a + b)"
    return ValueError(f"{name} is a single number, and takes no index or argument; {advice}")


def not_callable(call: Call, known: Collection[str]) -> ValueError:
    index = call.arguments[0] if len(call.arguments) == 1 else call
    if call.name in known or (isinstance(index, Number) and f"{call.name}{index.value:g}" in known):
        return not_indexed(call.name, index, known)
    return ValueError(f"there is no function {call.name}; there are: {', '.join(ALL_FUNCTIONS)}")


def _start_of(tokens: Sequence[Token]) -> str:
    return "".join(" " * token.spaced + token.text for token in tokens[:15]).strip()[:15]
