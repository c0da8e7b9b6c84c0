"""IGD-NS, the indicator behind AR-MOEA's mating and selection.

It sums each reference point's distance to its nearest solution and, for each solution that is
nobody's nearest, its distance to its nearest reference point.
"""

import numpy as np

from moiff.arrays import Floats, Ints
from moiff.decomposition.linear import (
    as_columns,
    directions,
    dot,
    first_least,
    first_place,
    squared_lengths,
)
from moiff.decomposition.sorting import indices, where
from moiff.kernels.compiler import inline, kernel
from moiff.kernels.simd import WIDTH, lane_matrix, least, load, maximum, minimum, splat, store

END = -1  # of a chain of reference points


@kernel
def slide_workspace(points: Floats) -> Floats:
    """Two rows for `slide`: the points' squared lengths, padded with infinity, and scratch."""
    workspace, squared = lane_matrix(2, len(points), np.inf), squared_lengths(points)
    for i in range(len(points)):
        workspace[0, i] = squared[i]
    return workspace


@inline
def slide(columns: Floats, workspace: Floats, rays: Floats, ray: int, out: Floats, row: int) -> int:
    """Slide a reference point along its ray to the projection of the solution nearest to that ray.

    That solution is then its nearest, and is returned. All squared distances go to `out[row]`.
    """
    n, lowest = columns.shape[1], splat(np.inf)
    for start in range(0, n, WIDTH):
        along = dot(rays, ray, columns, start)
        across = maximum(load(workspace, 0, start) - along * along, 0.0)
        store(workspace, 1, start, along)
        store(out, row, start, across)
        lowest = minimum(lowest, across)
    nearest = first_place(out, row, n, least(lowest))
    stop = workspace[1, nearest]
    for start in range(0, n, WIDTH):
        beyond = load(workspace, 1, start) - stop
        store(out, row, start, load(out, row, start) + beyond * beyond)
    return nearest


@kernel
def _measure(points: Floats, references: Floats) -> tuple[Floats, Floats, Floats, Ints, Floats]:
    """The table of squared distances, a row a reference point, and what IGD-NS reads from it.

    That is: each solution's least distance; which solutions are gone (infinity) or not (0); and
    each reference point's two nearest solutions, with their distances.
    """
    n, n_rays = len(points), len(references)
    columns, workspace = as_columns(points, indices(n)), slide_workspace(points)
    rays, table = directions(references), np.empty((n_rays, columns.shape[1]))
    shortest, gone = lane_matrix(1, n, np.inf), lane_matrix(2, n, 0.0)
    nearest, distance = np.empty((2, n_rays), np.int64), np.empty((2, n_rays))
    for ray in range(n_rays):
        first = slide(columns, workspace, rays, ray, table, ray)
        for start in range(0, n, WIDTH):
            store(shortest, 0, start, minimum(load(shortest, 0, start), load(table, ray, start)))
        nearest[0, ray], distance[0, ray] = first, np.sqrt(table[ray, first])
        table[ray, first] = np.inf
        nearest[1, ray], distance[1, ray] = _take_nearest(table, ray, gone)
    for i in range(n):
        shortest[0, i] = np.sqrt(shortest[0, i])
    return table, shortest, gone, nearest, distance


@inline
def _take_nearest(table: Floats, ray: int, gone: Floats) -> tuple[int, float]:
    """A reference point's nearest solution that is neither gone nor taken yet, and its distance."""
    n, lowest = table.shape[1], splat(np.inf)
    for start in range(0, n, WIDTH):
        remaining = load(table, ray, start) + load(gone, 0, start)
        store(gone, 1, start, remaining)  # the second row is scratch
        lowest = minimum(lowest, remaining)
    squared = least(lowest)
    nearest = first_place(gone, 1, n, squared)
    table[ray, nearest] = np.inf
    return nearest, np.sqrt(squared)


@kernel
def _assign(n: int, nearest: Ints) -> tuple[Ints, Ints]:
    """Each solution's chain of the reference points whose nearest it is: the first, each next."""
    first_ray, next_ray = np.empty(n, np.int64), np.empty(nearest.shape[1], np.int64)
    for i in range(n):
        first_ray[i] = END
    for ray in range(len(next_ray)):
        next_ray[ray], first_ray[nearest[0, ray]] = first_ray[nearest[0, ray]], ray
    return first_ray, next_ray


@inline
def _loss(
    i: int, nearest: Ints, distance: Floats, shortest: Floats, first_ray: Ints, next_ray: Ints
) -> float:
    """By how much IGD-NS would grow without solution i."""
    if first_ray[i] == END:
        return -shortest[0, i]
    loss, ray = 0.0, first_ray[i]
    while ray != END:
        # The reference point would turn to its second, which is then nobody's nearest no longer.
        second = nearest[1, ray]
        loss += distance[1, ray] - distance[0, ray]
        if first_ray[second] == END:
            later = next_ray[ray]
            while later != END and nearest[1, later] != second:
                later = next_ray[later]
            loss -= shortest[0, second] if later == END else 0.0  # a shared second counts once
        ray = next_ray[ray]
    return loss


@kernel
def losses(points: Floats, references: Floats) -> Floats:
    """By how much IGD-NS would grow without each solution: its fitness in the tournament."""
    _, shortest, _, nearest, distance = _measure(points, references)
    first_ray, next_ray = _assign(len(points), nearest)
    loss = np.empty(len(points))
    for i in range(len(points)):
        loss[i] = _loss(i, nearest, distance, shortest, first_ray, next_ray)
    return loss


@kernel
def shrink(points: Floats, references: Floats, keep: int) -> tuple[Ints, Ints, Floats]:
    """Remove, one at a time, the solution without which IGD-NS is least.

    Returns those kept, those removed in their order, and by how much each removal raised IGD-NS.
    """
    n = len(points)
    removed, cost = np.empty(n - keep, np.int64), np.empty(n - keep)
    table, shortest, gone, nearest, distance = _measure(points, references)
    first_ray, next_ray = _assign(n, nearest)
    loss, kept = lane_matrix(1, n, np.inf), np.ones(n, np.bool_)
    for i in range(n):
        loss[0, i] = _loss(i, nearest, distance, shortest, first_ray, next_ray)
    for turn in range(n - keep):
        worst = first_least(loss, 0, n)
        removed[turn], cost[turn] = worst, loss[0, worst]
        kept[worst], gone[0, worst], loss[0, worst] = False, np.inf, np.inf
        # Only the reference points that had it among their two nearest look for another.
        promoted = first_ray[worst] != END
        for ray in range(len(table)):
            if (nearest[0, ray] != worst) & (nearest[1, ray] != worst):
                continue
            if nearest[0, ray] == worst:
                nearest[0, ray], distance[0, ray] = nearest[1, ray], distance[1, ray]
                next_ray[ray], first_ray[nearest[0, ray]] = first_ray[nearest[0, ray]], ray
            nearest[1, ray], distance[1, ray] = _take_nearest(table, ray, gone)
            owner = nearest[0, ray]
            loss[0, owner] = _loss(owner, nearest, distance, shortest, first_ray, next_ray)
        # A promoted second may be other reference points' second too, which changes their owners.
        for i in range(n if promoted else 0):
            if kept[i] and first_ray[i] != END:
                loss[0, i] = _loss(i, nearest, distance, shortest, first_ray, next_ray)
    return where(kept), removed, cost
