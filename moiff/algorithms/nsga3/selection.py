"""NSGA-III's selection: the best fronts, placed on the weight vectors, and niching."""

from typing import NamedTuple

import numpy as np

from moiff.algorithms.search import Search
from moiff.arrays import Floats, Ints
from moiff.decomposition.association import associate
from moiff.decomposition.dominance import last_front_needed, sort_into_fronts
from moiff.decomposition.normalisation import Scale
from moiff.decomposition.sorting import order_of, where
from moiff.kernels.compiler import kernel


class Contenders(NamedTuple):
    """The members of the fronts that it takes to reach N, each on its nearest weight vector."""

    rows: Ints
    front: Ints
    last: int  # the front that reaches N
    scale: Scale  # once it has seen them
    niche: Ints
    d1: Floats
    d2: Floats


def best_fronts(search: Search, F: Floats, scale: Scale) -> Contenders:
    front, _ = sort_into_fronts(F)
    last = last_front_needed(front, search.pop_size)
    rows = (front <= last).nonzero()[0]
    front = front.take(rows)
    scale, points = scale.updated(F.take(rows, 0), front)
    return Contenders(rows, front, last, scale, *associate(points, search.weights.unit))


def fill_niches(search: Search, contenders: Contenders) -> tuple[Ints, Ints]:
    """Which contenders survive, and those of the last front in the order of their picking."""
    _, front, last, _, niche, _, d2 = contenders
    return niching(front, last, niche, d2, search.rng.random((len(front), 2)), search.pop_size)


@kernel
def niching(
    front: Ints, last: int, niche: Ints, d2: Floats, draws: Floats, n: int
) -> tuple[Ints, Ints]:
    """Keep the fronts before the last, and fill up to n from it, emptiest weight vector first.

    An empty vector takes its nearest member; any other, a random one. Rather than search for
    the emptiest vector n times, this gives each member of the last front the crowd that it
    would join, and takes the members in that order, with ties broken at random.
    """
    size = len(front)
    chosen, waiting = np.empty(size, np.bool_), np.empty(size, np.bool_)
    crowd, n_chosen = np.zeros(n, np.int64), 0
    for i in range(size):
        chosen[i], waiting[i] = front[i] < last, front[i] == last
        crowd[niche[i]] += chosen[i]
        n_chosen += chosen[i]
    candidates = where(waiting)

    turn, least_d2 = np.empty(size), np.empty(n)
    for vector in range(n):
        least_d2[vector] = np.inf
    for i in candidates:
        least_d2[niche[i]] = min(least_d2[niche[i]], d2[i])
    for i in candidates:
        opens_vector = crowd[niche[i]] == 0 and d2[i] == least_d2[niche[i]]
        turn[i] = -1.0 if opens_vector else draws[i, 0]
    for i in order_of(turn, candidates):
        turn[i] = crowd[niche[i]] + draws[i, 1]
        crowd[niche[i]] += 1

    picks = order_of(turn, candidates)[: n - n_chosen]
    for i in picks:
        chosen[i] = True
    return where(chosen), picks
