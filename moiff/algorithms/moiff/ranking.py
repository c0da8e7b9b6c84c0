"""The cumulative rank, s_sort: how good a solution is on all weight vectors together."""

from typing import NamedTuple

import numpy as np

from moiff.arrays import Floats, Ints
from moiff.compiler import kernel
from moiff.decomposition.linear import dot_products, squared_lengths
from moiff.decomposition.sorting import row_order, sort_columns, sorting_network
from moiff.decomposition.weights import Weights

# Weight vectors ranked at once: enough for vector instructions, few enough for the cache.
LANES = 64
# A sort key is a score whose last bits are replaced by its owner's index.
INDEX_BITS = (1 << 16) - 1
LARGEST_SCORE = 1e300


class Ranking(NamedTuple):
    s_sort: Ints  # each individual's sum of ranks; less is better
    order: Ints  # the individuals, best first
    by_knee: bool


def rank(points: Floats, violation: Floats, weights: Weights, by_knee: bool) -> Ranking:
    """Rank normalised points. A smaller violation comes first, whatever its s_sort."""
    s_sort = cumulative_rank(points, weights.unit, by_knee, sorting_network(len(points)))
    return Ranking(s_sort, best_first(s_sort, violation), by_knee)


@kernel
def cumulative_rank(points: Floats, unit: Floats, by_knee: bool, network: Ints) -> Ints:
    """Rank every point on every weight vector, from 1, and sum each point's ranks."""
    n, n_obj = points.shape
    s_sort = np.zeros(n, np.int64)
    block, keys = np.zeros((n_obj, LANES)), np.empty((n, LANES))
    bits = keys.view(np.int64)
    for first in range(0, len(unit), LANES):
        width = min(LANES, len(unit) - first)
        for lane in range(width):
            for m in range(n_obj):
                block[m, lane] = unit[first + lane, m]
        _scores(points, block, by_knee, keys)
        for i in range(n):
            for lane in range(LANES):
                bits[i, lane] = (bits[i, lane] & ~INDEX_BITS) | i
        sort_columns(keys, network)
        for place in range(n):
            for lane in range(width):
                s_sort[bits[place, lane] & INDEX_BITS] += place + 1
    return s_sort


@kernel
def _scores(points: Floats, block: Floats, by_knee: bool, out: Floats) -> None:
    """Each point's score on each column of `block`.

    Only the order matters, so this gives VOL², which needs no root, or KNEE + 1/√M, which is
    never negative.
    """
    n_obj, lanes = block.shape
    squared, d1, d2_squared = squared_lengths(points), np.empty(lanes), np.empty(lanes)
    for i in range(len(points)):
        dot_products(points, i, block, lanes, d1)
        length = squared[i]
        for lane in range(lanes):
            d2_squared[lane] = max(length - d1[lane] * d1[lane], 0.0)
        if by_knee:
            height = 0.0
            for m in range(n_obj):
                height += points[i, m]
            height /= np.sqrt(n_obj)
            for lane in range(lanes):
                out[i, lane] = min(height + np.sqrt(d2_squared[lane]), LARGEST_SCORE)
            continue
        for lane in range(lanes):
            out[i, lane] = min(d1[lane] * d1[lane], LARGEST_SCORE)
        power = n_obj - 1
        while power:  # by repeated squaring
            for lane in range(lanes):
                factor = min(d2_squared[lane], LARGEST_SCORE)
                out[i, lane] = min(out[i, lane] * (factor if power & 1 else 1.0), LARGEST_SCORE)
                d2_squared[lane] = factor * factor
            power >>= 1


@kernel
def best_first(s_sort: Ints, violation: Floats) -> Ints:
    keys = np.empty((len(s_sort), 2))
    for i in range(len(s_sort)):
        keys[i, 0], keys[i, 1] = violation[i], s_sort[i]
    return row_order(keys)
