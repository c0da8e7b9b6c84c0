"""The cumulative rank, s_sort: how good a solution is on all weight vectors together."""

from typing import NamedTuple

import numpy as np

from moiff.algorithms.moiff.network import sort_columns, sorting_network
from moiff.arrays import Floats, Ints
from moiff.decomposition.linear import as_columns, dot, squared_lengths
from moiff.decomposition.sorting import indices, order_of
from moiff.decomposition.weights import Weights
from moiff.kernels.compiler import inline, kernel
from moiff.kernels.simd import (
    TAG_BITS,
    WIDTH,
    Lanes,
    lane_matrix,
    maximum,
    minimum,
    sqrt,
    store,
    tagged,
)

LARGEST_SCORE = 1e300


class Ranking(NamedTuple):
    s_sort: Ints  # each individual's sum of ranks; less is better
    order: Ints  # the individuals, best first
    by_knee: bool


def rank(points: Floats, violation: Floats, weights: Weights, by_knee: bool) -> Ranking:
    """Rank normalised points. A smaller violation comes first, whatever its s_sort."""
    network = sorting_network(len(points))
    return Ranking(*_rank(points, violation, weights.unit, by_knee, network), by_knee)


@kernel
def _rank(
    points: Floats, violation: Floats, unit: Floats, by_knee: bool, network: Ints
) -> tuple[Ints, Ints]:
    s_sort = cumulative_rank(points, unit, by_knee, network)
    sums, any_violation = np.empty(len(s_sort)), False
    for i in range(len(s_sort)):
        sums[i] = s_sort[i]
        any_violation |= violation[i] != 0
    order = order_of(sums, indices(len(sums)))
    return s_sort, order_of(violation, order) if any_violation else order


@kernel
def cumulative_rank(points: Floats, unit: Floats, by_knee: bool, network: Ints) -> Ints:
    """Rank every point on every weight vector, from 1, and sum each point's ranks."""
    n, n_obj = points.shape
    columns, squared = as_columns(unit, indices(len(unit))), squared_lengths(points)
    height = _heights(points)
    keys, s_sort = lane_matrix(n + 1, WIDTH, np.inf), np.zeros(n, np.int64)
    bits = keys.view(np.int64)
    for start in range(0, len(unit), WIDTH):  # 32 weight vectors at a time
        for i in range(n):
            d1 = dot(points, i, columns, start)
            d2_squared = maximum(squared[i] - d1 * d1, 0.0)
            score = height[i] + sqrt(d2_squared) if by_knee else _vol(d1, d2_squared, n_obj)
            # The key carries its owner's index through the sort, and ties go to that index.
            store(keys, i, 0, tagged(minimum(score, LARGEST_SCORE), i))
        sort_columns(keys, network)
        for place in range(n):
            for lane in range(min(WIDTH, len(unit) - start)):
                s_sort[np.uint16(bits[place, lane] & TAG_BITS)] += place + 1
    return s_sort


@inline
def _vol(d1: Lanes, d2_squared: Lanes, n_obj: int) -> Lanes:
    """VOL², which sorts like VOL and needs no root."""
    score, factor, power = d1 * d1, d2_squared, n_obj - 1
    while power:  # by repeated squaring
        if power & 1:
            score *= factor
        factor, power = factor * factor, power >> 1
    return score


@kernel
def _heights(points: Floats) -> Floats:
    """Σf/√M. With d2 it makes KNEE + 1/√M, which sorts like KNEE and is never negative."""
    n, n_obj = points.shape
    height = np.empty(n)
    for i in range(n):
        total = 0.0
        for m in range(n_obj):
            total += points[i, m]
        height[i] = total / np.sqrt(n_obj)
    return height
