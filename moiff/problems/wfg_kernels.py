"""The WFG objectives (Huband, Hingston, Barone and While, 2006).

Each problem scales its variables to y in [0, 1], transforms them, reduces them to M − 1
positions and one distance t, and lays those on a shape. `data[0]` is k, the number of position
variables. The transformations keep the names that they have in that paper.

A range from `max(start, 0)` tells the compiler that no index is negative, so it can vectorise.
"""

import numpy as np

from moiff.arrays import Floats
from moiff.kernels.compiler import inline, kernel
from moiff.problems.waves import cos_pi

OPTIMUM = 0.35
CONCAVE, MIXED, DISCONNECTED, DEGENERATE = range(4)


@kernel
def _scaled(X: Floats) -> Floats:
    Y = np.empty(X.shape)
    for i in range(len(X)):
        for j in range(X.shape[1]):
            Y[i, j] = X[i, j] / (2 * (j + 1))
    return Y


@inline
def _from_optimum(y: float) -> float:
    """0 at the optimum, rising evenly to 1 at either bound."""
    return (y - OPTIMUM) / (1 - OPTIMUM if y > OPTIMUM else -OPTIMUM)


@inline
def _s_linear(Y: Floats, start: int) -> None:
    for i in range(len(Y)):
        for j in range(max(start, 0), Y.shape[1]):
            Y[i, j] = _from_optimum(Y[i, j])


@inline
def _s_decept(Y: Floats, stop: int) -> None:
    """A narrow well at the optimum, and false minima at both bounds."""
    a, b, c = OPTIMUM, 0.001, 0.05
    for i in range(len(Y)):
        for j in range(stop):
            y = Y[i, j]
            left = np.floor(y - a + b) * (1 - c + (a - b) / b) / (a - b)
            right = np.floor(a + b - y) * (1 - c + (1 - a - b) / b) / (1 - a - b)
            Y[i, j] = 1 + (abs(y - a) - b) * (left + right + 1 / b)


@inline
def _s_multi(Y: Floats, start: int, hill: float) -> None:
    """Thirty local minima on each side of the optimum."""
    for i in range(len(Y)):
        for j in range(max(start, 0), Y.shape[1]):
            away = _from_optimum(Y[i, j]) / 2
            wave = cos_pi(122 * (0.5 - away))
            Y[i, j] = (1 + wave + 4 * hill * away * away) / (hill + 2)


@inline
def _b_flat(y: float) -> float:
    """Rounded to 4 decimals: WFG1's power 0.02 would turn an error of 1e-16 into 0.48."""
    a, b, c = 0.8, 0.75, 0.85
    flat = a - a * max(b - y, 0.0) / b + (1 - a) * max(y - c, 0.0) / (1 - c)
    return np.rint(flat * 1e4) / 1e4


@inline
def _b_param(y: float, mean: float) -> float:
    """y to a power from 0.02 to 50, which the mean of other variables decides."""
    a = 0.98 / 49.98
    return y ** (0.02 + 49.98 * (a - (1 - 2 * mean) * abs(np.floor(0.5 - mean) + a)))


@inline
def _bias_by_following(Y: Floats, stop: int) -> None:
    last = Y.shape[1] - 1
    for i in range(len(Y)):
        total = Y[i, last]
        for j in range(last - 1, -1, -1):
            y = Y[i, j]
            if j < stop:
                Y[i, j] = _b_param(y, total / (last - j))
            total += y


@inline
def _r_nonsep(Y: Floats, i: int, start: int, stop: int) -> float:
    size, total = stop - start, 0.0
    for j in range(max(start, 0), stop):
        gaps = 0.0
        for other in range(max(start, 0), j):
            gaps += abs(Y[i, j] - Y[i, other])
        total += Y[i, j] + 2 * gaps
    half = (size + 1) // 2
    return total / (half * (1 + 2 * size - 2 * half))


@inline
def _r_sum(Y: Floats, i: int, start: int, stop: int, weighted: bool) -> float:
    total = weights = 0.0
    for j in range(max(start, 0), stop):
        weight = j + 1.0 if weighted else 1.0
        total += weight * Y[i, j]
        weights += weight
    return total / weights


@kernel
def _finish(Y: Floats, F: Floats, k: int, stop: int, separable: bool, shape: int) -> None:
    """Reduce columns [0, k) to the positions and [k, stop) to the distance, then shape them."""
    last = F.shape[1] - 1
    group = k // last
    t = np.empty(last + 1)
    for i in range(len(Y)):
        for m in range(last + 1):
            start, end = m * group, (m + 1) * group if m < last else stop
            if separable:
                t[m] = _r_sum(Y, i, start, end, shape == MIXED)
            else:
                t[m] = _r_nonsep(Y, i, start, end)
            t[m] = min(max(t[m], 0.0), 1.0)
        _shape(t, F, i, shape)


@inline
def _shape(t: Floats, F: Floats, i: int, shape: int) -> None:
    last = len(t) - 1
    distance, rest = t[last], 1.0
    for j in range(last):
        x = t[j]
        if shape == DEGENERATE:
            x = x if j == 0 else 0.5 + distance * (x - 0.5)
            here, onward = 1 - x, x
        elif shape == CONCAVE:
            here, onward = np.cos(x * np.pi / 2), np.sin(x * np.pi / 2)
        else:
            here, onward = 1 - np.sin(x * np.pi / 2), 1 - np.cos(x * np.pi / 2)
        if j == 0 and shape == MIXED:
            here = 1 - x - np.cos(10 * np.pi * x + np.pi / 2) / (10 * np.pi)
        if j == 0 and shape == DISCONNECTED:
            here = 1 - x * np.cos(5 * np.pi * x) ** 2.0
        F[i, last - j] = distance + 2 * (last - j + 1) * rest * here
        rest *= onward
    F[i, 0] = distance + 2 * rest


@kernel
def _paired(X: Floats, F: Floats, k: int, shape: int) -> None:
    """WFG2 and WFG3, whose distance variables count in pairs."""
    Y, pairs = _scaled(X), (X.shape[1] - k) // 2
    _s_linear(Y, k)
    for i in range(len(Y)):
        for pair in range(pairs):
            Y[i, k + pair] = _r_nonsep(Y, i, k + 2 * pair, k + 2 * pair + 2)
    _finish(Y, F, k, k + pairs, True, shape)


@kernel
def wfg1(X: Floats, F: Floats, data: Floats) -> None:
    Y, k = _scaled(X), int(data[0])
    _s_linear(Y, k)
    for i in range(len(Y)):
        for j in range(Y.shape[1]):
            Y[i, j] = (Y[i, j] if j < k else _b_flat(Y[i, j])) ** 0.02
    _finish(Y, F, k, Y.shape[1], True, MIXED)


@kernel
def wfg2(X: Floats, F: Floats, data: Floats) -> None:
    _paired(X, F, int(data[0]), DISCONNECTED)


@kernel
def wfg3(X: Floats, F: Floats, data: Floats) -> None:
    _paired(X, F, int(data[0]), DEGENERATE)


@kernel
def wfg4(X: Floats, F: Floats, data: Floats) -> None:
    Y = _scaled(X)
    _s_multi(Y, 0, 10.0)
    _finish(Y, F, int(data[0]), Y.shape[1], True, CONCAVE)


@kernel
def wfg5(X: Floats, F: Floats, data: Floats) -> None:
    Y = _scaled(X)
    _s_decept(Y, Y.shape[1])
    _finish(Y, F, int(data[0]), Y.shape[1], True, CONCAVE)


@kernel
def wfg6(X: Floats, F: Floats, data: Floats) -> None:
    Y, k = _scaled(X), int(data[0])
    _s_linear(Y, k)
    _finish(Y, F, k, Y.shape[1], False, CONCAVE)


@kernel
def wfg7(X: Floats, F: Floats, data: Floats) -> None:
    Y, k = _scaled(X), int(data[0])
    _bias_by_following(Y, k)
    _s_linear(Y, k)
    _finish(Y, F, k, Y.shape[1], True, CONCAVE)


@kernel
def wfg8(X: Floats, F: Floats, data: Floats) -> None:
    Y, k = _scaled(X), int(data[0])
    for i in range(len(Y)):
        total = 0.0
        for j in range(Y.shape[1]):
            y = Y[i, j]
            if j >= k:
                Y[i, j] = _b_param(y, total / j)
            total += y
    _s_linear(Y, k)
    _finish(Y, F, k, Y.shape[1], True, CONCAVE)


@kernel
def wfg9(X: Floats, F: Floats, data: Floats) -> None:
    Y, k = _scaled(X), int(data[0])
    _bias_by_following(Y, Y.shape[1] - 1)
    _s_decept(Y, k)
    _s_multi(Y, k, 95.0)
    _finish(Y, F, k, Y.shape[1], False, CONCAVE)
