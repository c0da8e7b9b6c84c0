"""AR-MOEA's main loop."""

from dataclasses import dataclass

import numpy as np

from moiff.algorithms.armoea.igd_ns import losses, shrink, translated
from moiff.algorithms.armoea.references import adapt, merge
from moiff.algorithms.base import State
from moiff.algorithms.population import Population
from moiff.algorithms.search import Search
from moiff.algorithms.variation import Genetic, n_couples
from moiff.arrays import Floats, Ints
from moiff.decomposition.dominance import last_front_needed, sort_into_fronts


@dataclass
class ARMOEAState(State):
    ideal: Floats  # of the feasible solutions seen; infinite until there is one
    archive: Floats  # objective vectors
    references: Floats  # measured from the ideal point


@dataclass(frozen=True)
class ARMOEA(Genetic):
    name = "armoea"
    title = "AR-MOEA"
    summary = "Selects by an IGD-like indicator whose reference points adapt to the front."

    def start(self, search: Search, population: Population) -> ARMOEAState:
        no_points = np.empty((0, search.n_obj))
        ideal = np.full(search.n_obj, np.inf)
        state = ARMOEAState(population, ideal, no_points, search.weights.vectors)
        update_references(search, state, population)
        return state

    def step(self, search: Search, state: ARMOEAState) -> None:
        children = self.offspring(search, state.population, tournament(search, state))
        update_references(search, state, children)
        pool = (state.population + children).feasible_first(search.pop_size)
        if pool.all_feasible:
            pool = pool[select(pool.F, state.ideal, state.references, search.pop_size)]
        state.population = pool


def tournament(search: Search, state: ARMOEAState) -> Ints:
    """Couples of winners: the less violating of two, or the one that IGD-NS would miss more."""
    F, violation = state.population.F, state.population.violation
    fitness = losses(translated(F, state.ideal), state.references)
    a, b = search.rng.integers(len(F), size=(2, n_couples(search), 2))
    a_wins = np.where(
        violation[a] == violation[b], fitness[a] >= fitness[b], violation[a] < violation[b]
    )
    return np.where(a_wins, a, b)


def update_references(search: Search, state: ARMOEAState, newcomers: Population) -> None:
    feasible = newcomers.feasible_first(0).F
    if len(feasible):
        state.ideal = np.minimum(state.ideal, feasible.min(axis=0))
        nadir = state.population.F.max(axis=0)
        archive = merge(state.archive, feasible)
        state.archive, state.references = adapt(archive, search.weights.vectors, state.ideal, nadir)


def select(F: Floats, ideal: Floats, references: Floats, n: int) -> Ints:
    """Whole fronts while they fit, and then what IGD-NS keeps of the next one."""
    front, _ = sort_into_fronts(F)
    last = last_front_needed(front, n)
    safe, contested = np.flatnonzero(front < last), np.flatnonzero(front == last)
    kept = shrink(translated(F.take(contested, 0), ideal), references, n - len(safe))
    return np.concatenate((safe, contested[kept]))
