"""NSGA-III (Deb and Jain, 2014)."""

from dataclasses import dataclass

import numpy as np

from moiff.algorithms.base import State
from moiff.algorithms.population import Population
from moiff.algorithms.search import Search
from moiff.algorithms.variation import Genetic, random_mates
from moiff.arrays import Floats, Ints
from moiff.decomposition.association import associate
from moiff.decomposition.dominance import last_front_needed, sort_into_fronts
from moiff.decomposition.normalisation import Scale
from moiff.decomposition.sorting import order_of, where
from moiff.kernels.compiler import kernel


@dataclass
class NSGA3State(State):
    scale: Scale


@dataclass(frozen=True)
class NSGA3(Genetic):
    name = "nsga3"
    title = "NSGA-III"
    summary = "Keeps the best fronts, and from the last one those on the emptiest weight vectors."

    def start(self, search: Search, population: Population) -> NSGA3State:
        return NSGA3State(population, Scale.unknown(search.n_obj))

    def step(self, search: Search, state: NSGA3State) -> None:
        parents = state.population
        children = self.offspring(search, parents, random_mates(search, parents))
        pool = (parents + children).feasible_first(search.pop_size)
        if pool.all_feasible:
            survivors, state.scale = select(search, pool.F, state.scale)
            pool = pool[survivors]
        state.population = pool


def select(search: Search, F: Floats, scale: Scale) -> tuple[Ints, Scale]:
    """The N rows of F that survive, and the updated scale."""
    front, _ = sort_into_fronts(F)
    last = last_front_needed(front, search.pop_size)
    rows = (front <= last).nonzero()[0]
    front = front.take(rows)
    scale, points = scale.updated(F.take(rows, 0), front)
    niche, _, d2 = associate(points, search.weights.unit)
    draws = search.rng.random((len(rows), 2))
    return rows.take(niching(front, last, niche, d2, draws, search.pop_size)), scale


@kernel
def niching(front: Ints, last: int, niche: Ints, d2: Floats, draws: Floats, n: int) -> Ints:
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

    queue = order_of(turn, candidates)
    for place in range(min(n - n_chosen, len(queue))):
        chosen[queue[place]] = True
    return where(chosen)
