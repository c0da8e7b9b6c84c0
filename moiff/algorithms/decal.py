"""DECAL as the MOIFF paper outlines it in Algorithm 2. The original has more parts."""

from dataclasses import dataclass

import numpy as np

from moiff.algorithms.base import State
from moiff.algorithms.moiff.selection import mating_pools, pick_at_random
from moiff.algorithms.population import Population
from moiff.algorithms.search import Search
from moiff.algorithms.variation import Genetic, random_mates
from moiff.arrays import Ints
from moiff.decomposition.dominance import sort_into_fronts
from moiff.decomposition.normalisation import Scale
from moiff.decomposition.placement import place


@dataclass
class DECALState(State):
    scale: Scale


@dataclass(frozen=True)
class DECAL(Genetic):
    """Never more than N survive, so line 17's choice by hypervolume has nothing to do."""

    name = "decal"
    title = "DECAL"
    summary = "The paper's outline of DECAL: a weight vector keeps its VOL or its KNEE winner."

    def start(self, search: Search, population: Population) -> DECALState:
        survivors, scale = select(search, population, Scale.unknown(search.n_obj))  # 04 to 07
        return DECALState(population[survivors], scale)

    def step(self, search: Search, state: DECALState) -> None:
        parents = state.population
        children = self.offspring(search, parents, random_mates(search, parents))  # 09, 10
        pool = (parents + children).feasible_first(search.pop_size)
        scale = state.scale if parents.all_feasible else Scale.unknown(search.n_obj)
        survivors, state.scale = select(search, pool, scale)  # 11 to 14
        state.population = pool[survivors]


def select(search: Search, pool: Population, scale: Scale) -> tuple[Ints, Scale]:
    """One winner for each weight vector that has members, and the updated scale."""
    n = search.pop_size
    scale, points = scale.updated(pool.F, sort_into_fronts(pool.F)[0])
    placed = place(points, search.weights)
    fate = mating_pools(placed.niche, placed.vol, placed.knee, pool.violation, n)
    pick_at_random(fate, placed.niche, search.rng.random(n))
    return np.flatnonzero(fate > 0), scale
