"""What MOIFF+ says of the parts that it replaces."""

from dataclasses import replace
from typing import Any

import numpy as np

from moiff.algorithms.moiff.explanation import Explanation, selection
from moiff.algorithms.moiff.explanation.breeding import STEP, Operator
from moiff.algorithms.moiff.operators import Brood
from moiff.algorithms.moiff.selection import FateCode, Selection
from moiff.algorithms.population import Population
from moiff.algorithms.record import Criterion, Fate, Geometry, Prospect, Stage
from moiff.arrays import Floats, Ints
from moiff.decomposition.dominance import non_dominated
from moiff.decomposition.weights import unit_rows


class PlusExplanation(Explanation[Any]):
    def optimisation(self, brood: Brood, parents: Floats) -> Operator:
        if not self.algorithm.crossover:
            return super().optimisation(brood, parents)
        crossed, how = "{it} comes from {parent1} and {parent2}, ", "in all variables in any mode"
        if self.algorithm.line_steps:
            how = "or now and then by a step along the line to its mate"
        return Operator(
            f"Each parent makes a child by simulated binary crossover, {how}. A poor parent takes "
            "its best neighbour as a mate, and the others anyone.",
            (
                Fate("child of a poor parent", Prospect.OPEN, crossed + "its best neighbour."),
                Fate("other child", Prospect.OPEN, crossed + "which was drawn at random."),
            ),
            STEP,
            brood.factor != 0,
        )

    def fusion(self, brood: Brood, parents: Floats) -> Operator:
        operator = super().fusion(brood, parents)
        if not self.algorithm.additive_fusion:
            return operator
        return operator._replace(
            summary="The survivors are ranked anew. Each makes a child that takes a leader's "
            "values, plus a random step of any size.",
            formula="{parent2} + {factor}",
        )

    def repair(self) -> str:
        by_coin = self.algorithm.half_clip and self.algorithm.bounds != "clip"
        return ("by a coin clipped or " if by_coin else "") + super().repair()

    def winners(
        self, pool: Population, rows: Ints, geometry: Geometry, chosen: Selection
    ) -> list[Stage]:
        if not self.algorithm.one_winner:
            return super().winners(pool, rows, geometry, chosen)
        placed, is_late = chosen.placement, chosen.fill_by_knee
        summary = "Each solution joins the nearest ray, whose one winner has the least KNEE"
        name, score = "KNEE", Criterion(placed.knee, selection.KNEE)
        if is_late:
            summary += ", with d2 counted three times now that half the budget is spent"
            meaning = selection.KNEE.replace("plus its", "plus three times its")
            name, score = "late KNEE", Criterion(placed.knee + 2 * placed.d2, meaning)
        contour = selection.knee_contour(geometry, 3 if is_late else 1)
        return [
            selection.contest(name, f"{summary}.", score, contour, pool, rows, geometry, placed)
        ]

    def places(self, rows: Ints, geometry: Geometry, chosen: Selection) -> Stage:
        """On a discrete problem, a front that fits is kept whole before any gap is filled."""
        n, front = self.search.pop_size, non_dominated(chosen.placement.points)
        if not self.algorithm.angle_fill or self.search.repeats is None or len(front) > n:
            return super().places(rows, geometry, chosen)
        rescued = np.isin(np.arange(len(rows)), front) & (chosen.fate == FateCode.FILLED_IN)
        as_winners = np.where(rescued, FateCode.BOTH_WINNER, chosen.fate)
        stage = super().places(rows, geometry, chosen._replace(fate=as_winners))
        own = (
            Fate("non-dominated", Prospect.LIVES, "{it} lost {vector}, but nothing dominates it."),
            Fate(
                "trimmed", Prospect.DIES, "{it} won {vector}, but is dominated, and finds no room."
            ),
        )
        return replace(
            stage,
            summary=f"The problem is discrete, so all {len(front)} non-dominated designs stay. "
            "Other places go to winners, the best by KNEE first, and then to the widest gaps.",
            fates=(*stage.fates, *own),
            fate=np.select(
                [rescued, chosen.fate == FateCode.TRIMMED],
                len(stage.fates) + np.arange(2),
                stage.fate,
            ),
        )

    def last_score(self, chosen: Selection) -> tuple[str, Criterion]:
        if not (self.algorithm.angle_fill and (chosen.fate == FateCode.FILLED_IN).any()):
            return super().last_score(chosen)
        meaning = "the angle in degrees to the nearest one kept before it: the widest goes first"
        return "gap", Criterion(_gaps(chosen.placement.points, chosen.fate), meaning)


def _gaps(points: Floats, fate: Ints) -> Floats:
    """Each one's gap when it was filled in, or for the beaten once all places were taken."""
    unit = unit_rows(np.where(points.any(axis=1, keepdims=True), points, 1.0))
    angle = np.degrees(np.arccos(np.clip(unit @ unit.T, 0, 1)))
    waiting = np.flatnonzero(fate == FateCode.FILLED_IN).tolist()
    gap, gaps = (
        angle[:, (fate > 0) & (fate != FateCode.FILLED_IN)].min(axis=1),
        np.full(len(fate), np.nan),
    )
    while waiting:
        widest = waiting.pop(gap[waiting].argmax())
        gaps[widest], gap = gap[widest], np.minimum(gap, angle[widest])
    return np.where(fate == FateCode.BEATEN, gap, gaps)
