"""A ruler fixes IGD's reference set and HV's box. Scores compare only under the same one."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property, lru_cache
from typing import Any

import moocore
import numpy as np
from numpy.typing import ArrayLike

from moiff import checks
from moiff.arrays import Floats
from moiff.decomposition.dominance import non_dominated
from moiff.decomposition.weights_setting import WeightSetting
from moiff.indicators.distance import in_patches
from moiff.indicators.registry import INDICATORS
from moiff.problems.problem import Problem

RULERS = {
    "dense": "IGD against about 10,000 points of the front; HV up to 1.1 × the front's maximum.",
    "targets": "IGD against the N points that the weight vectors aim at; HV in a wider box.",
}
UNION_NOTE = (
    "No front is known, so the reference is the non-dominated union of the sets compared, "
    "scaled by its ideal and nadir. Scores compare only with each other."
)
HV_MARGIN = 1.1


@dataclass(frozen=True, eq=False)
class Ruler:
    """Its methods take objectives in the user's signs, and score the non-dominated rows."""

    name: str
    reference: Floats  # IGD's reference set, in the ruler's coordinates, like the two below
    hv_point: Floats
    targets: Floats | None  # a perfect answer for a decomposition method, if one is known
    origin: Floats  # the ruler's coordinates are (F − origin) / unit
    unit: Floats  # negative for a maximised objective
    note: str = ""

    @classmethod
    def from_union(cls, sets: Sequence[Floats], maximize: Sequence[bool] = ()) -> "Ruler":
        """The ruler for a problem with no known front."""
        union = np.vstack(sets).astype(float)
        n_obj = union.shape[1]
        signs = np.where(maximize, -1.0, 1.0) if len(maximize) else np.ones(n_obj)
        front = union[np.isfinite(union).all(axis=1)] * signs
        if len(front) == 0:
            raise ValueError("there is no feasible solution to measure against")
        front = front[moocore.is_nondominated(front)]
        ideal, span = front.min(axis=0), np.ptp(front, axis=0)
        span[span == 0] = 1
        reference, hv_point = (front - ideal) / span, np.full(n_obj, HV_MARGIN)
        return cls("union", reference, hv_point, None, ideal * signs, span * signs, UNION_NOTE)

    @classmethod
    def from_reference(cls, front: ArrayLike, problem: Problem) -> "Ruler":
        """The ruler of a front that the user gives."""
        rows = checks.rows("reference", front, problem.n_obj)
        if not np.isfinite(rows).all(axis=1).any():
            raise ValueError("reference must be a front, but it has no row of finite numbers")
        ruler = cls.from_union([rows], problem.maximize)
        if len(ruler.reference) < 2:
            raise ValueError(
                "reference must be a front, with a row for each of its non-dominated points, and "
                "not a single point. HV's reference point follows from the front's nadir."
            )
        return ruler

    def score(
        self, F: ArrayLike, names: Iterable[str] = INDICATORS, quick: bool = False
    ) -> tuple[dict[str, float], dict[str, float]]:
        """The values of these indicators by name, and the standard errors of the estimated ones.

        `quick` takes a sixteenth of the samples of an estimate, and gives no error.
        """
        points, values, errors = self._scored_rows(F), {}, {}
        reference = self._reference_in_patches if quick else self.reference
        for name in names:
            function = INDICATORS[name].function
            values[name], error = function(points, reference, self.hv_point, quick)
            if error > 0:
                errors[name] = error
        return values, errors

    def value(self, name: str, F: ArrayLike, quick: bool = False) -> float:
        return self.score(F, [name], quick)[0][name]

    def target_values(self) -> dict[str, float] | None:
        """What the N target points score, where the problem has them."""
        if self.targets is None:
            return None
        return self.score(self.origin + self.targets * self.unit)[0]

    @cached_property
    def _reference_in_patches(self) -> Floats:
        """Sorting pays only for a curve, which scores many sets."""
        return in_patches(self.reference)

    def _scored_rows(self, F: ArrayLike) -> Floats:
        points = (checks.rows("F", F, len(self.unit)) - self.origin) / self.unit
        points = points[np.isfinite(points).all(axis=1)]
        return points[non_dominated(points)]


def get_ruler(
    problem: Problem, name: str = "dense", pop_size: int | None = None, weights: Any = None
) -> Ruler:
    """A ruler for a problem with a known front. N and the weights are those of the runs."""
    name = checks.one_of("ruler", name, RULERS)
    if not problem.has_front:
        raise ValueError(f"{problem.title} has no known front, so give a reference set to score by")
    setting = WeightSetting.of(problem.n_obj, weights)
    return _known_ruler(problem, name, setting.size(problem.n_obj, pop_size), setting)


@lru_cache(maxsize=32)
def _known_ruler(problem: Problem, name: str, pop_size: int, weights: WeightSetting) -> Ruler:
    known, signs = problem.known_front, problem.signs
    assert known is not None
    front = problem.front() * signs
    # HV's box starts at 0, or at the front's ideal in an objective that goes below 0.
    start = np.minimum(front.min(axis=0), 0)
    reference, targets = front - start, None
    hv_point = HV_MARGIN * reference.max(axis=0)
    hv_point[hv_point == 0] = HV_MARGIN
    if known.targets is not None:
        targets = known.targets(weights.build(problem.n_obj, pop_size).vectors) * signs - start
    if name == "targets" and targets is not None:
        reference = targets
    if name == "targets" and known.targets_hv_point is not None:
        hv_point = known.targets_hv_point * signs - start
    return Ruler(name, reference, hv_point, targets, start * signs, signs, known.note)
