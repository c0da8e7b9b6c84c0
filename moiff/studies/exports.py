"""Tables as CSV, Markdown, LaTeX and xlsx. In each of them a name stays text."""

import csv
import io
import re
from collections.abc import Callable, Mapping, Sequence
from typing import Any

import pandas as pd

from moiff.files.tables import defused
from moiff.studies.tables import Cell, Table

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


def to_markdown(table: Table) -> str:
    def line(texts: Sequence[str]) -> str:
        return f"| {' | '.join(texts)} |"

    def shown(cell: Cell) -> str:
        text = f"**{_markdown(cell.text)}**" if cell.best else _markdown(cell.text)
        return f"{text} {cell.sign}".rstrip()

    lines = [_markdown(table.caption), "", line([_markdown(name) for name in table.header])]
    lines.append(line(["---"] * len(table.header)))
    lines += [line([shown(cell) for cell in row]) for row in table.rows + table.totals]
    return "\n".join(lines) + "\n"


def _markdown(text: str) -> str:
    return re.sub(r"([\\`*_\[\]<>|&$~#])", r"\\\1", " ".join(text.split()))


def to_latex(table: Table) -> str:
    """A longtable, which may run over pages. It needs the packages booktabs and longtable."""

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

    return "".join(map(spelt, " ".join(text.split())))


def latex_document(tables: Sequence[Table]) -> str:
    """A whole file, which compiles as it is."""
    return "\n".join([_PREAMBLE, "", *map(to_latex, tables), r"\end{document}", ""])


def to_csv(table: Table) -> str:
    text = io.StringIO()
    writer = csv.writer(text, lineterminator="\n")
    for row in _printed_rows(table):
        writer.writerow(defused(str(cell).replace("−", "-")) for cell in row)
    return text.getvalue()


def _printed_rows(table: Table) -> list[list[Cell]]:
    header = [Cell(name, best=True) for name in table.header]
    return [[Cell(table.caption)], header, *table.rows, *table.totals]


def runs_csv(runs: pd.DataFrame) -> str:
    """A row a run, with no digit lost."""
    texts = runs.select_dtypes(exclude="number").map(defused)
    return runs.assign(**texts).to_csv(index=False, lineterminator="\n")


def to_xlsx(tables: Sequence[Table], runs: pd.DataFrame | None = None) -> bytes:
    """For each table a sheet as printed and a sheet of its numbers; then the runs, if given."""
    from openpyxl import Workbook  # slow to import

    book = Workbook()
    book.remove(book.active)
    for table in tables:
        _fill(book.create_sheet(table.title), _printed_rows(table), width=24)
        _fill(book.create_sheet(f"{table.title}, numbers"), _with_header(table.numbers), width=14)
    if runs is not None:
        _fill(book.create_sheet("Runs"), _with_header(runs), width=14)
    file = io.BytesIO()
    book.save(file)
    return file.getvalue()


def _with_header(frame: pd.DataFrame) -> list[Any]:
    plain = frame.astype(object).where(frame.notna(), None)
    return [list(frame.columns), *plain.itertuples(index=False)]


def _fill(sheet: Any, rows: Sequence[Sequence[Any]], width: int) -> None:
    from openpyxl.cell.cell import ILLEGAL_CHARACTERS_RE
    from openpyxl.styles import Font

    for r, row in enumerate(rows, start=1):
        for c, value in enumerate(row, start=1):
            is_text = isinstance(value, Cell | str) or value == float("inf")
            shown = ILLEGAL_CHARACTERS_RE.sub("", str(value)) if is_text else value
            cell = sheet.cell(r, c, shown)
            if is_text:
                cell.data_type = "s"  # never a formula
            if isinstance(value, Cell) and value.best:
                cell.font = Font(bold=True)
            if r == len(rows):
                sheet.column_dimensions[cell.column_letter].width = width


Writer = Callable[[Sequence[Table], pd.DataFrame | None], bytes]
# By the file's ending. Only xlsx has room for the runs too.
FORMATS: Mapping[str, Writer] = {
    "md": lambda tables, _: "\n".join(map(to_markdown, tables)).encode(),
    "csv": lambda tables, _: "\n".join(map(to_csv, tables)).encode(),
    "tex": lambda tables, _: latex_document(tables).encode(),
    "xlsx": to_xlsx,
}
