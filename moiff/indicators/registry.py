"""Each indicator, declared once. Curves, files, studies, tables and plots follow this list."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from moiff.arrays import Floats
from moiff.indicators.distance import mean_distance_to_nearest
from moiff.indicators.hypervolume import hypervolume


@dataclass(frozen=True)
class Quantity:
    """A number by which runs are compared."""

    name: str
    title: str
    meaning: str
    lower_is_better: bool
    log_scale: bool
    digits: str  # a format specification

    @property
    def axis(self) -> str:
        return f"{self.title} ({'lower' if self.lower_is_better else 'higher'} is better)"

    def loss(self, value: float) -> float:
        """The value, signed so that less is better."""
        return value if self.lower_is_better else -value

    def text(self, value: float) -> str:
        return format(value, self.digits)


@dataclass(frozen=True)
class Indicator(Quantity):
    """A score of a set of solutions.

    `function(points, reference, corner, quick)` gives the score and its standard error. It gets
    the set's non-dominated points, and the ruler's reference set and the far corner of its box,
    all minimised. With `quick`, an estimate may take fewer samples.
    """

    function: Callable[[Floats, Floats, Floats, bool], tuple[float, float]]
    worst: float  # the score of an empty set
    estimated: bool = False  # whether its error can be above 0


def _igd(points: Floats, reference: Floats, corner: Floats, quick: bool) -> tuple[float, float]:
    return mean_distance_to_nearest(reference, points, False), 0.0


def _hv(points: Floats, reference: Floats, corner: Floats, quick: bool) -> tuple[float, float]:
    return hypervolume(points / corner, quick)


def _igd_plus(
    points: Floats, reference: Floats, corner: Floats, quick: bool
) -> tuple[float, float]:
    return mean_distance_to_nearest(reference, points, True), 0.0


_DECLARED = (
    Indicator(
        "igd",
        "IGD",
        "The mean distance from each reference point to the nearest solution.",
        lower_is_better=True,
        log_scale=True,
        digits="#.4g",
        function=_igd,
        worst=np.inf,
    ),
    Indicator(
        "hv",
        "HV",
        "The share of the ruler's box that the solutions dominate.",
        lower_is_better=False,
        log_scale=False,
        digits=".4f",
        function=_hv,
        worst=0.0,
        estimated=True,
    ),
    # Ishibuchi, Masuda, Tanigaki and Nojima (2015)
    Indicator(
        "igd_plus",
        "IGD+",
        "As IGD, but a distance counts only the objectives in which the solution is worse.",
        lower_is_better=True,
        log_scale=True,
        digits="#.4g",
        function=_igd_plus,
        worst=np.inf,
    ),
)
INDICATORS = {indicator.name: indicator for indicator in _DECLARED}
