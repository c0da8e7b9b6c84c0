"""θ-DEA's selection: every weight vector's best by PBI, then every second best, and so on."""

from typing import NamedTuple

import numpy as np

from moiff.algorithms.nsga3.selection import Contenders
from moiff.algorithms.search import Search
from moiff.arrays import Floats, Ints
from moiff.decomposition.scalarising import pbi
from moiff.decomposition.sorting import indices, order_of
from moiff.kernels.compiler import kernel

# So large a θ holds a solution on each axis, which the scale's extreme points need.
AXIS_THETA = 1e6
ON_AXIS = 1 - 1e-8  # the cosine from which a vector is an axis


class Rounds(NamedTuple):
    theta: Floats  # of each weight vector
    score: Floats  # each contender's PBI
    place: Ints  # on its vector, from 0: the round in which it is taken
    lot: Floats  # within a round, the least goes first
    chosen: Ints


def take_rounds(search: Search, contenders: Contenders, theta: float) -> Rounds:
    niche, d1, d2 = contenders.niche, contenders.d1, contenders.d2
    lot = search.rng.random(len(niche))
    thetas, score, place, order = _rounds(search.weights.unit, theta, niche, d1, d2, lot)
    return Rounds(thetas, score, place, lot, order[: search.pop_size])


@kernel
def _rounds(
    unit: Floats, theta: float, niche: Ints, d1: Floats, d2: Floats, lot: Floats
) -> tuple[Floats, Floats, Ints, Ints]:
    n = len(niche)
    thetas, taken = np.empty(len(unit)), np.zeros(len(unit), np.int64)
    for vector in range(len(unit)):
        thetas[vector] = AXIS_THETA if unit[vector].max() > ON_AXIS else theta
    score, place, turn = np.empty(n), np.empty(n, np.int64), np.empty(n)
    for i in range(n):
        score[i] = pbi(d1[i], d2[i], thetas[niche[i]])
    for i in order_of(score, indices(n)):
        place[i], turn[i] = taken[niche[i]], taken[niche[i]] + lot[i]
        taken[niche[i]] += 1
    return thetas, score, place, order_of(turn, indices(n))
