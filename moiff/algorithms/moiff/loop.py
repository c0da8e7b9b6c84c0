"""MOIFF's main loop. The numbers in the comments are the lines of the paper's Algorithm 3."""

from dataclasses import dataclass
from functools import cached_property, partial
from operator import attrgetter

import numpy as np

from moiff.algorithms.moiff import operators, selection
from moiff.algorithms.moiff.contenders import place_contenders, survivors_of
from moiff.algorithms.moiff.explanation import Explanation
from moiff.algorithms.moiff.memory import Memories, remember
from moiff.algorithms.moiff.operators import Brood
from moiff.algorithms.moiff.parts import Parts
from moiff.algorithms.moiff.ranking import Ranking, rank
from moiff.algorithms.moiff.repair import repair
from moiff.algorithms.moiff.search_mode import SearchMode, in_order
from moiff.algorithms.moiff.selection import Selection
from moiff.algorithms.moiff.settings import MOIFFParameters
from moiff.algorithms.moiff.state import Half, MOIFFState
from moiff.algorithms.population import Population
from moiff.algorithms.record import Geometry, Record
from moiff.algorithms.search import Search
from moiff.decomposition.dominance import sort_into_fronts
from moiff.decomposition.normalisation import Scale
from moiff.decomposition.placement import place
from moiff.decomposition.weights import Weights


@dataclass(frozen=True)
class MOIFF(MOIFFParameters):
    """The many-objective improved farmland fertility algorithm, as its paper has it."""

    name = "moiff"
    title = "MOIFF"
    summary = "Ranks on all weight vectors, learns from two memories, and switches search modes."
    citation = (
        "Wang, Gao and Chen (2022). An improved farmland fertility algorithm for many-objective "
        "optimization problems. Scientific Reports 12."
    )
    batches_per_iteration = 2

    @cached_property
    def parts(self) -> Parts:
        return Parts(
            weights=attrgetter("weights"),
            sweep_order=in_order,
            optimise_soil=partial(
                operators.optimise_soil, k=self.k, alpha=self.alpha, beta=self.beta
            ),
            fuse_soil=partial(operators.fuse_soil, Q=self.Q, CR=self.CR),
            repair=partial(repair, rule=self.bounds),
            shortlist=partial(selection.shortlist, dominance_filter=self.dominance_filter),
            place=place_contenders,
            winners=selection.both_winners,
            fill=selection.fill_by_score,
        )

    def start(self, search: Search, population: Population) -> MOIFFState:
        unknown = Scale.unknown(search.n_obj)
        scale, points = unknown.updated(population.F, sort_into_fronts(population.F)[0])  # 05, 06
        niche = place(points, self.weights(search)).niche
        mode = SearchMode.at_start(search.pop_size, search.n_var)
        return MOIFFState(population, scale, points, niche, mode)

    def step(self, search: Search, state: MOIFFState) -> None:
        state.stages = []
        ranking = self._rank(search, state)  # 09, first because line 08 needs it
        self._choose_mode(search, state, ranking)  # 08
        memories = self._remember(search, state, ranking)  # 10
        brood = self._optimise_soil(search, state, ranking, memories)  # 11
        self._keep_the_best(search, state, ranking, memories, brood)  # 12 to 14
        if search.exhausted:
            return
        ranking = self._rank(search, state)
        memories = self._remember(search, state, ranking)  # 15
        brood = self._fuse_soil(search, state, memories)  # 16
        self._keep_the_best(search, state, ranking, memories, brood)  # 17 to 19

    def weights(self, search: Search) -> Weights:
        """Line 03."""
        return self.parts.weights(search)

    def present_geometry(self, search: Search, state: MOIFFState) -> Geometry:
        return Geometry(state.scale.ideal, state.scale.span, self.weights(search).vectors)

    def explain(self, search: Search, state: MOIFFState) -> Record:
        return Explanation(self, search, state, self.weights(search)).record()

    def _rank(self, search: Search, state: MOIFFState) -> Ranking:
        by_knee = search.progress >= 0.5
        return rank(state.points, state.population.violation, self.weights(search), by_knee)

    def _choose_mode(self, search: Search, state: MOIFFState, ranking: Ranking) -> None:
        X = state.population.X
        state.mode.measure(X, ranking.order, state.niche, search.lower, search.upper)
        state.mode.advance(self.search_mode, self.c1, self.c2, self.early_end)
        if state.mode.place == 0:
            state.mode.sweep_order = self.parts.sweep_order(search)

    def _remember(self, search: Search, state: MOIFFState, ranking: Ranking) -> Memories:
        T = self.neighbourhood_size(search.pop_size)
        return remember(search, ranking.order, state.niche, self.k, T)

    def _optimise_soil(
        self, search: Search, state: MOIFFState, ranking: Ranking, memories: Memories
    ) -> Brood:
        X, variable = state.population.X, state.mode.variable
        return self.parts.optimise_soil(search, X, ranking.order, memories, variable=variable)

    def _fuse_soil(self, search: Search, state: MOIFFState, memories: Memories) -> Brood:
        X, variable = state.population.X, state.mode.variable
        return self.parts.fuse_soil(search, X, memories, variable=variable)

    def _keep_the_best(
        self, search: Search, state: MOIFFState, ranking: Ranking, memories: Memories, brood: Brood
    ) -> None:
        """Evaluate the children, and let them compete with their parents."""
        children = search.evaluate(self.parts.repair(search, brood.X))
        # A scale that infeasible solutions have shaped is not worth remembering.
        scale = state.scale if state.population.all_feasible else Scale.unknown(search.n_obj)
        chosen = self.select(search, state.population + children, scale)
        state.stages.append(Half(state.points, state.niche, ranking, memories, brood, chosen))
        state.population, state.points, state.niche = survivors_of(chosen)
        state.scale = chosen.scale

    def select(self, search: Search, pool: Population, scale: Scale) -> Selection:
        """Algorithm 4: N survivors of the pool."""
        n, t, parts = search.pop_size, search.progress, self.parts
        shortlist = parts.shortlist(search, pool)
        rows, front = shortlist.rows, shortlist.front
        scale, placed = parts.place(pool.F, rows, front, scale, self.weights(search))
        fate = parts.winners(search, placed, pool.violation.take(rows))

        fill_by_knee, trim_by_knee = t >= 0.5, search.rng.random() <= 0.8 * t + 0.1
        if self.selection == "adaptive":
            parts.fill(search, fate, placed, fill_by_knee)
            selection.trim(fate, placed.niche, placed.knee if trim_by_knee else placed.vol, n)
            survivors = rows[fate > 0]
        else:
            selection.pick_at_random(fate, placed.niche, search.rng.random(n))
            # Survivors repeat, so that each stage still makes N children.
            survivors = np.resize(rows[fate > 0], n)
        return Selection(
            pool, shortlist, scale, placed, fate, fill_by_knee, trim_by_knee, survivors
        )
