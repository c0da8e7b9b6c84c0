"""Inverted generational distance, and its variant IGD+."""

import numpy as np

from moiff.arrays import Floats
from moiff.decomposition.linear import first_least
from moiff.kernels.compiler import inline, kernel
from moiff.kernels.simd import (
    WIDTH,
    Lanes,
    lane_matrix,
    least,
    load,
    maximum,
    minimum,
    splat,
    sqrt,
    store,
)


def in_patches(references: Floats) -> Floats:
    """The same rows, in an order in which those of each tile lie close together."""
    n_tiles = -(-len(references) // WIDTH)
    if n_tiles <= 1:
        return references
    widest = np.ptp(references, axis=0).argmax()
    halves = np.split(references[references[:, widest].argsort()], [n_tiles // 2 * WIDTH])
    return np.concatenate([in_patches(half) for half in halves])


@kernel
def mean_distance_to_nearest(references: Floats, points: Floats, only_worse: bool) -> float:
    """IGD: the mean distance from each reference to its nearest point. Infinite with no point.

    With `only_worse` it is IGD+: an objective in which the point is better counts as 0.

    The references go tile by tile. A point that is too far from the box around a tile to be
    anyone's nearest is skipped, so references that are `in_patches` go fastest.
    """
    n, n_obj = points.shape
    if n == 0:
        return np.inf
    columns = lane_matrix(n_obj, n, np.inf)  # unlike `as_columns`, its padding is never nearest
    for i in range(n):
        for m in range(n_obj):
            columns[m, i] = points[i, m]
    tile, distances = lane_matrix(n_obj, WIDTH, 0.0), lane_matrix(1, WIDTH, 0.0)
    to_box, near = lane_matrix(1, n, 0.0), np.empty(n, np.int64)
    total = 0.0
    for first in range(0, len(references), WIDTH):
        count = min(WIDTH, len(references) - first)
        for lane in range(count):
            for m in range(n_obj):
                tile[m, lane] = references[first + lane, m]
        _squared_distances_to_box(columns, tile, only_worse, to_box)
        nearest = _squared_distances(points, first_least(to_box, 0, n), tile, only_worse)
        reach, n_near = -least(0.0 - nearest), 0
        for i in range(n):
            near[n_near] = i
            n_near += to_box[0, i] < reach
        for place in range(n_near):
            nearest = minimum(nearest, _squared_distances(points, near[place], tile, only_worse))
        store(distances, 0, 0, sqrt(nearest))
        for lane in range(count):
            total += distances[0, lane]
    return total / len(references)


@inline
def _squared_distances(points: Floats, i: int, tile: Floats, only_worse: bool) -> Lanes:
    squared = splat(0.0)
    if only_worse:
        for m in range(len(tile)):
            gap = maximum(points[i, m] - load(tile, m, 0), 0.0)
            squared += gap * gap
    else:
        for m in range(len(tile)):
            gap = load(tile, m, 0) - points[i, m]
            squared += gap * gap
    return squared


@inline
def _squared_distances_to_box(columns: Floats, tile: Floats, only_worse: bool, out: Floats) -> None:
    """For each point, a distance that it has at least from every reference of the tile."""
    for m in range(len(tile)):
        low = -np.inf if only_worse else least(load(tile, m, 0))
        high = -least(0.0 - load(tile, m, 0))
        for start in range(0, columns.shape[1], WIDTH):
            values = load(columns, m, start)
            gap = maximum(maximum(values - high, low - values), 0.0)
            store(out, 0, start, (load(out, 0, start) if m else splat(0.0)) + gap * gap)
