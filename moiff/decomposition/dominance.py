"""Pareto dominance, with every objective minimised."""

import numpy as np

from moiff.arrays import Flags, Floats, Ints
from moiff.decomposition.linear import as_columns
from moiff.decomposition.sorting import indices, row_order, where
from moiff.kernels.compiler import inline, kernel
from moiff.kernels.simd import (
    WIDTH,
    if_less,
    lane_matrix,
    least,
    load,
    maximum,
    minimum,
    splat,
    store,
)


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
    depth = lane_matrix(1, n, 0.0)  # front + 1 in sorted order; 0 until it is known
    for i in range(n):
        same = i > 0
        for m in range(n_obj):
            same = same and columns[m, i] == columns[m, i - 1]
        depth[0, i] = depth[0, i - 1] if same else 1 + _deepest_dominator(columns, i, depth)
        front[order[i]], repeated[order[i]] = int(depth[0, i]) - 1, same
    return front, repeated


@inline
def _deepest_dominator(columns: Floats, i: int, depth: Floats) -> float:
    """The largest depth among the earlier columns that are nowhere worse than column i."""
    deepest = splat(0.0)
    for start in range(0, i, WIDTH):
        excess = splat(0.0)  # the order has settled objective 0
        for m in range(1, len(columns)):
            excess = maximum(load(columns, m, start) - columns[m, i], excess)
        deepest = maximum(if_less(0.0, excess, 0.0, load(depth, 0, start)), deepest)
    return -least(0.0 - deepest)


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


@kernel
def non_dominated_after(F: Floats, n_settled: int) -> Ints:
    """Like `non_dominated`, when the first `n_settled` rows need no comparing with each other."""
    n = len(F)
    columns, alive = as_columns(F, indices(n)), lane_matrix(1, n, 0.0)
    for i in range(n_settled):
        alive[0, i] = 1.0
    for i in range(n_settled, n):
        rivals = splat(0.0)  # the living rows that dominate or equal row i
        for start in range(0, i, WIDTH):
            worse_by, better_by = splat(0.0), splat(0.0)
            for m in range(len(columns)):
                gap = load(columns, m, start) - F[i, m]
                worse_by, better_by = maximum(gap, worse_by), minimum(gap, better_by)
            living = load(alive, 0, start)
            never_worse = if_less(0.0, worse_by, 0.0, living)
            rivals += never_worse
            store(alive, 0, start, if_less(better_by, 0.0, living, never_worse))
        alive[0, i] = least(0.0 - rivals) == 0
    kept = np.empty(n, np.bool_)
    for i in range(n):
        kept[i] = alive[0, i] > 0
    return where(kept)


def non_dominated(F: Floats) -> Ints:
    """The indices of the distinct rows that no other row dominates."""
    return non_dominated_after(F, 0)
