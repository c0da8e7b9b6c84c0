"""MOIFF+ is MOIFF's loop with some of its parts replaced. With every switch off, it is MOIFF."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from moiff.algorithms.moiff import MOIFF
from moiff.algorithms.moiff.memory import Memories
from moiff.algorithms.moiff.operators import Brood
from moiff.algorithms.moiff.ranking import Ranking
from moiff.algorithms.moiff.selection import Fate, mating_pools
from moiff.algorithms.moiff.state import MOIFFState
from moiff.algorithms.moiff_plus import operators
from moiff.algorithms.moiff_plus.explanation import PlusExplanation
from moiff.algorithms.moiff_plus.weights import staggered
from moiff.algorithms.parameters import parameter
from moiff.algorithms.record import Record
from moiff.algorithms.search import Search
from moiff.arrays import Floats, Ints
from moiff.decomposition.placement import Placement
from moiff.decomposition.spread import add_by_angle
from moiff.decomposition.weights import Weights


def switch(label: str, reason: str) -> Any:
    return parameter(True, reason, symbol=label, advanced=True)


@dataclass(frozen=True)
class MOIFFPlus(MOIFF):
    name = "moiff+"
    title = "MOIFF+"
    summary = "Our variant, not the paper's: MOIFF's skeleton with changes that can be turned off."
    citation = ""

    additive_fusion: bool = switch(
        "Additive fusion",
        "Fusion adds a step of any size to the leader's value, as a product is rarely near it.",
    )
    crossover: bool = switch(
        "Crossover",
        "Soil optimisation crosses by SBX (α and β rest), so good values spread many at a time.",
    )
    half_clip: bool = switch(
        "Clip half",
        "Half of the variables out of range are clipped, so an optimum on a bound can be reached.",
    )
    one_winner: bool = switch(
        "One winner",
        "A weight vector keeps its KNEE winner only, as VOL is 0 on its ray at any distance.",
    )
    angle_fill: bool = switch(
        "Fill by angle",
        "Free places go to those at the largest angle from the rest, which closes gaps.",
    )
    staggered_weights: bool = switch(
        "Staggered weights",
        "Weight vectors ease off the corners and the boundary, where the lattice wastes cover.",
    )
    shuffled_sweep: bool = switch(
        "Shuffled sweep",
        "Each sweep takes the variables in a new order, so their numbering does not matter.",
    )

    def weights(self, search: Search) -> Weights:
        if not self.staggered_weights:
            return super().weights(search)
        return staggered(search.weights)

    def explain(self, search: Search, state: MOIFFState) -> Record:
        return PlusExplanation(self, search, state, self.weights(search)).record()

    def _sweep_order(self, search: Search) -> Ints:
        if not self.shuffled_sweep:
            return super()._sweep_order(search)
        return search.rng.permutation(search.n_var)

    def _optimise_soil(
        self, search: Search, state: MOIFFState, ranking: Ranking, memories: Memories
    ) -> Brood:
        if not self.crossover:
            return super()._optimise_soil(search, state, ranking, memories)
        return operators.cross_soil(search, state.population.X, ranking.order, memories, self.k)

    def _fuse_soil(self, search: Search, state: MOIFFState, memories: Memories) -> Brood:
        if not self.additive_fusion:
            return super()._fuse_soil(search, state, memories)
        X, variable = state.population.X, state.mode.variable
        return operators.fuse_additively(search, X, memories, self.Q, self.CR, variable)

    def _repair(self, search: Search, X: Floats) -> Floats:
        return super()._repair(search, operators.clip_half(search, X) if self.half_clip else X)

    def _winners(self, search: Search, placed: Placement, violation: Floats) -> Ints:
        if not self.one_winner:
            return super()._winners(search, placed, violation)
        # Late in the run d2 counts three times, which settles each winner on its own vector.
        score = placed.knee + 2 * placed.d2 if search.progress >= 0.5 else placed.knee
        return mating_pools(placed.niche, score, score, violation, search.pop_size)

    def _fill(self, fate: Ints, placed: Placement, by_knee: bool, n: int) -> None:
        if not self.angle_fill:
            super()._fill(fate, placed, by_knee, n)
        elif np.count_nonzero(fate) < n:
            chosen = fate > 0
            add_by_angle(placed.points, chosen, n)
            fate[chosen & (fate == Fate.BEATEN)] = Fate.FILLED_IN
