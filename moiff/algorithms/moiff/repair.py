"""What becomes of a child's variable that leaves its range. The paper does not say."""

from moiff.algorithms.search import Search
from moiff.arrays import Floats
from moiff.kernels.compiler import kernel

BOUND_RULES = ("redraw", "clip", "reflect")
REDRAW, CLIP, REFLECT = range(3)


def repair(search: Search, X: Floats, rule: str) -> Floats:
    """X with every variable inside its range. X itself is left as it is."""
    n_outside = _count_outside(X, search.lower, search.upper)
    if not n_outside:
        return X
    draws = search.rng.random(n_outside if rule == "redraw" else 0)
    return _repair(X, search.lower, search.upper, BOUND_RULES.index(rule), draws)


@kernel
def _count_outside(X: Floats, lower: Floats, upper: Floats) -> int:
    count = 0
    for i in range(len(X)):
        for j in range(X.shape[1]):
            count += (X[i, j] < lower[j]) | (X[i, j] > upper[j])
    return count


@kernel
def _repair(X: Floats, lower: Floats, upper: Floats, rule: int, draws: Floats) -> Floats:
    repaired, used = X.copy(), 0
    for i in range(len(X)):
        for j in range(X.shape[1]):
            value = X[i, j]
            if (value < lower[j]) | (value > upper[j]):
                width = upper[j] - lower[j]
                if rule == REDRAW:
                    value = lower[j] + draws[used] * width
                    used += 1
                elif rule == REFLECT and width > 0:
                    value = upper[j] - abs((value - lower[j]) % (2 * width) - width)
                repaired[i, j] = min(max(value, lower[j]), upper[j])
    return repaired
