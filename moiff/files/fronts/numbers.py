"""Cells as numbers, with a decimal point or comma, and with marks between thousands."""

import math
import re
from collections import Counter
from collections.abc import Sequence
from contextlib import suppress

import numpy as np

from moiff.arrays import Floats
from moiff.files.fronts.listing import Row

_DECIMAL = r"[-+–]?(?:\d++(?:[.,]\d*+)?|[.,]\d++)(?:[eEdD][-+–]?\d++)?"
_THOUSANDS = r"[-+–]?[1-9]\d{0,2}([ '.,\u202f])\d{3}(\1\d{3})*+((?!\1)[.,]\d++)?"
_FAILED = r"(?i:[-+]?(?:nan|inf|infinity)|n/?a|#[A-Z/0]++[!?]?)"
_NUMBER, _GROUPED = re.compile(_DECIMAL), re.compile(_THOUSANDS)
_NUMERIC = re.compile(f"{_DECIMAL}|{_THOUSANDS}|{_FAILED}")
_AMOUNT = re.compile(rf"[^\w\s]? ?{_DECIMAL} ?(?:\D{{1,10}}[23]?|/\d++|[x×*] ?10.*)?")
_ORDINARY = re.compile(r"[-+.0-9eE]*")


def looks_numeric(cell: str) -> bool:
    """NaN and #N/A count, because they stand where a number should."""
    return _NUMERIC.fullmatch(cell) is not None


def count_numeric(cells: Sequence[str]) -> int:
    return len(list(filter(_NUMERIC.fullmatch, cells)))


def holds_values(cells: Sequence[str]) -> bool:
    """Not labels or dates. Amounts such as 5 kg are values, to be refused rather than dropped."""
    filled = [cell for cell in cells if cell]
    if any(_NUMBER.fullmatch(cell) and not cell.isdigit() for cell in filled):
        return True
    return 2 * sum(looks_numeric(c) or bool(_AMOUNT.fullmatch(c)) for c in filled) >= len(filled)


def rough_value(cell: str) -> float:
    """For weighing evidence: NaN for what is no simple number."""
    return _to_float(cell) if _NUMBER.fullmatch(cell) else math.nan


def read_values(rows: Sequence[Row], places: Sequence[int], remarks: list[str]) -> Floats:
    """These columns of these rows, or an error that names the first cell that is no number."""
    cells = [row.cells[place] for row in rows for place in places]
    if _ORDINARY.fullmatch("".join(cells)):
        with suppress(ValueError):
            values = np.fromiter(map(float, cells), float).reshape(len(rows), len(places))
            if np.isfinite(values).all():
                return values
    mark = _decimal_mark(cells)
    if mark is None and any("," in cell for cell in cells):
        remarks.append("Commas were read as decimal marks, so 1,234 is 1.234.")
    return np.array([[_value(row, place, mark) for place in places] for row in rows])


def _decimal_mark(cells: list[str]) -> str | None:
    """The mark that most cells show beyond doubt. 1,234 and 1.234 show none."""
    groups = zip(cells, map(_GROUPED.fullmatch, cells), strict=True)
    shown = "".join((grouped[3] or "") if grouped else cell for cell, grouped in groups)
    votes = Counter(re.findall("[.,]", shown))
    return votes.most_common(1)[0][0] if votes else None


def _value(row: Row, place: int, mark: str | None) -> float:
    text = cell = row.cells[place]
    grouped = _GROUPED.fullmatch(cell)
    if grouped and grouped[1] not in (mark or ".,"):
        text = cell.replace(grouped[1], "")
    if not cell:
        fault = " is empty"
    elif not _NUMBER.fullmatch(text):
        fault = f": {cell[:40]!r} is not a number"
    elif mark and ("," if mark == "." else ".") in text:
        fault = f": {cell[:40]!r} does not use the file's decimal mark, {mark!r}"
    elif math.isfinite(value := _to_float(text)):
        return value
    else:
        fault = f": {cell[:40]!r} is too large"
    raise ValueError(f"row {row.number}, column {place + 1}{fault}")


def _to_float(number: str) -> float:
    return float(number.replace(",", ".").replace("–", "-").lower().replace("d", "e"))
