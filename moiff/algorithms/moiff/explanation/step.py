"""MOIFF's state keeps what each half of an iteration decided. This reads it out as a record."""

from dataclasses import dataclass, replace
from typing import Generic, TypeVar

import numpy as np

from moiff.algorithms.moiff.explanation import breeding, selection
from moiff.algorithms.moiff.explanation.breeding import STEP, Operator
from moiff.algorithms.moiff.operators import Brood
from moiff.algorithms.moiff.search_mode import FULL_SPACE
from moiff.algorithms.moiff.selection import FateCode, Selection
from moiff.algorithms.moiff.settings import MOIFFParameters
from moiff.algorithms.moiff.state import MOIFFState
from moiff.algorithms.population import Population
from moiff.algorithms.record import Criterion, Fate, Geometry, Prospect, Record, Stage
from moiff.algorithms.search import Search
from moiff.arrays import Flags, Floats, Ints
from moiff.decomposition.weights import Weights

Variant = TypeVar("Variant", bound=MOIFFParameters)
REPAIRS = {"redraw": "drawn again", "clip": "clipped", "reflect": "reflected"}


@dataclass
class Explanation(Generic[Variant]):
    """A variant of MOIFF overrides the methods for the parts that it replaces."""

    algorithm: Variant
    search: Search
    state: MOIFFState
    weights: Weights

    def record(self) -> Record:
        """Take the step, and explain it."""
        pool, n = self.state.population, len(self.state.population)
        ranked_in = Geometry(self.state.scale.ideal, self.state.scale.span, self.weights.vectors)
        self.algorithm.step(self.search, self.state)

        rows, first = np.arange(n), self.state.stages[0]
        neighbours = self.search.weights.neighbours
        stages = [
            breeding.rank_stage(rows, ranked_in, first.niche, first.ranking, self.algorithm.k),
            breeding.memories_stage(rows, ranked_in, neighbours, first.ranking, first.memories),
        ]
        operators = {"Soil optimisation": self.optimisation, "Soil fusion": self.fusion}
        repair = f"out of range, so {self.repair()}"
        if self.search.repeats is not None:
            repair = "changed, as it was out of range or the design was a repeat"
        # The budget may end between the two.
        for half, (title, operator) in zip(self.state.stages, operators.items(), strict=False):
            children, words = len(pool) + np.arange(n), operator(half.brood, pool.X[rows])
            pool = pool + half.selection.pool[n + np.arange(n)]
            births = breeding.births_stage(title, rows, children, half.brood, words, repair)
            rows = np.concatenate((rows, children))
            *parts, last = self.selection(pool, rows, half.selection)
            rows = rows[half.selection.survivors]
            stages += [births, *parts, replace(last, survivors=rows)]
        changed = "all variables" if self.full_space else f"variable {self.state.mode.variable + 1}"
        return Record(pool, n, stages, f"searching {changed}")

    @property
    def full_space(self) -> bool:
        return self.state.mode.variable == FULL_SPACE

    def optimisation(self, brood: Brood, parents: Floats) -> Operator:
        return Operator(
            "Each parent makes a child by a step along the line to a neighbour. The factor is "
            "α(2·rand − 1) for a poor parent, and β·rand for any other "
            f"(Eq {13 if self.full_space else 17}).",
            (
                Fate(
                    "child of a poor parent",
                    Prospect.OPEN,
                    "{it} is {parent1}, moved towards or away from {parent2}, the best of its "
                    "local memory.",
                ),
                Fate("other child", Prospect.OPEN, "{it} is {parent1}, moved away from {parent2}."),
            ),
            STEP,
            self._searched(brood),
        )

    def fusion(self, brood: Brood, parents: Floats) -> Operator:
        return Operator(
            "The survivors are ranked anew. Each makes a child that takes a leader's values, times "
            f"a normal random factor (Eq {'14 and 15' if self.full_space else 18}).",
            (
                Fate(
                    "child of a global leader",
                    Prospect.OPEN,
                    "{it} is {parent1}, with values from {parent2} of the global memory.",
                ),
                Fate(
                    "child of a local leader",
                    Prospect.OPEN,
                    "{it} is {parent1}, with values from {parent2}, the best of its local memory.",
                ),
            ),
            "{parent2} × {factor}",
            parents != brood.X,
        )

    def repair(self) -> str:
        return REPAIRS[self.algorithm.bounds]

    def selection(self, pool: Population, rows: Ints, chosen: Selection) -> list[Stage]:
        geometry = Geometry(chosen.scale.ideal, chosen.scale.span, self.weights.vectors)
        contenders = rows[chosen.shortlist.rows]
        return [
            selection.filter_stage(pool, rows, chosen, self.search.pop_size),
            *self.winners(pool, contenders, geometry, chosen),
            self.places(contenders, geometry, chosen)
            if self.algorithm.selection == "adaptive"
            else selection.coin_stage(contenders, geometry, chosen.placement, chosen.fate),
        ]

    def winners(
        self, pool: Population, rows: Ints, geometry: Geometry, chosen: Selection
    ) -> list[Stage]:
        return selection.vol_and_knee_stages(pool, rows, geometry, chosen.placement)

    def places(self, rows: Ints, geometry: Geometry, chosen: Selection) -> Stage:
        name, score = self.last_score(chosen)
        return selection.places_stage(rows, geometry, chosen.placement, chosen.fate, name, score)

    def last_score(self, chosen: Selection) -> tuple[str, Criterion]:
        """The score by which the winners were filled up or trimmed, and its name."""
        if (
            chosen.fill_by_knee
            if (chosen.fate == FateCode.FILLED_IN).any()
            else chosen.trim_by_knee
        ):
            return "KNEE", Criterion(chosen.placement.knee, selection.KNEE)
        return "VOL", Criterion(chosen.placement.vol, selection.VOL)

    def _searched(self, brood: Brood) -> Flags:
        searched = self.full_space | (np.arange(self.search.n_var) == self.state.mode.variable)
        return np.broadcast_to(searched, brood.X.shape)
