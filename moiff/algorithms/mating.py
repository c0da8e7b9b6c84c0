"""Who breeds with whom: a row of two parents for every two children."""

import numpy as np

from moiff.algorithms.population import Population
from moiff.algorithms.search import Search
from moiff.arrays import Floats, Ints
from moiff.kernels.compiler import kernel


def n_couples(search: Search) -> int:
    return (search.pop_size + 1) // 2


def random_mates(search: Search, population: Population) -> Ints:
    return (search.rng.random((n_couples(search), 2)) * len(population)).astype(np.int64)


def tournament_mates(search: Search, population: Population, fitness: Floats) -> Ints:
    """Each parent is the better of two drawn at random: the less violating, or else the fitter."""
    entrants = search.rng.integers(len(population), size=(2, n_couples(search), 2))
    return _winners(entrants, population.violation, fitness)


@kernel
def _winners(entrants: Ints, violation: Floats, fitness: Floats) -> Ints:
    mates = np.empty(entrants.shape[1:], np.int64)
    for couple in range(len(mates)):
        for side in range(2):
            a, b = entrants[0, couple, side], entrants[1, couple, side]
            tied = violation[a] == violation[b]
            a_wins = fitness[a] >= fitness[b] if tied else violation[a] < violation[b]
            mates[couple, side] = a if a_wins else b
    return mates
