"""The columns of a listing, under the line above them that names them best."""

import re
from collections.abc import Iterator, Sequence
from functools import cache
from typing import NamedTuple

from moiff.files.fronts.listing import MOST_COLUMNS, Block, Listing, Row, counted, trimmed
from moiff.files.fronts.names import SET_TITLE, Role, key, role_of
from moiff.files.fronts.numbers import holds_values
from moiff.files.fronts.text import split

_NEAREST_LINES = 6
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
    """All but empty margins. `known` are the names of the problem's objectives and variables.

    A later block with the same names in another order has its cells put in the first one's.
    """
    keys = set(map(key, known)) - {""}

    @cache
    def is_known(name: str) -> bool:
        return key(name) in keys or role_of(name) is not Role.UNKNOWN

    def weight(names: list[str]) -> int:
        return sum(map(is_known, names))

    first, *later = listing.blocks
    candidates = list(_possible_headers(first, listing.width))
    # A comment, or a line that splits in another way, must earn its place by the names in it.
    fit = [names for names, is_plain in candidates if is_plain or weight(names) > 1]
    has_index = listing.width > (n_obj or 2) and _could_be_index(first)
    fit = [names for names in fit if names[0] != "#" or has_index or weight(names) > 2]
    header = max(fit, key=weight, default=[""] * listing.width)
    _check_widths(listing.rows, len(header))
    order = header
    for block in later if any(header) else []:
        for names, _ in _possible_headers(block, listing.width):
            if sorted(names) == sorted(header) and len(set(names)) == len(names):
                order = names
            elif weight(names) > 1 and names != header and names[0] != "#":
                raise ValueError(
                    f"the names above row {block.rows[0].number} differ from the first"
                )
        for row in block.rows if order != header else []:
            row.cells[:] = [row.cells[order.index(name)] for name in header]

    columns: list[Column] = []
    cells_by_column = zip(*(row.cells for row in listing.rows), strict=False)
    for place, (name, cells) in enumerate(zip(header, cells_by_column, strict=False)):
        role = Role.INDEX if any(header) and not name and not columns else role_of(name)
        if role is Role.UNKNOWN and not holds_values(cells):
            role = Role.LABEL
        if any(cells) or role is Role.OBJECTIVE or key(name) in keys:
            columns.append(Column(place, name, role, list(cells)))
    return columns


def _possible_headers(block: Block, width: int) -> Iterator[tuple[list[str], bool]]:
    """Each way to read a line above the block as a header, and whether it is the plain one."""
    widest = min(len(row.cells) for row in block.rows)
    for row in block.above[-_NEAREST_LINES:]:
        if SET_TITLE.fullmatch(row.text.strip()):
            continue
        for cells in [row.cells, *_other_splits(row)]:
            names = trimmed(cells)
            if width <= len(names) <= max(width, widest):
                yield names, cells is row.cells
            elif len(names) == width - 1 > 1 and len(cells) >= width and names[0]:
                yield [*names, ""], False
            # R, and pandas with spaces, leave the index without a heading.
            if len(names) == width - 1 > 1:
                yield ["#", *names], cells is row.cells


def _other_splits(row: Row) -> list[list[str]]:
    text = re.sub(r"(?i)^\s*+(?:#++|//|%++)?\s*+(?:(?:columns|fields|names):)?", "", row.text)
    spaced = [split(_SPACE_BEFORE_UNIT.sub("", text), " "), re.split(r"\s\s+", text.strip())]
    return [*(split(text, separator) for separator in ",;\t" if separator in text), *spaced]


def _could_be_index(block: Block) -> bool:
    cells = [row.cells[0] for row in block.rows]
    return (all(map(str.isdigit, cells)) and len(set(cells)) == len(cells)) or not holds_values(
        cells
    )


def _check_widths(rows: list[Row], width: int) -> None:
    if width > MOST_COLUMNS:
        raise ValueError(f"the file has {width:,} columns; it must have a row for each solution")
    for row in rows:
        filled = len(trimmed(row.cells))
        if not filled <= width <= len(row.cells):
            count = counted(filled, "column")
            raise ValueError(f"row {row.number} has {count}, and the other rows have {width}")
