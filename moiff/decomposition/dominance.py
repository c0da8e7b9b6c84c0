"""Pareto dominance, with every objective minimised."""

import numpy as np

from moiff.arrays import Flags, Floats, Ints
from moiff.compiler import kernel
from moiff.decomposition.linear import as_columns
from moiff.decomposition.sorting import row_order


@kernel
def sort_into_fronts(F: Floats) -> tuple[Ints, Flags]:
    """Each row's non-dominated front (0 is the best), and whether it repeats an earlier row.

    In lexicographic order a row can be dominated only by rows before it, and its front is one
    past the worst front among those.
    """
    n, n_obj = F.shape
    order = row_order(F)
    columns = as_columns(F, order)
    front, repeated = np.empty(n, np.int64), np.empty(n, np.bool_)
    depth = np.empty(n, np.int64)  # front + 1, in sorted order
    above = np.empty(n, np.int64)  # the depth of each earlier row that dominates this one, or 0
    for i in range(n):
        same = i > 0
        for m in range(n_obj):
            same = same and columns[m, i] == columns[m, i - 1]
        if same:
            depth[i] = depth[i - 1]
        else:
            depth[i] = 1 + _deepest_dominator(columns, i, depth, above)
        front[order[i]], repeated[order[i]] = depth[i] - 1, same
    return front, repeated


@kernel
def _deepest_dominator(columns: Floats, i: int, depth: Ints, above: Ints) -> int:
    """The largest depth among the earlier columns that are nowhere worse than column i."""
    last = len(columns) - 1
    for j in range(i):
        above[j] = depth[j]
    # The order has settled objective 0. The others are compared three to a pass.
    for first in range(1, last + 1, 3):
        second, third = min(first + 1, last), min(first + 2, last)
        a, b, c = columns[first, i], columns[second, i], columns[third, i]
        for j in range(i):
            worse = (columns[first, j] > a) | (columns[second, j] > b) | (columns[third, j] > c)
            above[j] = 0 if worse else above[j]
    deepest = 0
    for j in range(i):
        deepest = max(deepest, above[j])
    return deepest


@kernel
def last_front_needed(front: Ints, n: int) -> int:
    """The first front that, with the better ones, holds n rows (or all, if there are fewer)."""
    sizes = np.zeros(len(front) + 1, np.int64)
    for i in range(len(front)):
        sizes[front[i]] += 1
    last, held = 0, sizes[0]
    while held < min(n, len(front)):
        last += 1
        held += sizes[last]
    return last


def non_dominated(F: Floats) -> Ints:
    """The indices of the distinct rows that no other row dominates."""
    front, repeated = sort_into_fronts(F)
    return np.flatnonzero((front == 0) & ~repeated)
