"""The DTLZ objectives (Deb, Thiele, Laumanns and Zitzler, 2005).

The first M − 1 variables choose a position on the front. The others give the distance g from it.
"""

import numpy as np

from moiff.arrays import Floats
from moiff.kernels.compiler import inline, kernel
from moiff.problems.waves import cos_pi


@inline
def rugged_distance(X: Floats, i: int, n_obj: int) -> float:
    total = 0.0
    for j in range(n_obj - 1, X.shape[1]):
        offset = X[i, j] - 0.5
        total += 1 + offset * offset - cos_pi(20 * offset)
    return 100 * total


@inline
def smooth_distance(X: Floats, i: int, n_obj: int) -> float:
    total = 0.0
    for j in range(n_obj - 1, X.shape[1]):
        total += (X[i, j] - 0.5) * (X[i, j] - 0.5)
    return total


@inline
def on_sphere(X: Floats, F: Floats, i: int, g: float, bias: float, squeeze: float) -> None:
    """Row i at radius 1 + g. `squeeze` < 1 pulls every angle but the first to 45 degrees."""
    last = F.shape[1] - 1
    radius = 1 + g
    for j in range(last):
        position = X[i, j] if bias == 1 else X[i, j] ** bias
        if j > 0 and squeeze < 1:
            position = 0.5 + squeeze * (position - 0.5)
        F[i, last - j] = radius * np.sin(position * np.pi / 2)
        radius *= np.cos(position * np.pi / 2)
    F[i, 0] = radius


@kernel
def dtlz1(X: Floats, F: Floats, data: Floats) -> None:
    last = F.shape[1] - 1
    for i in range(len(X)):
        rest = 0.5 * (1 + rugged_distance(X, i, last + 1))
        for j in range(last):
            F[i, last - j] = rest * (1 - X[i, j])
            rest *= X[i, j]
        F[i, 0] = rest


@kernel
def dtlz2(X: Floats, F: Floats, data: Floats) -> None:
    for i in range(len(X)):
        on_sphere(X, F, i, smooth_distance(X, i, F.shape[1]), 1.0, 1.0)


@kernel
def dtlz3(X: Floats, F: Floats, data: Floats) -> None:
    for i in range(len(X)):
        on_sphere(X, F, i, rugged_distance(X, i, F.shape[1]), 1.0, 1.0)


@kernel
def dtlz4(X: Floats, F: Floats, data: Floats) -> None:
    for i in range(len(X)):
        on_sphere(X, F, i, smooth_distance(X, i, F.shape[1]), 100.0, 1.0)


@kernel
def dtlz5(X: Floats, F: Floats, data: Floats) -> None:
    for i in range(len(X)):
        g = smooth_distance(X, i, F.shape[1])
        on_sphere(X, F, i, g, 1.0, g / (1 + g))


@kernel
def dtlz6(X: Floats, F: Floats, data: Floats) -> None:
    for i in range(len(X)):
        g = 0.0
        for j in range(F.shape[1] - 1, X.shape[1]):
            g += X[i, j] ** 0.1
        on_sphere(X, F, i, g, 1.0, g / (1 + g))


@kernel
def dtlz7(X: Floats, F: Floats, data: Floats) -> None:
    last, n_var = F.shape[1] - 1, X.shape[1]
    for i in range(len(X)):
        g = 1.0
        for j in range(last, n_var):
            g += 9 * X[i, j] / (n_var - last)
        F[i, last] = (1 + g) * (last + 1)
        for j in range(last):
            F[i, j] = X[i, j]
            F[i, last] -= X[i, j] * (1 + np.sin(3 * np.pi * X[i, j]))


@kernel
def inverted_dtlz1(X: Floats, F: Floats, data: Floats) -> None:
    """Jain and Deb (2014): each objective is (1 + g)/2, their sum, less DTLZ1's."""
    dtlz1(X, F, data)
    for i in range(len(X)):
        total = 0.0
        for m in range(F.shape[1]):
            total += F[i, m]
        for m in range(F.shape[1]):
            F[i, m] = total - F[i, m]


@kernel
def convex_dtlz2(X: Floats, F: Floats, data: Floats) -> None:
    """Deb and Jain (2014): DTLZ2's objectives to the power 4, and the last one squared."""
    dtlz2(X, F, data)
    last = F.shape[1] - 1
    for i in range(len(X)):
        for m in range(last + 1):
            squared = F[i, m] * F[i, m]
            F[i, m] = squared if m == last else squared * squared
