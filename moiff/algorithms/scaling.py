"""The option `scaling`, for algorithms that as published take objectives in their own units."""

from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from moiff.algorithms.base import Algorithm
from moiff.algorithms.parameters import parameter
from moiff.algorithms.population import Population
from moiff.algorithms.search import Search
from moiff.arrays import Floats

# A range follows the population, which in turn follows the range. Measured at every step, a range
# that has shrunk by chance shrinks to nothing. So it is measured seldom, and falls only so far.
INTERVAL = 0.1  # of the budget
MOST_SHRINKAGE = 10  # against the objective that shrank least
COLLAPSE = 30  # a range that has just shrunk so much more keeps its span, to let it open again
MOST_GROWTH = 2  # that a look ahead expects of one interval


def scaling_parameter() -> Any:
    return parameter(
        "none",
        "Take the objectives in their own units, as published, or divide each by its range.",
        symbol="Scaling",
        equation=r"f \leftarrow (f - z^{\text{ideal}}) \,/\, (z^{\text{nadir}} - z^{\text{ideal}})",
        choices=("none", "range"),
    )


def is_unscaled(algorithm: Algorithm) -> bool:
    """Whether the objectives' units sway this algorithm, and `with_scaling` would mend that."""
    return algorithm.values().get("scaling") == "none"


def with_scaling(algorithm: Algorithm) -> Algorithm:
    change: dict[str, Any] = {"scaling": "range"}
    return replace(algorithm, **change) if is_unscaled(algorithm) else algorithm


@dataclass
class Ranges:
    """Each objective's estimated nadir less its ideal. The nadir is the population's worst."""

    span: Floats  # what the objectives are divided by; 1 until they are measured
    interval: float = INTERVAL
    look_ahead: float = 0  # a growing range is taken as it would be after so many intervals
    measured: Floats | None = None  # the ranges last time
    measured_at: int = 0  # evaluations spent by then

    def follow(
        self, scaling: str, search: Search, population: Population, ideal: Floats | None = None
    ) -> None:
        """Measure again, if it is time. With no ideal point, the population's best serves."""
        if scaling == "none":
            if self.measured is not None:  # a fork has turned it off
                self.span, self.measured = np.ones(search.n_obj), None
        elif self.measured is None:
            self._begin(population)
        elif search.n_evals - self.measured_at >= self.interval * search.max_evals:
            self.measured_at = search.n_evals
            if len(F := population.feasible_first(0).F) > 1:
                ranges = F.max(axis=0) - (F.min(axis=0) if ideal is None else ideal)
                self.span, self.measured = self._next_span(ranges, self.measured), ranges

    def _begin(self, population: Population) -> None:
        """Where the feasible are too few to show the units, the infeasible help."""
        for F in (
            population.F[population.violation == 0],
            population.F[population.violation < np.inf],
        ):
            if len(F) and (ranges := np.ptp(F, axis=0)).any():
                self.span, self.measured = np.where(ranges > 0, ranges, 1.0), ranges
                if ranges.all():
                    return

    def _next_span(self, ranges: Floats, last: Floats) -> Floats:
        growth = np.divide(ranges, last, out=np.ones_like(last), where=last > 0)
        estimate = ranges * growth.clip(1, MOST_GROWTH) ** self.look_ahead
        alike = self.span * (estimate / self.span).max()  # had all shrunk as little
        collapsed = (ranges == 0) | (growth < min(growth.max(), 1) / COLLAPSE)
        return np.where(collapsed, self.span, np.maximum(estimate, alike / MOST_SHRINKAGE))
