"""How a link spells a number, a flag, a list, or a whole problem."""

import base64
import json
import zlib
from typing import Any

from moiff import checks

_MOST_LETTERS = 6000  # servers and proxies refuse longer addresses
_TOO_LONG = "too-long-for-a-link"
_MOST_UNPACKED_BYTES = 200_000
_YES, _NO = ("true", "1", "on", "yes"), ("false", "0", "off", "no")


def spelt(value: Any) -> str:
    if isinstance(value, tuple):
        return ",".join(map(spelt, value))
    return str(value).lower() if isinstance(value, bool) else str(value)


def read_number(text: str) -> Any:
    """The number that the text spells. Other text is passed on, for the check to refuse by name."""
    try:
        value = float(text)
    except ValueError:
        return text
    return int(value) if value.is_integer() else value


def read_flag(name: str, text: str) -> bool:
    return checks.one_of(name, text, _YES + _NO) in _YES


def pack(data: Any) -> str:
    """Plain data in few letters, or a word that says that they would be too many."""
    text = json.dumps(data, separators=(",", ":"), sort_keys=True).encode()
    packed = base64.urlsafe_b64encode(zlib.compress(text)).decode().rstrip("=")
    fits = len(packed) <= _MOST_LETTERS and len(text) <= _MOST_UNPACKED_BYTES
    return packed if fits else _TOO_LONG


def is_packed(text: str) -> bool:
    return text == _TOO_LONG or text.startswith("eJ")  # zlib's header


def unpack(text: str, what: str) -> Any:
    if text == _TOO_LONG:
        raise ValueError(f"a link has no room for this much, so open the file with the {what}")
    try:
        packed = base64.urlsafe_b64decode(text + "==")
        return json.loads(zlib.decompressobj().decompress(packed, _MOST_UNPACKED_BYTES))
    except (ValueError, RecursionError, zlib.error):
        raise ValueError("this part of the link is damaged or cut short") from None
