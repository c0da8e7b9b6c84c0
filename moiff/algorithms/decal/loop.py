"""DECAL as the MOIFF paper outlines it. The numbers are the lines of its Algorithm 2."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from moiff.algorithms.base import State
from moiff.algorithms.mating import random_mates
from moiff.algorithms.moiff.explanation import coin_stage, vol_and_knee_stages
from moiff.algorithms.moiff.selection import both_winners, pick_at_random
from moiff.algorithms.population import Population
from moiff.algorithms.record import Geometry, Record, common
from moiff.algorithms.search import Search
from moiff.algorithms.story import Story
from moiff.algorithms.variation import Genetic
from moiff.arrays import Floats, Ints
from moiff.decomposition.dominance import sort_into_fronts
from moiff.decomposition.normalisation import Scale
from moiff.decomposition.placement import Placement, place
from moiff.decomposition.sorting import where
from moiff.kernels.compiler import kernel

FAR_OUT = 1e4  # times the first front's widest range


@dataclass
class DECALState(State):
    scale: Scale


class Selection(NamedTuple):
    scale: Scale
    placed: Placement
    fate: Ints  # above 0 for a survivor


@dataclass(frozen=True)
class DECAL(Genetic):
    """Never more than N survive, so line 17's choice by hypervolume has nothing to do."""

    name = "decal"
    title = "DECAL"
    summary = "The paper's outline of DECAL: a weight vector keeps its VOL or its KNEE winner."
    citation = (
        "Zhang, Gong, Gu, Yuan, Zhang, Kwong and Zhang (2019). DECAL: decomposition-based "
        "coevolutionary algorithm for many-objective optimization. IEEE Transactions on "
        "Cybernetics 49(1), 27–41. The original has more parts than this outline."
    )

    def start(self, search: Search, population: Population) -> DECALState:
        scale, _, fate = select(search, population, Scale.unknown(search.n_obj))  # 04 to 07
        return DECALState(population[np.flatnonzero(fate > 0)], scale)

    def step(self, search: Search, state: DECALState) -> None:
        parents = state.population
        children = self.offspring(search, parents, random_mates(search, parents))  # 09, 10
        pool = (parents + children).feasible_first(search.pop_size)
        state.scale, _, fate = select(search, pool, _last_scale(state))  # 11 to 14
        state.population = pool[np.flatnonzero(fate > 0)]

    def present_geometry(self, search: Search, state: DECALState) -> Geometry:
        return Geometry(state.scale.ideal, state.scale.span, search.weights.vectors)

    def explain(self, search: Search, state: DECALState) -> Record:
        story = Story(self, search, state.population, random_mates(search, state.population))
        state.scale, placed, fate = select(search, story.remaining, _last_scale(state))
        rows, geometry = story.rows, self.present_geometry(search, state)
        story.add(
            common.rescaling(rows, *state.scale),
            *vol_and_knee_stages(story.pool, rows, geometry, placed),
            coin_stage(rows, geometry, placed, fate),
        )
        return story.record()


def _last_scale(state: DECALState) -> Scale:
    """A scale that infeasible solutions have shaped is not worth remembering."""
    return state.scale if state.population.all_feasible else Scale.unknown(len(state.scale.span))


def select(search: Search, pool: Population, scale: Scale) -> Selection:
    """One winner for each weight vector that has members."""
    front, _ = sort_into_fronts(pool.F)
    near = _near_the_front(pool.F, front)
    if len(near) == len(pool):
        scale, points = scale.updated(pool.F, front)
    else:
        scale, _ = scale.updated(pool.F[near], front[near])
        points = (pool.F - scale.ideal) / scale.span
    placed = place(points, search.weights)
    fate = both_winners(search, placed, pool.violation)
    pick_at_random(fate, placed.niche, search.rng.random(search.pop_size))
    return Selection(scale, placed, fate)


@kernel
def _near_the_front(F: Floats, front: Ints) -> Ints:
    """The rows that may set the scale. No dominated front is dropped, so one may lie far out."""
    n, n_obj = F.shape
    worst, widest = np.empty(n_obj), 0.0
    for m in range(n_obj):
        least, worst[m] = np.inf, -np.inf
        for i in range(n):
            if front[i] == 0:
                least, worst[m] = min(least, F[i, m]), max(worst[m], F[i, m])
        widest = max(widest, worst[m] - least)
    near = np.ones(n, np.bool_)
    for i in range(n if widest > 0 else 0):
        for m in range(n_obj):
            near[i] &= F[i, m] - worst[m] <= FAR_OUT * widest
    return where(near)
