"""AR-MOEA's main loop."""

from dataclasses import dataclass

import numpy as np

from moiff.algorithms.armoea import explanation
from moiff.algorithms.armoea.igd_ns import losses, shrink
from moiff.algorithms.armoea.references import View, adapt, merge
from moiff.algorithms.base import State
from moiff.algorithms.mating import tournament_mates
from moiff.algorithms.population import Population
from moiff.algorithms.record import Geometry, Record
from moiff.algorithms.scaling import Ranges, scaling_parameter
from moiff.algorithms.search import Search
from moiff.algorithms.story import Story
from moiff.algorithms.variation import Genetic
from moiff.arrays import Floats, Ints
from moiff.decomposition.dominance import last_front_needed, sort_into_fronts


@dataclass
class ARMOEAState(State):
    ranges: Ranges
    view: View
    archive: Floats  # objective vectors
    references: Floats  # as the view sees them


@dataclass(frozen=True)
class ARMOEA(Genetic):
    name = "armoea"
    title = "AR-MOEA"
    summary = "Selects by an IGD-like indicator whose reference points adapt to the front."
    citation = (
        "Tian, Cheng, Zhang, Cheng and Jin (2018). An indicator-based multiobjective evolutionary "
        "algorithm with reference point adaptation for better versatility. IEEE Transactions on "
        "Evolutionary Computation 22(4), 609–622."
    )
    moves_vectors = True

    scaling: str = scaling_parameter()

    def start(self, search: Search, population: Population) -> ARMOEAState:
        ranges, no_points = Ranges(np.ones(search.n_obj)), np.empty((0, search.n_obj))
        view = View(np.full(search.n_obj, np.inf), ranges.span)
        state = ARMOEAState(population, ranges, view, no_points, search.weights.vectors)
        self._update_references(search, state, population)
        return state

    def step(self, search: Search, state: ARMOEAState) -> None:
        children = self.offspring(search, state.population, choose_mates(search, state))
        self._update_references(search, state, children)
        pool = (state.population + children).feasible_first(search.pop_size)
        if pool.all_feasible:
            pool = pool[select(pool.F, state.view, state.references, search.pop_size)]
        state.population = pool

    def present_geometry(self, search: Search, state: ARMOEAState) -> Geometry:
        ideal = state.view.ideal if len(state.archive) else state.population.F.min(axis=0)
        return Geometry(ideal, state.view.span, state.references)

    def explain(self, search: Search, state: ARMOEAState) -> Record:
        mates = choose_mates(search, state)
        story = Story(self, search, state.population, mates, explanation.MATING)
        children = story.pool[np.arange(story.n_parents, len(story.pool))]
        self._update_references(search, state, children)
        if story.remaining.all_feasible:
            explanation.tell(story, state.view, state.references)
        return story.record()

    def _update_references(self, search: Search, state: ARMOEAState, newcomers: Population) -> None:
        feasible = newcomers.feasible_first(0).F
        if len(feasible):
            ideal = np.minimum(state.view.ideal, feasible.min(axis=0))
            nadir = state.population.F.max(axis=0)
            state.ranges.follow(self.scaling, search, state.population, ideal)
            view = state.view = View.of(ideal, state.ranges.span, nadir)
            archive = merge(state.archive, feasible)
            state.archive, state.references = adapt(archive, search.weights.vectors, view, nadir)


def choose_mates(search: Search, state: ARMOEAState) -> Ints:
    """The fitter of two is the one that IGD-NS would miss more."""
    fitness = losses(state.view.points(state.population.F), state.references)
    return tournament_mates(search, state.population, fitness)


def select(F: Floats, view: View, references: Floats, n: int) -> Ints:
    """Whole fronts while they fit, and then what IGD-NS keeps of the next one."""
    front, _ = sort_into_fronts(F)
    last = last_front_needed(front, n)
    safe, contested = np.flatnonzero(front < last), np.flatnonzero(front == last)
    kept, _, _ = shrink(view.points(F.take(contested, 0)), references, n - len(safe))
    return np.concatenate((safe, contested[kept]))
