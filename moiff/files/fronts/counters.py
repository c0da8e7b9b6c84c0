"""Columns that number the rows or the runs, where no name says so."""

from itertools import groupby

from moiff.files.fronts.header import Column
from moiff.files.fronts.names import Role
from moiff.files.fronts.numbers import rough_value

CANDIDATES = (Role.OBJECTIVE, Role.UNKNOWN)  # the roles of a column that may be an objective
_ROWS_SAMPLED = 100


def with_counters(columns: list[Column], n_obj: int | None) -> list[Column]:
    """The columns, with those at either end marked that number the rows or the runs."""
    columns = [
        c._replace(role=Role.RUN) if c.role is Role.LABEL and not c.name and _in_runs(c) else c
        for c in columns
    ]
    for end in (0, 0, -1):
        left = [column for column in columns if column.role in CANDIDATES]
        if len(left) <= (n_obj or 2) or left[end].role is Role.OBJECTIVE:
            continue
        column, others = left[end], left[1:] if end == 0 else left[:-1]
        if role := _counter_role(column, others, is_spare=n_obj is not None, is_first=end == 0):
            columns[columns.index(column)] = column._replace(role=role)
    return columns


def _counter_role(
    column: Column, others: list[Column], is_spare: bool, is_first: bool
) -> Role | None:
    """`is_spare`: M is known and leaves a column over, so less evidence will do."""
    n_rows, has_no_point = len(column.cells), all(map(str.isdigit, column.cells))
    is_whole = str.isdigit if has_no_point else lambda cell: rough_value(cell) % 1 == 0
    if n_rows < 2 or not all(map(is_whole, column.cells)):
        return None
    steps = [value for value, _ in groupby(map(rough_value, column.cells))]
    counts_up = steps[0] in (0, 1) and steps == [steps[0] + i for i in range(len(steps))]
    may_be_index = is_first and len(set(steps)) == n_rows and min(steps) >= 0
    if may_be_index and counts_up and (has_no_point or is_spare or n_rows > 3):
        return Role.INDEX
    # Whole numbers are likelier a counter than an objective, if the other columns have fractions.
    whole = [is_whole(cell) for other in others for cell in other.cells[:_ROWS_SAMPLED]]
    if sum(whole) > len(whole) * (0.5 if is_spare else 0.1):
        return None
    if (may_be_index and (is_spare or max(steps) > 2)) or (is_first and restarts(column)):
        return Role.INDEX
    is_one_run = is_spare and steps == [1]
    return Role.RUN if is_one_run or (_in_runs(column) and (counts_up or is_spare)) else None


def restarts(column: Column) -> list[int]:
    """The rows at which it counts from 0 or 1 again, as in joined tables; none if it does else."""
    values = [rough_value(cell) for cell in column.cells]
    again = [row for row in range(1, len(values)) if values[row] != values[row - 1] + 1]
    is_counter = values[:2] in ([0, 1], [1, 2]) and all(values[row] == values[0] for row in again)
    return again if is_counter else []


def _in_runs(column: Column) -> bool:
    """Several values, each of them on rows that follow one another."""
    lengths = [len(list(rows)) for _, rows in groupby(column.cells)]
    return len(lengths) == len(set(column.cells)) > 1 and min(lengths) > 1
