"""Scores on a problem with no known front: against the union of the runs compared."""

from collections.abc import Iterable
from dataclasses import replace

import numpy as np

from moiff.arrays import Floats
from moiff.indicators import INDICATORS, Ruler
from moiff.problems import Problem
from moiff.problems.fronts import DENSE_POINTS


def union_ruler(sets: Iterable[Floats], problem: Problem) -> Ruler | None:
    """None if no set has a point.

    Every run meets every reference point, so a large union is thinned to the size of a dense
    front. That keeps the time in proportion to the runs. The scale and HV's box stay the union's.
    """
    found = [F for F in sets if len(F)]
    if not found:
        return None
    ruler = Ruler.from_union(found, problem.maximize)
    if len(ruler.reference) <= DENSE_POINTS:
        return ruler
    # Evenly through the sorted points, so that the order of the runs plays no part.
    order = np.lexsort(ruler.reference.T)
    kept = order[np.linspace(0, len(order) - 1, DENSE_POINTS).round().astype(int)]
    return replace(ruler, reference=ruler.reference[kept])


def values_under(
    union: Ruler | None, F: Floats, names: Iterable[str] = INDICATORS, quick: bool = False
) -> dict[str, float]:
    """With no ruler nothing was feasible, so every indicator is at its worst."""
    if union is None:
        return {name: INDICATORS[name].worst for name in names}
    return union.score(F, names, quick)[0]
