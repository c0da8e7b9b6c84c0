"""RVEA's main loop."""

from dataclasses import dataclass

import numpy as np

from moiff.algorithms.base import State
from moiff.algorithms.mating import random_mates
from moiff.algorithms.parameters import parameter
from moiff.algorithms.population import Population
from moiff.algorithms.record import Geometry, Record
from moiff.algorithms.rvea import explanation
from moiff.algorithms.rvea.selection import Rays, lone_corners, select
from moiff.algorithms.scaling import Ranges, scaling_parameter
from moiff.algorithms.search import Search
from moiff.algorithms.story import Story
from moiff.algorithms.variation import Genetic
from moiff.arrays import Flags
from moiff.decomposition.linear import directions


@dataclass
class RVEAState(State):
    original: Rays
    adapted: Rays
    ranges: Ranges
    held: Flags  # the vectors whose solution the angle alone picks
    adapted_at: int = 0  # evaluations spent when the vectors were last stretched


@dataclass(frozen=True)
class RVEA(Genetic):
    """As published, it stretches its vectors by the objectives' ranges.

    With scaling it divides the objectives by them instead, which frees angles of units too.
    """

    name = "rvea"
    title = "RVEA"
    summary = "Keeps one solution a reference vector, by a distance that the angle penalises."
    citation = (
        "Cheng, Jin, Olhofer and Sendhoff (2016). A reference vector guided evolutionary algorithm "
        "for many-objective optimization. IEEE Transactions on Evolutionary Computation 20(5), "
        "773–791."
    )
    moves_vectors = True

    alpha: float = parameter(
        2.0,
        "How late the penalty on the angle sets in: the larger, the longer convergence leads.",
        symbol="α",
        short="penalty delay",
        equation=r"d = \left(1 + M\,t^{\alpha}\,\theta/\gamma\right)\lVert f\rVert",
        high=10,
        step=0.1,
    )
    fr: float = parameter(
        0.1,
        "The share of the budget between two rescalings of the reference vectors.",
        short="rescaling interval",
        equation=r"v \propto v_0 \circ (z^{\max} - z^{\min})",
        low=0.01,
        step=0.01,
        log=True,
    )
    scaling: str = scaling_parameter()

    def start(self, search: Search, population: Population) -> RVEAState:
        unit = search.weights.unit
        held = lone_corners(unit)
        rays, ranges = Rays.along(unit, held), Ranges(np.ones(search.n_obj))
        ranges.follow(self.scaling, search, population)
        return RVEAState(population, rays, rays, ranges, held)

    def step(self, search: Search, state: RVEAState) -> None:
        parents = state.population
        children = self.offspring(search, parents, random_mates(search, parents))
        pool = (parents + children).feasible_first(search.pop_size)
        span, penalty = state.ranges.span, self._penalty(search)
        state.population = pool[select(pool.F, pool.violation, span, *_rays(state), penalty)]
        self._adapt(search, state)

    def present_geometry(self, search: Search, state: RVEAState) -> Geometry:
        return Geometry(state.population.F.min(axis=0), state.ranges.span, _rays(state).unit)

    def explain(self, search: Search, state: RVEAState) -> Record:
        story = Story(self, search, state.population, random_mates(search, state.population))
        explanation.tell(story, state.ranges.span, _rays(state), self._penalty(search))
        state.population = story.remaining
        before = self.present_geometry(search, state)
        self._adapt(search, state)
        explanation.tell_adaptation(story, before, self.present_geometry(search, state))
        return story.record()

    def _penalty(self, search: Search) -> float:
        return search.n_obj * search.progress**self.alpha

    def _adapt(self, search: Search, state: RVEAState) -> None:
        """Stretch the original vectors by the population's ranges, unless one of those is zero."""
        state.ranges.interval = self.fr
        state.ranges.follow(self.scaling, search, state.population)
        is_due = search.n_evals - state.adapted_at >= self.fr * search.max_evals
        if is_due and self.scaling == "none":
            ranges, state.adapted_at = np.ptp(state.population.F, axis=0), search.n_evals
            if ranges.all():
                state.adapted = Rays.along(directions(search.weights.vectors * ranges), state.held)


def _rays(state: RVEAState) -> Rays:
    return state.adapted if state.ranges.measured is None else state.original
