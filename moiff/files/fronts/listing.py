"""What every kind of file is turned into: rows of cells, in blocks."""

from typing import NamedTuple

from moiff import limits

# Objectives and variables, and room for whatever else a tool logs beside them.
MOST_COLUMNS = limits.MAX_VARIABLES + limits.MAX_OBJECTIVES + limits.MAX_CONSTRAINTS + 50
# Comments, titles and wrapped printouts take more lines than there are solutions.
MOST_LINES = 5 * limits.MAX_FRONT_ROWS + 100


class Line(NamedTuple):
    number: int  # from 1, as an editor or a spreadsheet shows it
    text: str
    after_gap: bool = False  # an empty line stands above it


class Row(NamedTuple):
    number: int
    cells: list[str]  # none for a comment
    text: str = ""
    after_gap: bool = False


class Block(NamedTuple):
    """Solutions with nothing between them, and the comments, titles and headers above them."""

    above: list[Row]
    rows: list[Row]
    name: str = ""  # of the array that it was


class Listing(NamedTuple):
    blocks: list[Block]
    width: int  # of the usual row, up to its last filled cell
    remarks: list[str]  # how anything ambiguous was read; every stage adds to them

    @property
    def rows(self) -> list[Row]:
        return [row for block in self.blocks for row in block.rows]


def trimmed(cells: list[str]) -> list[str]:
    """Without the empty cells at their end."""
    end = len(cells)
    while end and not cells[end - 1]:
        end -= 1
    return cells[:end]


def check_length(count: int, most: int = limits.MAX_FRONT_ROWS) -> None:
    if count > most:
        raise ValueError(f"the file has more than the limit of {limits.MAX_FRONT_ROWS:,} rows")


def counted(count: int, noun: str) -> str:
    return f"{count:,} {noun}{'s' * (count != 1)}"


def listed(items: list[str], most: int = 4) -> str:
    shown = ", ".join(item[:40] for item in items[:most])
    return shown if len(items) <= most else f"{shown} and {len(items) - most:,} more"
