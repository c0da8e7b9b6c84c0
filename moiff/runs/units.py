"""Whether the objectives' units, rather than the algorithms, would decide a comparison."""

from collections.abc import Iterable

import numpy as np

from moiff.algorithms import Algorithm
from moiff.algorithms.scaling import is_unscaled
from moiff.arrays import Floats
from moiff.problems import Problem

# WFG's objectives differ by a factor of M. Unscaled algorithms cope with 5, but not with 8.
GREAT_RATIO = 7


def units_remark(problem: Problem, front: Floats, algorithms: Iterable[Algorithm]) -> str:
    """A warning if the front's ranges differ greatly and some algorithm takes them as they are."""
    titles = list(dict.fromkeys(each.title for each in algorithms if is_unscaled(each)))
    if not titles or len(front) < 2:
        return ""
    ranges = np.ptp(front, axis=0)
    # An objective that is constant, but for rounding, has no range to compare.
    ranges[ranges <= 1e-12 * abs(front).max(axis=0)] = np.nan
    if np.isnan(ranges).all():
        return ""
    widest, narrowest = np.nanargmax(ranges), np.nanargmin(ranges)
    ratio = float(f"{ranges[widest] / ranges[narrowest]:.2g}")
    if ratio < GREAT_RATIO:
        return ""
    names, (*others, last) = problem.objective_names, titles
    who = f"{', '.join(others)} and {last} do" if others else f"{last} does"
    return (
        f"{names[widest]} spans about {ratio:,.0f} times the range of {names[narrowest]}, "
        f"and {who} not scale the objectives."
    )
