"""Objective values from another tool: a row for each solution, in text or in a workbook."""

import math
import re
from collections import Counter
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from moiff import limits, text_files
from moiff.arrays import Floats
from moiff.files.cells import Row, read_rows
from moiff.limits import MAX_OBJECTIVES

_NUMBER = re.compile(r"[+-]?(\d+[.,]?\d*|[.,]\d+)([eEdD][+-]?\d+)?")
_GROUPED = re.compile(r"[+-]?[1-9]\d{0,2}([ '’.,\xa0\u202f])\d{3}(\1\d{3})*((?!\1)[.,]\d+)?")
_FAILED_NUMBER = re.compile(r"[+-]?(nan|inf|infinity)|na|#[A-Z/0]+[!?]?", re.IGNORECASE)
_INDEX_HEADINGS = ("", "unnamed: 0", "index", "id", "#", "no", "no.", "solution")


class Front(NamedTuple):
    F: Floats
    remarks: list[str]  # how anything ambiguous was read; to be shown with the result


def read_front(data: bytes, objectives: Sequence[str]) -> Front:
    """The values of these objectives: by their names if the header has them all, else in order."""
    text_files.check_size(data, limits.MAX_FRONT_BYTES)
    rows = read_rows(data, limits.MAX_FRONT_ROWS)
    header, body, remarks = _split_off_header(rows)
    width = _usual_width(body)
    columns = _objective_columns(header, body, objectives, remarks)
    for row in body:
        if len(row.cells) != width:
            count = _counted(len(row.cells))
            raise ValueError(f"row {row.number} has {count}, and the other rows have {width}")
    mark = _decimal_mark([row.cells[column] for row in body for column in columns])
    if mark is None and any("," in row.cells[column] for row in body for column in columns):
        remarks.append("Commas were read as decimal marks, so 1,234 is 1.234.")
    F = np.array([[_value(row, column, mark) for column in columns] for row in body])
    return Front(F, remarks)


def count_objectives(data: bytes) -> int:
    """How many objectives a file holds: its columns f1, f2, …, or else all but an index."""
    text_files.check_size(data, limits.MAX_FRONT_BYTES)
    header, body, _ = _split_off_header(read_rows(data, limits.MAX_FRONT_ROWS))
    named = sum(bool(re.fullmatch(r"f\d+", _plain(cell))) for cell in header)
    count = named if named > 1 else len(_value_columns(header, body, None))
    if not 2 <= count <= MAX_OBJECTIVES:
        allowed = f"2 to {MAX_OBJECTIVES} objectives"
        raise ValueError(f"the file has {_counted(count)} of values, and a problem has {allowed}")
    return count


def _counted(n_columns: int) -> str:
    return f"{n_columns} column{'s' * (n_columns != 1)}"


def _looks_numeric(cell: str) -> bool:
    cell = cell.replace("−", "-")
    return any(form.fullmatch(cell) for form in (_NUMBER, _GROUPED, _FAILED_NUMBER))


def _usual_width(rows: list[Row]) -> int:
    return Counter(len(row.cells) for row in reversed(rows)).most_common(1)[0][0]


def _is_data(row: Row, width: int) -> bool:
    """A first row with a slip in it must be refused, and not pass for a header."""
    filled = [cell for cell in row.cells if cell]
    numbers = [cell for cell in filled if _looks_numeric(cell)]
    if len(numbers) == len(filled):
        return True
    mostly = 2 * len(numbers) > len(filled)
    return mostly or (len(row.cells) == width and not all(map(str.isdigit, numbers)))


def _split_off_header(rows: list[Row]) -> tuple[list[str], list[Row], list[str]]:
    """The last row above the numbers, the numbers, and remarks."""
    width = _usual_width(rows) if rows else 0
    start = next((i for i, row in enumerate(rows) if _is_data(row, width)), None)
    if start is None:
        raise ValueError("the file holds no rows of numbers")
    first, body = rows[start], rows[start:]
    remarks = []
    # pandas heads the columns of a bare array 0, 1, 2.
    named = [cell for cell in first.cells if cell]
    if len(body) > 1 and named == [str(column) for column in range(len(named))]:
        if len(named) < width:
            return first.cells, body[1:], []
        is_header = width > 2 and not all(cell.isdigit() for row in body for cell in row.cells)
        reading = "a header of column numbers" if is_header else "a solution, not as a header"
        remarks.append(f"Row {first.number} ({', '.join(named)}) was read as {reading}.")
        if is_header:
            return first.cells, body[1:], remarks
    return rows[start - 1].cells if start else [], body, remarks


def _objective_columns(
    header: list[str], body: list[Row], objectives: Sequence[str], remarks: list[str]
) -> list[int]:
    width, n_obj = _usual_width(body), len(objectives)
    headings = [_plain(cell) for cell in header]
    if len(headings) == width - 1:  # R, and pandas with spaces, leave the index without a heading
        headings.insert(0, "")
    wanted = [_plain(name) for name in objectives]
    if len(headings) == width and all(headings.count(name) == 1 for name in wanted):
        return [headings.index(name) for name in wanted]
    columns = _value_columns(header, body, n_obj)
    if len(columns) != n_obj:
        raise ValueError(
            f"the file has {_counted(len(columns))} of values, "
            f"and the problem has {n_obj} objectives"
        )
    named = [header[column][:40] for column in columns] if len(header) == width else []
    if not all(map(str.isdigit, named)):
        pairs = ", ".join(f"{a} as {b}" for a, b in zip(named, objectives, strict=True))
        remarks.append(f"The columns were taken in order: {pairs}.")
    if not header and columns[0] > 0 and body[0].cells[columns[0] - 1 : columns[0]] != [""]:
        remarks.append("The first column counts the rows, so it was left out.")
    return columns


def _value_columns(header: list[str], body: list[Row], n_obj: int | None) -> list[int]:
    """All columns but an empty margin and an index."""
    width = _usual_width(body)
    full = [row.cells for row in body if len(row.cells) == width]
    columns = [column for column in range(width) if any(cells[column] for cells in full)]
    first = [cells[columns[0]] for cells in full]
    if len(header) == width and _plain(header[columns[0]]) in _INDEX_HEADINGS:
        return columns[1:]
    headless = len(header) == width - 1 > 1 and all(map(str.isdigit, first))
    spare = len(columns) > (n_obj or 2)
    return columns[1:] if spare and (headless or _counts_up(first)) else columns


def _plain(heading: str) -> str:
    """Without the apostrophe that keeps a name such as =1+1 from running in a spreadsheet."""
    return heading.lstrip("'").strip().casefold()


def _counts_up(cells: list[str]) -> bool:
    counts = ([str(start + i) for i in range(len(cells))] for start in (0, 1))
    return len(cells) > 1 and cells in counts


def _decimal_mark(cells: list[str]) -> str | None:
    """The mark that most cells show beyond doubt. 1,234 and 1.234 show none."""
    votes: Counter[str] = Counter()
    for cell in cells:
        grouped = _GROUPED.fullmatch(cell.replace("−", "-"))
        votes.update(re.findall("[.,]", (grouped[3] or "") if grouped else cell))
    return votes.most_common(1)[0][0] if votes else None


def _value(row: Row, column: int, mark: str | None) -> float:
    cell = row.cells[column]
    place = f"row {row.number}, column {column + 1}"
    text = cell.replace("−", "-")
    grouped = _GROUPED.fullmatch(text)
    if grouped and grouped[1] not in (mark or ".,"):
        text = text.replace(grouped[1], "")
    if not _NUMBER.fullmatch(text):
        raise ValueError(f"{place}: {cell[:40]!r} is not a number" if cell else f"{place} is empty")
    if mark and set(text) & set(".,") - {mark}:
        raise ValueError(f"{place}: {cell[:40]!r} does not use the file's decimal mark, {mark!r}")
    value = float(text.replace(",", ".").lower().replace("d", "e"))
    if not math.isfinite(value):
        raise ValueError(f"{place}: {cell[:40]!r} is too large")
    return value
