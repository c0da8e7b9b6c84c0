"""What a command owes any terminal: output in its encoding, and a quiet end on Ctrl+C."""

import codecs
import io
import os
import signal
import sys
import threading
import unicodedata
from collections.abc import Iterator
from contextlib import contextmanager

INTERRUPTED = 130  # as a shell reports Ctrl+C

_PLAIN = {"−": "-", "–": "-", "×": "x", "±": "+/-", "≤": "<=", "≥": ">=", "→": "->", "·": "*"}


def spell_for_any_encoding() -> None:
    """Let no result be lost to a letter that standard output cannot write."""
    codecs.register_error("spell", _spell_out)
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="spell")


def _spell_out(error: UnicodeError) -> tuple[str | bytes, int]:
    if not isinstance(error, UnicodeEncodeError):
        raise error
    letter = error.object[error.start]
    if "\udc80" <= letter <= "\udcff":  # a byte of an argument that the locale could not read
        return bytes([ord(letter) - 0xDC00]), error.start + 1
    return _in_ascii(letter), error.start + 1


def _in_ascii(letter: str) -> str:
    name = unicodedata.name(letter, "")
    if name.startswith("GREEK SMALL LETTER "):
        return name.split()[3].lower()
    unaccented = unicodedata.normalize("NFD", letter)[0]
    if unaccented.isascii() and unaccented.isalpha():
        return unaccented
    return _PLAIN.get(letter) or letter.encode("ascii", "backslashreplace").decode()


@contextmanager
def ending_on_ctrl_c() -> Iterator[None]:
    """End the process at once, for as long as there is nothing to save.

    A library that is being imported may swallow a KeyboardInterrupt, or report it as a fault.
    """
    in_main_thread = threading.current_thread() is threading.main_thread()
    if not in_main_thread or signal.getsignal(signal.SIGINT) is not signal.default_int_handler:
        yield
        return
    signal.signal(signal.SIGINT, lambda *_: os._exit(INTERRUPTED))
    try:
        yield
    finally:
        signal.signal(signal.SIGINT, signal.default_int_handler)
        sys.unraisablehook = _end_if_ctrl_c_was_lost


def _end_if_ctrl_c_was_lost(unraisable: "sys.UnraisableHookArgs") -> None:
    """Python drops an exception in a callback from C, and the compiler makes many such calls."""
    if isinstance(unraisable.exc_value, KeyboardInterrupt):
        os._exit(INTERRUPTED)
    sys.__unraisablehook__(unraisable)


def was_ctrl_c(error: BaseException | None) -> bool:
    """Whether this is a KeyboardInterrupt, perhaps wrapped by a kernel or an import."""
    return error is not None and (
        isinstance(error, KeyboardInterrupt) or was_ctrl_c(error.__cause__)
    )
