"""Users' text, however their editor encoded it, and whatever a web page added to it."""

import codecs
import re
from contextlib import suppress
from pathlib import Path

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
# How everyday words look in each encoding. The one that explains most bytes wins; else the first.
_TYPICAL = {
    "utf-8": rb"[\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}",
    # Western: accents stand alone or inside a word, and no-break spaces come in rows.
    "cp1252": rb"\xa0+|(?<![\x80-\xff])(?:[\x80-\xff]|(?<=[A-Za-z])[\x80-\xff]{2,3}"
    rb"|[\x80-\xff]{2}(?=[A-Za-z]))(?![\x80-\xff])",
    "gb18030": rb"[\xa1-\xa3\xb0-\xd7][\xa1-\xfe]",  # GBK's punctuation and common characters
    "cp932": rb"[\x81-\x83\x88-\x98][\x40-\xfc]",  # Shift JIS's kana and common kanji
    "cp1251": rb"[\xc0-\xff][\xe0-\xff]{2,}",  # Cyrillic
}
_ASCII = bytes(range(128))

_SPACES = str.maketrans(
    dict.fromkeys("\xa0\u2002\u2003\u2007\u2009\u200a\u3000", " ")
    | dict.fromkeys("\xad\u200b\u200e\u200f\u202a\u202c\u2060\ufeff", "")
)
# Between digits, a narrow space marks thousands.
_NARROW_SPACE = re.compile(r"(?<!\d)\u202f|\u202f(?!\d{3}(?!\d))")
_FULL_WIDTH = {chr(code + 0xFEE0): chr(code) for code in range(0x21, 0x7F)}
_LOOKALIKES = str.maketrans(_FULL_WIDTH | dict(zip("“”„‘’−", '"""\'\'-', strict=True)))
_QUOTED = re.compile(r"""("{3}[\s\S]*?"{3}|'{3}[\s\S]*?'{3}|"(?:\\.|[^"\\\n])*+"?|'[^'\n]*'?)""")
_FENCE = re.compile(r"^ *+(?:`{3,}+|~~~)[\w ]*+$", re.MULTILINE)


def read_bytes(path: Path, max_bytes: int) -> bytes:
    """At most one byte more than the limit, which is enough for `check_size` to refuse it."""
    with path.open("rb") as file:
        return file.read(max_bytes + 1)


def check_size(data: bytes, max_bytes: int) -> None:
    if len(data) > max_bytes:
        raise ValueError(f"the file is larger than the limit of {max_bytes // 1024:,} kB")


def decode(data: bytes) -> str:
    """The file's text, with plain line ends and no Markdown fence, and tidy outside quotes.

    Every line keeps its number.
    """
    text = _unfenced(_plain_spaces(_as_text(data)))
    if tidy(text) == text:
        return text
    parts = _QUOTED.split(text)
    parts[::2] = map(tidy, parts[::2])
    return "".join(parts)


def tidy(text: str) -> str:
    """With ASCII for odd spaces, full-width characters, curly quotes and the minus sign."""
    return text if text.isascii() else _plain_spaces(text).translate(_LOOKALIKES)


def _plain_spaces(text: str) -> str:
    return text if text.isascii() else _NARROW_SPACE.sub(" ", text.translate(_SPACES))


def _as_text(data: bytes) -> str:
    for encoding in _likely_encodings(data):
        with suppress(UnicodeDecodeError):
            text = data.decode(encoding)
            if "\0" not in text:
                return text.rstrip("\x1a").replace("\r\n", "\n").replace("\r", "\n")
    raise ValueError("the file is not text, or its encoding is damaged; save it as UTF-8")


def _likely_encodings(data: bytes) -> list[str]:
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return [encoding]
    # Without a mark, UTF-16 shows in the zero byte beside each ASCII character.
    even, odd = data[0:400:2].count(0), data[1:400:2].count(0)
    if max(even, odd) > len(data[:400]) / 4:
        return ["utf-16-be" if even > odd else "utf-16-le"]
    start = max(0, len(data) - len(data.lstrip(_ASCII)) - 1)
    sample = data[start : start + 20_000]
    explained = {
        encoding: len(b"".join(re.findall(typical, sample)).translate(None, _ASCII))
        for encoding, typical in _TYPICAL.items()
    }
    # One stray byte must not turn the rest of a UTF-8 file into nonsense.
    if explained["utf-8"]:
        del explained["cp1252"]
    better = [encoding for encoding, count in explained.items() if count > explained["utf-8"]]
    last_resort = [] if explained["utf-8"] else ["cp1252"]
    return ["utf-8", *sorted(better, key=lambda encoding: -explained[encoding]), *last_resort]


def _unfenced(text: str) -> str:
    """What stands inside Markdown's code fences, with empty lines for the prose around them."""
    parts = _FENCE.split(text)
    in_a_long_string = (parts[0].count('"""') + parts[0].count("'''")) % 2
    if len(parts) == 1 or in_a_long_string:
        return text
    if any(map(str.strip, parts[1::2])):
        parts[::2] = ["\n" * prose.count("\n") for prose in parts[::2]]
    return "".join(parts)
