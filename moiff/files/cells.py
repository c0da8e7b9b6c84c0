"""The cells of a table of numbers in a text file or a workbook, however it was saved."""

import csv
import io
import re
import zipfile
from collections import Counter
from itertools import islice
from typing import NamedTuple

from moiff import limits, text_files

# A spreadsheet's error values start like comments, but they stand where a number should.
_ERROR_VALUE = r"#(?:N/A|NV|DIV/0!|NUM!|VALUE!|REF!|NAME\?|NULL!)"
_COMMENT = re.compile(rf'(?:^\s*"?|(?<=[\d,;])\s+)(?!{_ERROR_VALUE})#(?![,;\t]\S).*')
_WORD = re.compile(r'"([^"]*)"|([^ \t]+)')
_OLD_EXCEL = b"\xd0\xcf\x11\xe0"
_MOST_COLUMNS = limits.MAX_VARIABLES + limits.MAX_OBJECTIVES + 50


class Row(NamedTuple):
    number: int  # from 1, as an editor or a spreadsheet shows it
    cells: list[str]


def read_rows(data: bytes, max_rows: int) -> list[Row]:
    """The rows that hold something, without comments and without empty cells at their ends."""
    if data.startswith(_OLD_EXCEL):
        raise ValueError("this is an old or protected Excel file; save it as .xlsx or CSV")
    rows = _sheet_rows(data, max_rows) if data.startswith(b"PK\3\4") else _text_rows(data, max_rows)
    for row in rows:
        while row.cells and not row.cells[-1]:
            row.cells.pop()
    return [row for row in rows if row.cells]


def _check_length(n_rows: int, max_rows: int) -> None:
    if n_rows > max_rows:
        raise ValueError(f"the file has more than the limit of {max_rows:,} rows")


def _text_rows(data: bytes, max_rows: int) -> list[Row]:
    numbered = enumerate(text_files.decode(data).split("\n"), start=1)
    uncommented = ((number, _COMMENT.sub("", line)) for number, line in numbered)
    filled = ((number, line) for number, line in uncommented if line.strip(' \t,;"'))
    lines = list(islice(filled, max_rows + 1))
    _check_length(len(lines), max_rows)
    # The last lines are numbers, whatever stands above them.
    votes = Counter(_separator_of(line) for _, line in reversed(lines[-25:]) if _is_numeric(line))
    separator = votes.most_common(1)[0][0] if votes else ","
    return [Row(number, _split(line, separator, number)) for number, line in lines]


def _is_numeric(line: str) -> bool:
    return sum(map(str.isdigit, line)) > sum(map(str.isalpha, line))


def _separator_of(line: str) -> str:
    line = re.sub(r'"[^"]*"', "0", line).strip()
    if ";" in line:
        return ";"
    words = line.split()
    # Commas inside words that stand apart are decimal commas.
    apart = len(words) > 1 and not any(word[0] == "," or word[-1] == "," for word in words)
    if apart and ("\t" in line or all(word.count(",") <= 1 for word in words)):
        return "\t" if "\t" in line else " "
    return ","


def _split(line: str, separator: str, number: int) -> list[str]:
    if separator == " ":
        return [quoted or bare for quoted, bare in _WORD.findall(line.replace("\xa0", " "))]
    try:
        cells = next(csv.reader([line], delimiter=separator, skipinitialspace=True))
    except csv.Error as error:
        raise ValueError(f"row {number} cannot be read: {error}") from None
    return [cell.strip() for cell in cells]


def _sheet_rows(data: bytes, max_rows: int) -> list[Row]:
    """The first sheet that holds a number."""
    import openpyxl

    sheets = []
    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            unpacked = sum(member.file_size for member in archive.infolist())
        if unpacked <= limits.MAX_UNPACKED_MB * 2**20:
            book = openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=True)
            for sheet in book.worksheets:
                sheet.reset_dimensions()
                values = islice(sheet.iter_rows(values_only=True), max_rows + 1)
                sheets.append([[_as_text(v) for v in row[:_MOST_COLUMNS]] for row in values])
                if any(_is_numeric(" ".join(row)) for row in sheets[-1][-25:]):
                    break
    except Exception:  # A damaged workbook fails in many ways, deep inside the libraries.
        raise ValueError("the file is a damaged workbook, or a zip file that is none") from None
    if not sheets:
        raise ValueError(f"unpacked, the workbook is over the limit of {limits.MAX_UNPACKED_MB} MB")
    rows = [Row(number, cells) for number, cells in enumerate(sheets[-1], start=1)]
    _check_length(len(rows), max_rows)
    return [row for row in rows if not (row.cells and _COMMENT.match(row.cells[0]))]


def _as_text(value: object) -> str:
    return "" if value is None else str(value).strip()
