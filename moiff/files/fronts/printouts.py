"""Matrices as a console prints them: in brackets, with a common factor, or wrapped."""

import re
from decimal import Decimal
from itertools import islice

from moiff.files.fronts.listing import MOST_LINES, Line, check_length

# Ends a row inside a line, so that lines keep their numbers. Twice, it ends a set.
NEXT_ROW = "\x1e"

_LITERAL = re.compile(
    r"^ *+(?:[\w.]++ *+= *+)?(?:[\w.]++(?=\(\[))?"
    r"""([\[({](?:[-+\d.,;eE\s"'\[\](){}]|(?i:nan|inf|array))*+)(?:dtype=\w++\))?""",
    re.MULTILINE,
)
_PIECE = re.compile(r"[\[({]|[\])}]|[^\[\](){}]+")
_SCALAR = re.compile(r"np\.float\d\d\(([^()]{1,30})\)")
_DECIMAL = re.compile(r"[-+]?\d{1,20}(?:\.\d{0,30})?(?:[eEdD][-+]?\d{1,3})?")
_FACTOR = re.compile(rf"\s*+(?:({_DECIMAL.pattern}) *+[*×]|Common scale factor is (\S++))\s*+")
# As MATLAB, Octave and R head the parts of a wide matrix.
_PART = re.compile(
    r"\s*+(?:Columns? (\d{1,4})(?: (?:through|and|to) \d++)?:?|\[,(\d{1,4})\].*)\s*+"
)
_ROW_LABEL = re.compile(r"^\s*+\[\d++,\]")
_NUMBERS = re.compile(r"\s*+(?:[-+.\d]|NaN|Inf)(?:[-+.\d\seEdD]|NaN|Inf)*+")


def without_brackets(text: str) -> str:
    """An array of Python, JSON, MATLAB or Julia as plain rows. Any other text stays as it is."""
    literals = list(islice(_LITERAL.finditer(text := _SCALAR.sub(r"\1", text)), MOST_LINES))
    parts, end = [], 0
    for literal in literals:
        if (rows := _rows_in(literal[1])) is not None:
            parts += [text[end : literal.start()], rows]
            end = literal.end()
    return "".join([*parts, text[end:]])


def _rows_in(literal: str) -> str | None:
    """None if a number stands outside the brackets, which then are a label's, as in `[1] 0.5`."""
    is_alone = sum(map(literal.count, "[({")) == 1
    parts: list[str] = []
    depth = closed = 0
    for count, match in enumerate(_PIECE.finditer(literal)):
        check_length(count, 2 * MOST_LINES)
        piece, breaks = match[0], "\n" * match[0].count("\n")
        if piece in "[({":
            depth += 1
        elif piece in "])}":
            depth, closed = depth - 1, closed + 1
        elif not re.search(r"\d|(?i:nan|inf)|\.\.\.", piece):
            parts.append(breaks if depth == 0 else breaks[:1])
        elif depth <= 0:
            return None
        else:
            cells = piece.replace(",", " ").strip(" ")
            is_matrix = is_alone or ";" in cells  # else a line break only wraps a long row
            rows = cells.replace(";", NEXT_ROW) if is_matrix else " ".join(cells.split())
            parts.append(NEXT_ROW * min(closed, 2) + rows.replace(f"{NEXT_ROW}\n", "\n"))
            closed = int("..." in cells)  # NumPy leaves rows out between brackets
    return "".join(parts) if depth == 0 else None


def as_plain_table(lines: list[Line], remarks: list[str]) -> list[Line]:
    """With a common factor multiplied in, and the parts of a wide matrix side by side again."""
    if any(_PART.fullmatch(line.text) for line in lines):
        lines = _unwrapped(lines)
    table, factor = [], None
    for line in lines:
        found = _FACTOR.fullmatch(line.text)
        if found and _DECIMAL.fullmatch(written := found[1] or found[2]):
            factor = _exactly(written)
            remarks.append(f"The matrix under row {line.number} was multiplied by {written}.")
            table.append(line._replace(text="#"))
        elif factor is not None and _NUMBERS.fullmatch(line.text):
            cells = [
                f"{_exactly(cell) * factor:e}" if _DECIMAL.fullmatch(cell) else cell
                for cell in line.text.split()
            ]
            table.append(line._replace(text=" ".join(cells)))
        elif factor is not None and table[-1].text == "#":
            raise ValueError(f"row {line.number} follows a common factor, but is not all numbers")
        else:
            factor = None
            table.append(line)
    return table


def _exactly(number: str) -> Decimal:
    return Decimal(number.lower().replace("d", "e"))


def _unwrapped(lines: list[Line]) -> list[Line]:
    # Each heading, and the rows of numbers under it.
    parts: list[tuple[Line | None, list[Line]]] = [(None, [])]
    for line in lines:
        line = line._replace(text=_ROW_LABEL.sub("", line.text))
        if _NUMBERS.fullmatch(line.text):
            parts[-1][1].append(line)
        else:
            parts.append((line, []))
    table: list[Line] = []
    n_rows = 0
    for heading, rows in parts:
        found = _PART.fullmatch(heading.text) if heading else None
        if not (heading and found) or int(found[1] or found[2]) == 1:
            table += [heading, *rows] if heading and not found else rows
            n_rows = len(rows)
            continue
        left = table[len(table) - n_rows :]
        next_column = len(left[0].text.split()) + 1 if left else 1
        if len(rows) != n_rows or int(found[1] or found[2]) != next_column:
            raise ValueError(f"the columns under row {heading.number} do not continue those above")
        pairs = zip(left, rows, strict=True)
        table[-n_rows:] = [a._replace(text=f"{a.text} {b.text}") for a, b in pairs]
    return table
