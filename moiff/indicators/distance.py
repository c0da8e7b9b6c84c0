"""Inverted generational distance."""

import numpy as np

from moiff.arrays import Floats
from moiff.compiler import kernel

# Reference points handled at once, so that they stay in the first-level cache.
TILE = 256


@kernel
def mean_distance_to_nearest(references: Floats, points: Floats) -> float:
    """IGD: the mean distance from each reference to its nearest point. Infinite with no point."""
    n_obj = references.shape[1]
    tile, squared, least = np.zeros((n_obj, TILE)), np.empty(TILE), np.empty(TILE)
    total = 0.0
    for first in range(0, len(references), TILE):
        count = min(TILE, len(references) - first)
        for r in range(count):
            least[r] = np.inf
            for m in range(n_obj):
                tile[m, r] = references[first + r, m]
        for i in range(len(points)):
            for r in range(count):
                squared[r] = 0.0
            for m in range(n_obj):
                value = points[i, m]
                for r in range(count):
                    squared[r] += (tile[m, r] - value) * (tile[m, r] - value)
            for r in range(count):
                least[r] = squared[r] if squared[r] < least[r] else least[r]
        for r in range(count):
            total += np.sqrt(least[r])
    return total / len(references)
