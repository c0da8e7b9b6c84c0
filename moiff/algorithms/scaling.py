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

    span: Floats  # what objectives are divided by: the range where it is known, else 1
    known: Floats | None = None  # the ranges, once they are measured; 0 where there was none
    measured_at: int = 0  # evaluations spent by then

    @classmethod
    def unknown(cls, n_obj: int) -> "Ranges":
        return cls(np.ones(n_obj))

    def follow(
        self,
        scaling: str,
        search: Search,
        population: Population,
        ideal: Floats | None = None,
        interval: float = INTERVAL,
    ) -> None:
        """Measure again, if it is time. With no ideal point, the population's best serves."""
        if scaling == "none":
            if self.known is not None:  # a fork has turned it off
                self.span, self.known = np.ones(search.n_obj), None
        elif self.known is None or search.n_evals - self.measured_at >= interval * search.max_evals:
            F = population.feasible_first(0).F
            if len(F) > 1:
                self._take(F.max(axis=0) - (F.min(axis=0) if ideal is None else ideal))
                self.measured_at = search.n_evals

    def _take(self, ranges: Floats) -> None:
        if not ranges.any():
            return
        if self.known is not None:
            growth = (ranges / self.span)[self.known > 0].max()
            ranges = np.maximum(ranges, self.known * (growth or 1) / MOST_SHRINKAGE)
        self.span, self.known = np.where(ranges > 0, ranges, 1.0), ranges
