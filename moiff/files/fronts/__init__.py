"""Objective values from another tool, however it wrote them.

    formats   any file -> a listing: blocks of rows, each under its comments and titles
    header    the listing's columns, with what their names say
    columns   which of them are the objectives
    sets      which rows count, and which belong together

Whatever could be read in two ways gets a remark that says which was taken.
"""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from moiff import limits
from moiff.arrays import Floats
from moiff.files.fronts.columns import find_n_obj, find_objectives
from moiff.files.fronts.counters import with_counters
from moiff.files.fronts.formats import read_listing
from moiff.files.fronts.header import find_columns
from moiff.files.fronts.listing import counted
from moiff.files.fronts.numbers import read_values
from moiff.files.fronts.sets import ends_of_runs, find_sets, find_usable
from moiff.problems.problem import Problem

__all__ = ["Fronts", "count_objectives", "read_fronts"]


class Fronts(NamedTuple):
    """A row for each solution, in the problem's own signs and order of objectives."""

    F: Floats  # all sets together
    sets: list[Floats]  # runs, or snapshots of runs; one is empty if none of its rows is feasible
    labels: list[str]  # of the sets
    runs: list[Floats]  # the sets with which a run ends
    remarks: list[str]  # to be shown with any result


def read_fronts(data: bytes, problem: Problem) -> Fronts:
    listing = read_listing(data)
    names = [*problem.objective_names, *problem.variable_names]
    columns = with_counters(find_columns(listing, names, problem.n_obj), problem.n_obj)
    objectives = find_objectives(listing, columns, problem)
    others = [c for c in columns if c not in objectives and c.name not in problem.variable_names]
    usable = np.array(find_usable(listing, others))
    rows = [row for row, counts in zip(listing.rows, usable, strict=True) if counts]
    F = read_values(rows, [column.place for column in objectives], listing.remarks)
    groups, place_in_F = find_sets(listing, others), usable.cumsum() - 1
    sets = [F[place_in_F[group.rows][usable[group.rows]]] for group in groups]
    runs = [sets[end] for end in ends_of_runs(groups)]
    return Fronts(F, sets, [group.label for group in groups], runs, listing.remarks)


def count_objectives(data: bytes, problem_of: Callable[[int], Problem] | None = None) -> int:
    """The M of a file. `problem_of(M)` helps to tell unnamed variables from objectives."""
    listing = read_listing(data)
    count = find_n_obj(listing, find_columns(listing, [], None), problem_of)
    if not 2 <= count <= limits.MAX_OBJECTIVES:
        raise ValueError(
            f"the file has {counted(count, 'column')} of values, "
            f"and a problem has 2 to {limits.MAX_OBJECTIVES} objectives"
        )
    return count
