"""Inverted generational distance, and its variant IGD+."""

import numpy as np

from moiff.arrays import Floats
from moiff.kernels.compiler import kernel
from moiff.kernels.simd import WIDTH, lane_matrix, load, maximum, minimum, splat, sqrt, store


@kernel
def mean_distance_to_nearest(references: Floats, points: Floats, only_worse: bool) -> float:
    """IGD: the mean distance from each reference to its nearest point. Infinite with no point.

    With `only_worse` it is IGD+: an objective in which the point is better counts as 0.
    """
    n_obj = references.shape[1]
    tile, distances = lane_matrix(n_obj, WIDTH, 0.0), lane_matrix(1, WIDTH, 0.0)
    total = 0.0
    for first in range(0, len(references), WIDTH):
        count = min(WIDTH, len(references) - first)
        for lane in range(count):
            for m in range(n_obj):
                tile[m, lane] = references[first + lane, m]
        nearest = splat(np.inf)
        for i in range(len(points)):
            squared = splat(0.0)
            if only_worse:
                for m in range(n_obj):
                    gap = maximum(points[i, m] - load(tile, m, 0), 0.0)
                    squared += gap * gap
            else:
                for m in range(n_obj):
                    gap = load(tile, m, 0) - points[i, m]
                    squared += gap * gap
            nearest = minimum(nearest, squared)
        store(distances, 0, 0, sqrt(nearest))
        for lane in range(count):
            total += distances[0, lane]
    return total / len(references)
