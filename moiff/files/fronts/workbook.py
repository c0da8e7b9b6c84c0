"""The rows of an xlsx file."""

import io
from itertools import islice
from typing import Any

from moiff import text_files
from moiff.files.fronts.listing import MOST_COLUMNS, MOST_LINES, Row, check_length, listed, trimmed
from moiff.files.fronts.numbers import count_numeric
from moiff.files.fronts.text import COMMENT, text_rows

_ROWS_GLANCED_AT = 200


def sheet_rows(data: bytes, remarks: list[str]) -> list[Row]:
    """Of the first sheet that holds a table of numbers."""
    import openpyxl  # slow to import

    try:
        book = openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=True)
        tables = [
            sheet
            for sheet in book.worksheets
            if any(count_numeric(cells) > 1 for cells in _cells(sheet, _ROWS_GLANCED_AT))
        ]
        grid = _cells((tables or book.worksheets)[0], MOST_LINES + 1)
    except Exception:  # A damaged workbook fails in many ways, deep inside the libraries.
        raise ValueError("the file is a damaged workbook, or a zip file that is none") from None
    check_length(len(grid), MOST_LINES)
    if len(tables) > 1:
        others = listed([sheet.title for sheet in tables[1:]])
        remarks.append(f"The sheet {tables[0].title} was read, and not {others}.")
    width = max(map(len, grid), default=0)
    if width == 1:  # text that was pasted into one column
        return text_rows("\n".join("".join(cells) for cells in grid), remarks)
    rows = []
    for number, cells in enumerate(grid, start=1):
        if cells:
            padded = [] if COMMENT.match(cells[0]) else cells + [""] * (width - len(cells))
            rows.append(Row(number, padded, "\t".join(cells), number > 1 and not grid[number - 2]))
    return rows


def _cells(sheet: Any, n_rows: int) -> list[list[str]]:
    sheet.reset_dimensions()
    return [
        trimmed([_as_text(value) for value in row[: MOST_COLUMNS + 1]])
        for row in islice(sheet.iter_rows(values_only=True), n_rows)
    ]


def _as_text(value: object) -> str:
    return "" if value is None else text_files.tidy(str(value)).strip(" \t\n'")
