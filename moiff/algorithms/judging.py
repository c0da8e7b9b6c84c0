"""What a problem's outputs mean: minimised objectives, a violation, or a failed evaluation.

A function marks a failure by NaN, by infinity, or by a huge number such as 10³⁰. Taken at its word,
one such number would set the scale of its objective, and all real differences would vanish.
"""

import numpy as np

from moiff.arrays import Floats
from moiff.kernels.compiler import inline, kernel

# A mark is at least this large, and this many times larger than all ordinary values.
SMALLEST_MARK = 1e9 - 1
MARK_RATIO = 1e6


def failure_levels(F: Floats) -> Floats:
    """For each objective, the size from which a value marks a failure. F is the first population's.

    Rows are compared by their largest value, as a single objective may span many powers of ten.
    """
    F = F[np.isfinite(F).all(axis=1)]
    size = np.abs(F).max(axis=1)
    level = np.inf
    for each in np.sort(size[size > 0]).tolist():
        if each >= level:
            break
        level = max(MARK_RATIO * each, SMALLEST_MARK)
    ordinary = F[size < level]
    # An objective that has shown only one value may have two, such as the cost of building or not.
    varies = (ordinary != ordinary[:1]).any(axis=0) | (len(ordinary) == 1)
    return np.where(varies, level, np.inf)


@inline
def violation_of(Y: Floats, row: int, levels: Floats) -> float:
    """A row's summed constraint violation. It is infinite if the evaluation failed."""
    total, marked = 0.0, False
    for column in range(Y.shape[1]):
        value = Y[row, column]
        if column >= len(levels) and value <= 0:  # met, even if by an infinite margin
            continue
        if not abs(value) < np.inf:
            return np.inf
        if column >= len(levels):
            total += value
        else:
            marked |= abs(value) >= levels[column]
    # Where a constraint is broken too, its violation still leads the way back.
    return np.inf if marked and total == 0 else total


@kernel
def judge(Y: Floats, signs: Floats, levels: Floats) -> tuple[Floats, Floats, int]:
    """A problem's outputs as minimised objectives, violations, and the count of failed rows."""
    n, n_obj = len(Y), len(signs)
    F, violation = np.empty((n, n_obj)), np.zeros(n)
    n_ordinary = n_invalid = 0
    for m in range(n_obj):
        sign, level = signs[m], levels[m]
        for i in range(n):
            F[i, m] = sign * Y[i, m]
            n_ordinary += abs(Y[i, m]) < level
    if n_ordinary < Y.size:  # there are constraints, or failures
        for i in range(n):
            violation[i] = violation_of(Y, i, levels)
            n_invalid += violation[i] == np.inf
    if n_invalid:
        _make_finite(F, violation)
    return F, violation, n_invalid


@kernel
def _make_finite(F: Floats, violation: Floats) -> None:
    """Failed rows take the batch's worst values, so that no geometry meets a NaN."""
    for m in range(F.shape[1]):
        worst = -np.inf
        for i in range(len(F)):
            if violation[i] < np.inf:
                worst = max(worst, F[i, m])
        for i in range(len(F)):
            if violation[i] == np.inf:
                F[i, m] = worst if worst > -np.inf else 0.0
