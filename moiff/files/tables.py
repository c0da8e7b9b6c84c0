"""The one writer of tables: CSV, xlsx, Markdown and LaTeX. In each of them a name stays text."""

import csv
import io
import math
import re
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any, NamedTuple

if TYPE_CHECKING:
    from pandas import DataFrame

Rows = Sequence[Sequence[Any]]  # of texts, numbers, Cells, and None or NaN for an empty cell

# Control characters, and the others that XML or UTF-8 cannot hold.
_UNWRITABLE = re.compile("[\x00-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff]")
_FORMULA_STARTS = tuple("=+-@＝＋－＠")
_LONGEST_SHEET_TITLE = 31
_LATEX = {
    **{character: "\\" + character for character in "&%$#_{}"},
    **{character: f"{{{character}}}" for character in "[]*"},  # these would be read after a \\
    **{character: f"${character}$" for character in "<>|"},
    "\\": r"\textbackslash{}",
    "~": r"\textasciitilde{}",
    "^": r"\textasciicircum{}",
    "−": "$-$",
}
# pdfLaTeX sets these without another package. It stops at any other letter.
_LAST_LATIN_1 = 0xFF
_PREAMBLE = r"""\documentclass{article}
\usepackage[T1]{fontenc}
\usepackage[landscape,margin=15mm]{geometry}
\usepackage{booktabs,longtable}
\begin{document}"""


class Cell(NamedTuple):
    text: str
    best: bool = False  # set in bold
    sign: str = ""  # of a test: +, − or =
    key: tuple[str, int, str] | None = None  # problem, n_obj and algorithm, if it has runs

    def __str__(self) -> str:
        return f"{self.text} {self.sign}".rstrip()


@dataclass(frozen=True)
class Table:
    """A table as a journal prints it, in text that no format has yet escaped."""

    title: str
    caption: str
    header: list[str]
    rows: list[list[Cell]]
    totals: list[list[Cell]]
    numbers: "DataFrame"  # the values behind the cells, unrounded, a row a cell

    def printed(self) -> list[list[Cell]]:
        """Caption, header, rows and totals, for `as_csv` and `as_workbook`."""
        header = [Cell(name, best=True) for name in self.header]
        return [[Cell(self.caption)], header, *self.rows, *self.totals]


def rows_of(frame: "DataFrame") -> Rows:
    """The frame's header, then its rows."""
    plain = frame.astype(object).where(frame.notna(), None)
    return [list(frame.columns), *plain.itertuples(index=False, name=None)]


def one_line(text: str) -> str:
    """The text without control characters. A line break or a tab becomes a space."""
    return _UNWRITABLE.sub("", " ".join(text.split()))


def as_csv(rows: Rows) -> bytes:
    """With every digit of each number."""
    file = io.StringIO()
    csv.writer(file, lineterminator="\n").writerows(map(_csv_cell, row) for row in rows)
    text = file.getvalue()
    # Excel reads UTF-8 only after a byte-order mark.
    return text.encode("utf-8" if text.isascii() else "utf-8-sig")


def _csv_cell(value: Any) -> Any:
    if isinstance(value, Cell):
        return defused(str(value).replace("−", "-"))
    return defused(value) if isinstance(value, str) else _plain(value)


def defused(text: str) -> str:
    """On one line, and behind an apostrophe if a spreadsheet would take it for a formula."""
    line = one_line(text)
    return f"'{line}" if line.lstrip().startswith(_FORMULA_STARTS) else line


def _plain(value: Any) -> Any:
    if isinstance(value, Cell | str):
        return one_line(str(value))
    return None if isinstance(value, float) and math.isnan(value) else value


def as_workbook(sheets: Mapping[str, Rows]) -> bytes:
    """An xlsx file, with a sheet under each title."""
    from openpyxl import Workbook  # slow to import

    book = Workbook()
    book.remove(book.active)
    for title, rows in sheets.items():
        allowed = re.sub(r"[\[\]:*?/\\']", " ", one_line(title))[:_LONGEST_SHEET_TITLE]
        _fill(book.create_sheet(allowed.strip() or None), rows)
    file = io.BytesIO()
    book.save(file)
    return file.getvalue()


def _fill(sheet: Any, rows: Rows) -> None:
    from openpyxl.styles import Font

    for r, row in enumerate(rows, start=1):
        for c, value in enumerate(row, start=1):
            plain = str(value) if value in (math.inf, -math.inf) else _plain(value)
            cell = sheet.cell(r, c, plain)
            if isinstance(plain, str):
                cell.data_type = "s"  # never a formula
            if isinstance(value, Cell) and value.best:
                cell.font = Font(bold=True)
            if r == len(rows):
                width = 24 if isinstance(value, Cell) else 14
                sheet.column_dimensions[cell.column_letter].width = width


def as_markdown(table: Table) -> str:
    def line(texts: Iterable[str]) -> str:
        return f"| {' | '.join(texts)} |"

    def shown(cell: Cell) -> str:
        text = f"**{_markdown(cell.text)}**" if cell.best else _markdown(cell.text)
        return f"{text} {cell.sign}".rstrip()

    lines = [_markdown(table.caption), "", line(map(_markdown, table.header))]
    lines.append(line(["---"] * len(table.header)))
    lines += [line(map(shown, row)) for row in table.rows + table.totals]
    return "\n".join(lines) + "\n"


def _markdown(text: str) -> str:
    return re.sub(r"([\\`*_\[\]<>|&$~#])", r"\\\1", one_line(text))


def as_latex(tables: Sequence[Table]) -> str:
    """A whole document, which compiles as it is."""
    return "\n".join([_PREAMBLE, "", *map(_longtable, tables), r"\end{document}", ""])


def _longtable(table: Table) -> str:
    def line(cells: Sequence[Cell]) -> str:
        return " & ".join(_latex_cell(cell) for cell in cells) + r" \\"

    size = r"\footnotesize" if len(table.header) <= 8 else r"\tiny"
    lines = [
        rf"{{{size}\setlength{{\tabcolsep}}{{4pt}}\setlength{{\LTcapwidth}}{{\linewidth}}",
        rf"\begin{{longtable}}{{lr{'l' * (len(table.header) - 2)}}}",
        rf"\caption{{{_latex(table.caption)}}} \\",
    ]
    head = [r"\toprule", line([Cell(name) for name in table.header]), r"\midrule"]
    lines += [*head, r"\endfirsthead", *head, r"\endhead", *map(line, table.rows)]
    if table.totals:
        lines += [r"\midrule", *map(line, table.totals)]
    return "\n".join([*lines, r"\bottomrule", r"\end{longtable}}"]) + "\n"


def _latex_cell(cell: Cell) -> str:
    text = rf"\textbf{{{_latex(cell.text)}}}" if cell.best else _latex(cell.text)
    return f"{text} ${cell.sign.replace('−', '-')}$" if cell.sign else text


def _latex(text: str) -> str:
    def spelt(character: str) -> str:
        settable = character.isprintable() and ord(character) <= _LAST_LATIN_1
        return _LATEX.get(character, character if settable else f"(U+{ord(character):04X})")

    return "".join(map(spelt, one_line(text)))
