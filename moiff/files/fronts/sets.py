"""Which solutions count, and which belong together: a file may hold many runs, or many moments."""

import math
import re
from itertools import pairwise
from typing import NamedTuple

from moiff.files.fronts.counters import restarts
from moiff.files.fronts.header import Column
from moiff.files.fronts.listing import Block, Listing, counted, listed
from moiff.files.fronts.names import PROGRESS_NOTE, RUN_NOTE, Role
from moiff.files.fronts.numbers import rough_value

_FAILED = re.compile(r"(?i)fail(?:ed)?|pruned|running|waiting|infeasible")
_NO = re.compile(r"(?i)false|no|n|f|0(?:\.0*)?")
# Each set is scored, and so many are the rows of one set with something between them.
_MOST_SETS = 500


class Group(NamedTuple):
    label: str
    rows: list[int]  # places among the listing's rows
    run: tuple[str, ...] = ()
    progress: float = math.nan  # evaluations or generations, if it is a snapshot of its run


def find_usable(listing: Listing, columns: list[Column]) -> list[bool]:
    """For each row, whether the file calls it finished and feasible."""
    usable = [True] * len(listing.rows)
    for column in columns:
        if column.role is Role.VIOLATION:
            fails = [rough_value(cell) > 0 or cell.lower() == "inf" for cell in column.cells]
        elif column.role is Role.STATE:
            words = _NO if "feas" in column.name.lower() else _FAILED
            fails = [bool(words.fullmatch(cell)) for cell in column.cells]
        else:
            continue
        if any(fails):
            listing.remarks.append(
                f"Left out as infeasible or unfinished, by {column.title}: "
                f"{counted(sum(fails), 'row')}."
            )
        usable = [was and not failed for was, failed in zip(usable, fails, strict=True)]
    if not any(usable):
        raise ValueError("the file marks every row as infeasible or unfinished")
    constraints = [column for column in columns if column.role is Role.CONSTRAINT]
    is_judged = any(column.role is Role.VIOLATION for column in columns)
    if not is_judged and any(rough_value(cell) for c in constraints for cell in c.cells):
        titles = listed([column.title for column in constraints])
        listing.remarks.append(
            f"Tools differ on the sign of a constraint, so {titles} left no row out. "
            "A column CV would, where it is above 0."
        )
    return usable


def find_sets(listing: Listing, columns: list[Column]) -> list[Group]:
    """By the columns that name a run or a generation, or else by the blocks."""
    n_rows = len(listing.rows)
    runs = [c for c in columns if c.role is Role.RUN and _repeats(c)]
    progress = [c for c in columns if c.role is Role.PROGRESS and _repeats(c)][:1]
    starts = next((restarts(c) for c in columns if c.role is Role.INDEX), [])
    if runs or progress:
        groups = _by_columns(runs, progress)
        cause = "by " + " and ".join(column.title for column in runs + progress)
    elif len(listing.blocks) == 1 and starts:
        spans = enumerate(pairwise([0, *starts, n_rows]), start=1)
        groups = [Group(f"set {number}", list(range(*span))) for number, span in spans]
        cause = "as its index starts again"
    else:
        groups, cause = _by_blocks(listing.blocks), "with an empty line or a note between them"
    if len(groups) > _MOST_SETS and len(groups) < n_rows:
        listing.remarks.append(f"The file's {len(groups):,} groups of rows were read as one set.")
    is_double_spaced = len(groups) == n_rows and not any(b.above for b in listing.blocks[1:])
    if not 1 < len(groups) <= _MOST_SETS or is_double_spaced:
        return [Group("set 1", list(range(n_rows)))]
    listing.remarks.append(f"The file holds {len(groups)} sets, {cause}.")
    return groups


def ends_of_runs(groups: list[Group]) -> list[int]:
    """The sets that no later snapshot of the same run follows."""
    goes_on = [a.run == b.run and a.progress < b.progress for a, b in pairwise(groups)]
    return [place for place, followed in enumerate([*goes_on, False]) if not followed]


def _repeats(column: Column) -> bool:
    return 1 < len(set(column.cells)) < len(column.cells)


def _by_columns(runs: list[Column], progress: list[Column]) -> list[Group]:
    columns = runs + progress
    members: dict[tuple[str, ...], list[int]] = {}
    for row, cells in enumerate(zip(*(column.cells for column in columns), strict=True)):
        members.setdefault(cells, []).append(row)
    by_run: dict[tuple[str, ...], list[Group]] = {}
    for cells, rows in members.items():
        parts = [
            f"{column.name or 'set'} {rough_value(cell):.12g}" if rough_value(cell) >= 0 else cell
            for column, cell in zip(columns, cells, strict=True)
        ]
        run, reached = cells[: len(runs)], rough_value(cells[-1]) if progress else math.nan
        by_run.setdefault(run, []).append(Group(", ".join(parts)[:60], rows, run, reached))
    return [group for run in by_run.values() for group in sorted(run, key=lambda g: g.progress)]


def _by_blocks(blocks: list[Block]) -> list[Group]:
    groups, start, run = [], 0, ""
    for number, block in enumerate(blocks, start=1):
        notes = "\n".join(row.text for row in block.above)
        named, reached = RUN_NOTE.search(notes), PROGRESS_NOTE.search(notes)
        run = named[0] if named else run
        label = ", ".join(found[0] for found in (named, reached) if found)
        label = block.name or label or f"set {number}"
        rows = list(range(start, start := start + len(block.rows)))
        groups.append(Group(label, rows, (run,), int(reached[1]) if reached else math.nan))
    return groups
