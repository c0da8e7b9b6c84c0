"""Eq 7: objectives scaled so that the ideal point is 0 and the estimated nadir is 1."""

from typing import NamedTuple

import numpy as np

from moiff.arrays import Floats, Ints
from moiff.decomposition.linear import solve_for_ones
from moiff.kernels.compiler import kernel

# Closer to an axis than this counts as on it, so that convergence picks the extreme point.
ON_AXIS = 1e-3
OFF_AXIS_PENALTY = 1e6
# A range below this share of the population's counts as zero.
NO_RANGE = 1e-6


class Scale(NamedTuple):
    """What normalisation remembers from one selection to the next."""

    ideal: Floats
    span: Floats  # nadir − ideal
    extremes: Floats  # one point for each axis, in raw objectives; none at the start

    @classmethod
    def unknown(cls, n_obj: int) -> "Scale":
        return cls(np.full(n_obj, np.inf), np.ones(n_obj), np.empty((0, n_obj)))

    def updated(self, F: Floats, front: Ints) -> tuple["Scale", Floats]:
        """The scale once it has seen F, and F in that scale. `front` is each row's front."""
        ideal, span, extremes, normalised = normalise(F, front, *self)
        return Scale(ideal, span, extremes), normalised


@kernel
def normalise(
    F: Floats, front: Ints, old_ideal: Floats, old_span: Floats, old_extremes: Floats
) -> tuple[Floats, Floats, Floats, Floats]:
    n, n_obj = F.shape
    ideal, reach, front_reach = np.empty(n_obj), np.empty(n_obj), np.empty(n_obj)
    for m in range(n_obj):
        least, worst, worst_of_front = old_ideal[m], -np.inf, -np.inf
        for i in range(n):
            least, worst = min(least, F[i, m]), max(worst, F[i, m])
            if front[i] == 0:
                worst_of_front = max(worst_of_front, F[i, m])
        ideal[m] = least
        reach[m] = worst - least if worst > least else 1.0
        has_range = worst_of_front - least > NO_RANGE * reach[m]
        front_reach[m] = worst_of_front - least if has_range else reach[m]

    # Extreme points are judged in the last scale, so the objectives' units never matter.
    unit = old_span if len(old_extremes) else front_reach
    extremes = extreme_points(F, front, old_extremes, ideal, unit)
    span = intercepts(extremes, ideal, unit)
    usable = True
    for m in range(n_obj):
        usable = usable and NO_RANGE * front_reach[m] < span[m] < np.inf
    for m in range(n_obj):
        span[m] = min(span[m], reach[m]) if usable else front_reach[m]

    normalised = np.empty((n, n_obj))
    for i in range(n):
        for m in range(n_obj):
            normalised[i, m] = (F[i, m] - ideal[m]) / span[m]
    return ideal, span, extremes, normalised


@kernel
def extreme_points(F: Floats, front: Ints, old: Floats, ideal: Floats, unit: Floats) -> Floats:
    """For each axis, the old extreme or non-dominated row that lies closest along it."""
    n_obj = F.shape[1]
    extremes, best, scaled = np.empty((n_obj, n_obj)), np.empty(n_obj), np.empty(n_obj)
    for axis in range(n_obj):
        best[axis] = np.inf
    for i in range(-len(old), len(F)):
        if i >= 0 and front[i] > 0:
            continue
        largest = second = 0.0
        for m in range(n_obj):
            value = ((old[i, m] if i < 0 else F[i, m]) - ideal[m]) / unit[m]
            scaled[m] = value if value >= ON_AXIS else 0.0
            largest, second = max(largest, scaled[m]), max(second, min(largest, scaled[m]))
        for axis in range(n_obj):
            off_axis = second if scaled[axis] == largest else largest
            achievement = max(scaled[axis], OFF_AXIS_PENALTY * off_axis)
            if achievement < best[axis] or best[axis] == np.inf:
                best[axis] = achievement
                for m in range(n_obj):
                    extremes[axis, m] = old[i, m] if i < 0 else F[i, m]
    return extremes


@kernel
def intercepts(extremes: Floats, ideal: Floats, unit: Floats) -> Floats:
    """How far from the ideal point the hyperplane through the extremes meets each axis."""
    n_obj = len(ideal)
    scaled = np.empty((n_obj, n_obj))
    for axis in range(n_obj):
        for m in range(n_obj):
            scaled[axis, m] = (extremes[axis, m] - ideal[m]) / unit[m]
    span = solve_for_ones(scaled)
    for m in range(n_obj):
        span[m] = unit[m] / span[m]
    return span
