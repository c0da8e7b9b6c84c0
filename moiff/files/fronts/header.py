"""The columns of a listing, under the line above them that names them best."""

import re
from collections.abc import Iterator, Sequence
from functools import cache
from typing import NamedTuple

from moiff.files.fronts.listing import MOST_COLUMNS, Block, Listing, Row, counted, trimmed
from moiff.files.fronts.names import SET_TITLE, Role, key, role_of
from moiff.files.fronts.numbers import count_numeric, holds_values, rough_value
from moiff.files.fronts.text import split

_NEAREST_LINES = 6
_CONVINCING = 3  # the weight of names that no title holds by chance
_NO_HEADING = "#"  # stands in for that of an index
_SPACE_BEFORE_UNIT = re.compile(r"(?<=\S) (?=[(\[])")


class Column(NamedTuple):
    place: int
    name: str
    role: Role
    cells: list[str]

    @property
    def title(self) -> str:
        return self.name[:40] if key(self.name).strip("0123456789") else f"column {self.place + 1}"


def find_columns(listing: Listing, known: Sequence[str], n_obj: int | None) -> list[Column]:
    """All but empty margins. `known` are the names of the problem's objectives and variables."""
    header = _find_header(listing, known, n_obj)
    columns: list[Column] = []
    cells_by_column = zip(*(row.cells for row in listing.rows), strict=False)
    for place, (name, cells) in enumerate(zip(header, cells_by_column, strict=False)):
        is_index = any(header) and not name and not columns
        if any(cells) or name:
            role = Role.INDEX if is_index else _role(name, cells)
            columns.append(Column(place, name, role, list(cells)))
    return columns


def _find_header(listing: Listing, known: Sequence[str], n_obj: int | None) -> list[str]:
    """A later block with the same names in another order has its cells put in the first one's."""
    keys = set(map(key, known)) - {""}

    @cache
    def strength(name: str) -> int:
        """2 for the name of an objective or a variable, and 1 for another that tools use."""
        role = role_of(name)
        is_strong = key(name) in keys or role in (Role.OBJECTIVE, Role.VARIABLE)
        return 2 if is_strong else int(role is not Role.UNKNOWN and name != _NO_HEADING)

    def weight(names: list[str]) -> int:
        return sum(map(strength, names))

    first, *later = listing.blocks
    has_index = listing.width > (n_obj or 2) and _could_be_index(first)
    # Any line but one that splits just like the rows must earn its place by the names in it.
    fit = [
        names
        for names, is_plain in _possible_headers(first, listing.width)
        if weight(names) >= _CONVINCING or (is_plain and (has_index or names[0] != _NO_HEADING))
    ]
    header = max(
        fit,
        key=lambda names: (weight(names) >= _CONVINCING and weight(names), names[0] != _NO_HEADING),
        default=[""] * listing.width,
    )
    _check_widths(listing.rows, len(header))
    order = header
    for block in later if any(header) else []:
        for names, _ in _possible_headers(block, listing.width):
            if sorted(names) == sorted(header) and len(set(names)) == len(names):
                order = names
            elif weight(names) >= _CONVINCING and names != header and names[0] != _NO_HEADING:
                place = block.rows[0].number
                raise ValueError(f"the names above row {place} differ from the first")
        for row in block.rows if order != header else []:
            row.cells[:] = [row.cells[order.index(name)] for name in header]
    return header


def _role(name: str, cells: Sequence[str]) -> Role:
    """What the name says, unless the cells speak against it."""
    role = role_of(name)
    if role in (Role.RUN, Role.PROGRESS) and any(rough_value(cell) % 1 > 0 for cell in cells):
        return Role.UNKNOWN
    is_label = role is Role.UNKNOWN and not (any(cells) and holds_values(cells))
    return Role.LABEL if is_label else role


def _possible_headers(block: Block, width: int) -> Iterator[tuple[list[str], bool]]:
    """Each way to read a line above the block as a header, and whether it is the plain one."""
    room = min(len(row.cells) for row in block.rows)
    for row in block.above[-_NEAREST_LINES:]:
        if SET_TITLE.fullmatch(row.text.strip()):
            continue
        for cells in [row.cells, *_other_splits(row)]:
            names = trimmed(cells)
            if count_numeric(names) == 1 and names[-1].isdigit() and " " in row.text.strip():
                continue  # a title, such as "Results of run 3"
            if width <= len(names) <= max(width, room):
                yield names, cells is row.cells
            elif len(names) == width - 1 > 1 and len(cells) >= width and names[0]:
                yield [*names, ""], False
            # R, and pandas with spaces, leave the index without a heading.
            if len(names) == width - 1 > 1:
                yield [_NO_HEADING, *names], cells is row.cells


def _other_splits(row: Row) -> list[list[str]]:
    text = re.sub(r"(?i)^\s*+(?:#++|//|%++)?\s*+(?:(?:columns|fields|names):)?", "", row.text)
    spaced = [split(_SPACE_BEFORE_UNIT.sub("", text), " "), re.split(r"\s\s+", text.strip())]
    return [*(split(text, separator) for separator in ",;\t" if separator in text), *spaced]


def _could_be_index(block: Block) -> bool:
    cells = [row.cells[0] for row in block.rows]
    are_counts = all(map(str.isdigit, cells)) and len(set(cells)) == len(cells)
    return are_counts or not holds_values(cells)


def _check_widths(rows: list[Row], width: int) -> None:
    if width > MOST_COLUMNS:
        raise ValueError(f"the file has {width:,} columns; it must have a row for each solution")
    for row in rows:
        filled = len(trimmed(row.cells))
        if not filled <= width <= len(row.cells):
            count = counted(filled, "column")
            raise ValueError(f"row {row.number} has {count}, and the other rows have {width}")
