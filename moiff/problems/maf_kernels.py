"""The objectives of MaF (Cheng, Li, Tian, Zhang, Yang, Jin and Yao, 2017) that are its own.

Up to MaF6, the first M − 1 variables choose a position on the front, as in DTLZ.
"""

import numpy as np

from moiff.arrays import Floats
from moiff.kernels.compiler import kernel
from moiff.problems.dtlz_kernels import on_sphere, rugged_distance, smooth_distance


@kernel
def maf1(X: Floats, F: Floats, data: Floats) -> None:
    last = F.shape[1] - 1
    for i in range(len(X)):
        scale, rest = 1 + smooth_distance(X, i, last + 1), 1.0
        for j in range(last):
            F[i, last - j] = scale * (1 - rest * (1 - X[i, j]))
            rest *= X[i, j]
        F[i, 0] = scale * (1 - rest)


@kernel
def maf2(X: Floats, F: Floats, data: Floats) -> None:
    """Each objective has a block of the distance variables to itself."""
    last, n_var = F.shape[1] - 1, X.shape[1]
    block = (n_var - last) // (last + 1)
    for i in range(len(X)):
        rest = 1.0
        for j in range(last):
            angle = (X[i, j] / 2 + 0.25) * np.pi / 2
            F[i, last - j] = rest * np.sin(angle)
            rest *= np.cos(angle)
        F[i, 0] = rest
        for m in range(last + 1):
            start, g = last + m * block, 0.0
            for j in range(start, start + block if m < last else n_var):
                g += (X[i, j] - 0.5) * (X[i, j] - 0.5) / 4
            F[i, m] *= 1 + g


@kernel
def maf3(X: Floats, F: Floats, data: Floats) -> None:
    last = F.shape[1] - 1
    for i in range(len(X)):
        on_sphere(X, F, i, rugged_distance(X, i, last + 1), 1.0, 1.0)
        for m in range(last + 1):
            F[i, m] *= F[i, m]
        for m in range(last):
            F[i, m] *= F[i, m]


@kernel
def maf4(X: Floats, F: Floats, data: Floats) -> None:
    for i in range(len(X)):
        on_sphere(X, F, i, 0.0, 1.0, 1.0)
        scale = 1 + rugged_distance(X, i, F.shape[1])
        for m in range(F.shape[1]):
            scale *= 2
            F[i, m] = scale * (1 - F[i, m])


@kernel
def maf5(X: Floats, F: Floats, data: Floats) -> None:
    for i in range(len(X)):
        on_sphere(X, F, i, smooth_distance(X, i, F.shape[1]), 100.0, 1.0)
        scale = 1.0
        for m in range(F.shape[1] - 1, -1, -1):
            scale *= 2
            F[i, m] *= scale


@kernel
def maf6(X: Floats, F: Floats, data: Floats) -> None:
    for i in range(len(X)):
        g = smooth_distance(X, i, F.shape[1])
        on_sphere(X, F, i, 100 * g, 1.0, g / (1 + g))


@kernel
def maf8(X: Floats, F: Floats, data: Floats) -> None:
    """`data` holds the two coordinates of each corner in turn."""
    for i in range(len(X)):
        for m in range(F.shape[1]):
            across, up = X[i, 0] - data[2 * m], X[i, 1] - data[2 * m + 1]
            F[i, m] = np.sqrt(across * across + up * up)


@kernel
def maf13(X: Floats, F: Floats, data: Floats) -> None:
    for i in range(len(X)):
        phase, swing = 2 * np.pi * X[i, 0], 2 * X[i, 1]
        y3 = X[i, 2] - swing * np.sin(phase + 3 * np.pi / 5)
        y4 = X[i, 3] - swing * np.sin(phase + 4 * np.pi / 5)
        y5 = X[i, 4] - swing * np.sin(phase + np.pi)
        a, c = np.pi * X[i, 0] / 2, np.pi * X[i, 1] / 2
        f1 = F[i, 0] = np.sin(a) + 2 * y4 * y4
        f2 = F[i, 1] = np.cos(a) * np.sin(c) + 2 * y5 * y5
        f3 = F[i, 2] = np.cos(a) * np.cos(c) + 2 * y3 * y3
        further = f1 * f1 + f2**10.0 + f3**10.0 + y4 * y4 + y5 * y5
        for m in range(3, F.shape[1]):
            F[i, m] = further
