"""Which rows are solutions, and where one block of them ends."""

import re
from collections import Counter

from moiff.files.fronts.listing import Block, Listing, Row, check_length, listed, trimmed
from moiff.files.fronts.names import SET_TITLE
from moiff.files.fronts.numbers import count_numeric, looks_numeric

_ELLIPSES = {"...", "..", "…", "⋮"}
_SUMMARY = re.compile(r"(?i)(?:totals?|sum|mean|average|avg|median|std|sd|min|max|count):?")


def find_blocks(rows: list[Row], remarks: list[str]) -> Listing:
    counts = [count_numeric(row.cells) for row in rows]
    width, n_numbers = _usual_shape(rows, counts)
    blocks = [Block([], [])]
    headers: set[frozenset[str]] = set()
    left_out = []
    for row, count in zip(rows, counts, strict=True):
        has_begun = len(blocks) > 1 or bool(blocks[0].rows)
        follows_on = bool(blocks[-1].rows) and not row.after_gap
        if has_begun and not _ELLIPSES.isdisjoint(row.cells):
            raise ValueError(f"row {row.number} shows '...', so the printout leaves values out")
        cells = trimmed(row.cells)
        if not cells or frozenset(cells) in headers or SET_TITLE.fullmatch(row.text.strip(" ,;\t")):
            is_solution = False
        else:
            is_solution = _is_solution(cells, count, width, n_numbers)
            # Among the numbers, a row of their width is a slip, and must be refused.
            is_solution |= follows_on and len(cells) == width
            is_solution &= not _SUMMARY.fullmatch(next(filter(None, cells)))
            if not is_solution and (has_begun or (count and len(cells) == width)):
                left_out.append(f"{row.number} ({row.text.strip()[:24]!r})")
            if not is_solution and not has_begun:
                headers.add(frozenset(cells))
        if blocks[-1].rows and not (is_solution and follows_on):
            blocks.append(Block([], []))
        (blocks[-1].rows if is_solution else blocks[-1].above).append(row)
    if left_out:
        remarks.append(f"Left out as no solution: row {listed(left_out)}.")
    blocks = _without_numbers_as_header([block for block in blocks if block.rows], width, remarks)
    check_length(sum(len(block.rows) for block in blocks))
    if not blocks:
        raise ValueError("the file holds no rows of numbers")
    return Listing(blocks, width, remarks)


def _usual_shape(rows: list[Row], counts: list[int]) -> tuple[int, int]:
    """The width of the rows that hold most of the numbers, and how many such a row holds."""
    widths: Counter[int] = Counter()
    shapes: Counter[tuple[int, int]] = Counter()
    for row, count in zip(reversed(rows), reversed(counts), strict=True):
        if count:
            widths[width := len(trimmed(row.cells))] += count
            shapes[width, count] += count
    if not widths:
        raise ValueError("the file holds no rows of numbers")
    usual = widths.most_common(1)[0][0]
    return next(shape for shape, _ in shapes.most_common() if shape[0] == usual)


def _is_solution(cells: list[str], count: int, width: int, n_numbers: int) -> bool:
    """A first row with a slip in it must be refused, and not pass for a header."""
    if 2 * count > len(cells) - cells.count("") or (count >= n_numbers > 1 and len(cells) == width):
        return True
    has_fraction = any(looks_numeric(cell) and not cell.isdigit() for cell in cells)
    return has_fraction and (len(cells) == width or looks_numeric(cells[0]) or count == n_numbers)


def _without_numbers_as_header(blocks: list[Block], width: int, remarks: list[str]) -> list[Block]:
    """A first row may number the columns, as pandas does for a bare array, or give the size."""
    rows = [row for block in blocks for row in block.rows]
    if all(row.cells == rows[0].cells for row in rows):
        return blocks
    first, others = rows[0], [row for row in rows if row.cells != rows[0].cells]
    cells = [cell for cell in first.cells if cell]
    numbers = list(filter(looks_numeric, cells))
    length, usual = str(len(others)), str(width)
    if numbers in ([length], [length, usual], [usual, length]) and numbers == cells:
        meaning = "the size of the table"
    elif len(numbers) > 1 and numbers in [_counting(start, len(numbers)) for start in (0, 1)]:
        meaning = "a header of column numbers"
    else:
        return blocks
    is_whole = [cell.isdigit() for row in others for cell in row.cells if cell]
    if len(cells) < width or first.cells[0] == "" != others[0].cells[0]:
        is_header = len(numbers) < count_numeric(others[0].cells)
    elif any(row.cells and len(trimmed(row.cells)) == width for row in blocks[0].above):
        return blocks
    elif numbers[0] == "0":  # (0, 1) is the end of many a front
        is_header = len(numbers) > 2 and not all(is_whole)
    else:
        is_header = not any(is_whole)
    if len(cells) == width or len(cells) == 1:
        reading = meaning if is_header else "a solution, not as a header"
        remarks.append(f"Row {first.number} ({listed(cells)}) was read as {reading}.")
    if not is_header:
        return blocks
    # Files that were joined repeat their header.
    parts: list[Block] = []
    for block in blocks:
        parts.append(Block(block.above, []))
        for row in block.rows:
            if row.cells == first.cells:
                parts.append(Block([*([] if parts[-1].rows else parts[-1].above), row], []))
            else:
                parts[-1].rows.append(row)
    return [part for part in parts if part.rows]


def _counting(start: int, length: int) -> list[str]:
    return [str(start + step) for step in range(length)]
