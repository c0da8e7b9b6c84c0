"""NSGA-II's main loop. It is the control: it has no weight vectors."""

from dataclasses import dataclass

import numpy as np

from moiff.algorithms.base import State
from moiff.algorithms.mating import tournament_mates
from moiff.algorithms.nsga2 import explanation
from moiff.algorithms.population import Population
from moiff.algorithms.record import Record
from moiff.algorithms.search import Search
from moiff.algorithms.story import Story
from moiff.algorithms.variation import Genetic
from moiff.arrays import Floats, Ints
from moiff.decomposition.crowding import crowding_distance
from moiff.decomposition.dominance import sort_into_fronts
from moiff.decomposition.sorting import indices, order_of, where
from moiff.kernels.compiler import kernel


@dataclass
class NSGA2State(State):
    fitness: Floats  # as it was in the pool from which each survived


@dataclass(frozen=True)
class NSGA2(Genetic):
    name = "nsga2"
    title = "NSGA-II"
    summary = "No weight vectors: keeps the best fronts, and from the last one the least crowded."
    citation = (
        "Deb, Pratap, Agarwal and Meyarivan (2002). A fast and elitist multiobjective genetic "
        "algorithm: NSGA-II. IEEE Transactions on Evolutionary Computation 6(2), 182–197."
    )
    uses_weights = False

    def start(self, search: Search, population: Population) -> NSGA2State:
        return NSGA2State(population, select(population, search.pop_size)[1])

    def step(self, search: Search, state: NSGA2State) -> None:
        parents = state.population
        children = self.offspring(search, parents, tournament_mates(search, parents, state.fitness))
        pool = (parents + children).feasible_first(search.pop_size)
        survivors, state.fitness = select(pool, search.pop_size)
        state.population = pool[survivors]

    def explain(self, search: Search, state: NSGA2State) -> Record:
        mates = tournament_mates(search, state.population, state.fitness)
        story = Story(self, search, state.population, mates, explanation.MATING)
        if story.remaining.all_feasible:
            explanation.tell(story, story.rows[select(story.remaining, search.pop_size)[0]])
        return story.record()


def select(pool: Population, n: int) -> tuple[Ints, Floats]:
    """The n fittest rows, in the pool's order, and their fitness."""
    if pool.all_feasible:
        return _fittest(pool.F, n)
    # The pool is down to n already. Tournaments of the infeasible are decided by violation.
    feasible, fitness = pool.feasible_rows(0), np.zeros(n)
    fitness[feasible] = _fittest(pool.F[feasible], n)[1]
    return np.arange(n), fitness


@kernel
def _fittest(F: Floats, n: int) -> tuple[Ints, Floats]:
    """The crowded comparison, as one number: the front decides, and then the crowding distance."""
    front, _ = sort_into_fronts(F)
    distance, _ = crowding_distance(F, front)
    unfitness, survives = np.empty(len(F)), np.zeros(len(F), np.bool_)
    for i in range(len(F)):
        unfitness[i] = 2 * front[i] + 1 / (1 + distance[i])
    for i in order_of(unfitness, indices(len(F)))[:n]:
        survives[i] = True
    survivors = where(survives)
    fitness = np.empty(len(survivors))
    for place in range(len(survivors)):
        fitness[place] = -unfitness[survivors[place]]
    return survivors, fitness
