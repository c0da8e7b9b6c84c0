"""The ZDT problems (Zitzler, Deb and Thiele, 2000), of two objectives.

The first variable gives f1. The others give the distance g from the front, where g = 1.
"""

from collections.abc import Callable

import moocore
import numpy as np

from moiff import checks, limits
from moiff.arrays import Floats
from moiff.kernels.compiler import inline, kernel
from moiff.problems.fronts import DENSE_POINTS
from moiff.problems.functions import CompiledFunction, ProblemKernel
from moiff.problems.problem import KnownFront, Problem, ProblemEntry
from moiff.problems.waves import cos_pi

BUDGET = 25_000  # 250 generations of 100, as in that paper
ZDT6_LEAST_F1 = 0.2807753188


@inline
def _mean_of_the_rest(X: Floats, i: int) -> float:
    total = 0.0
    for j in range(1, X.shape[1]):
        total += X[i, j]
    return total / (X.shape[1] - 1)


@kernel
def zdt1(X: Floats, F: Floats, data: Floats) -> None:
    for i in range(len(X)):
        f1, g = X[i, 0], 1 + 9 * _mean_of_the_rest(X, i)
        F[i, 0], F[i, 1] = f1, g * (1 - np.sqrt(f1 / g))


@kernel
def zdt2(X: Floats, F: Floats, data: Floats) -> None:
    for i in range(len(X)):
        f1, g = X[i, 0], 1 + 9 * _mean_of_the_rest(X, i)
        F[i, 0], F[i, 1] = f1, g - f1 * f1 / g


@kernel
def zdt3(X: Floats, F: Floats, data: Floats) -> None:
    zdt1(X, F, data)
    for i in range(len(X)):
        F[i, 1] -= X[i, 0] * np.sin(10 * np.pi * X[i, 0])


@kernel
def zdt4(X: Floats, F: Floats, data: Floats) -> None:
    for i in range(len(X)):
        f1, g = X[i, 0], 1.0
        for j in range(1, X.shape[1]):
            g += X[i, j] * X[i, j] + 10 * (1 - cos_pi(4 * X[i, j]))
        F[i, 0], F[i, 1] = f1, g * (1 - np.sqrt(f1 / g))


@kernel
def zdt6(X: Floats, F: Floats, data: Floats) -> None:
    for i in range(len(X)):
        f1 = 1 - np.exp(-4 * X[i, 0]) * np.sin(6 * np.pi * X[i, 0]) ** 6.0
        g = 1 + 9 * _mean_of_the_rest(X, i) ** 0.25
        F[i, 0], F[i, 1] = f1, g - f1 * f1 / g


def _convex() -> Floats:
    f1 = np.linspace(0, 1, DENSE_POINTS)
    return np.column_stack([f1, 1 - np.sqrt(f1)])


def _concave(least_f1: float = 0.0) -> Floats:
    f1 = np.linspace(least_f1, 1, DENSE_POINTS)
    return np.column_stack([f1, 1 - f1**2])


def _pieces() -> Floats:
    f1 = np.linspace(0, 1, 4 * DENSE_POINTS)  # about a quarter of the wave is not dominated
    wave = np.column_stack([f1, 1 - np.sqrt(f1) - f1 * np.sin(10 * np.pi * f1)])
    return wave[moocore.is_nondominated(wave)]


def _entry(
    function: ProblemKernel,
    usual_n_var: int,
    front: Callable[[], Floats],
    hint: str,
    distance_bounds: tuple[float, float] = (0, 1),
) -> ProblemEntry:
    name = function.__name__

    def build(n_obj: int, n_var: int = usual_n_var) -> Problem:
        n_var = checks.whole_number("n_var", n_var, 2, limits.MAX_VARIABLES)
        lower, upper = np.array([(0, 1), *[distance_bounds] * (n_var - 1)]).T
        compiled = CompiledFunction(function, n_obj)
        return Problem(
            name, n_obj, lower, upper, compiled, known_front=KnownFront(front), budget=BUDGET
        )

    return ProblemEntry(name, name.upper(), hint, build, 2, options=("n_var",), suite="zdt")


ZDT = (
    _entry(zdt1, 30, _convex, "A smooth convex front, and a good place to start."),
    _entry(zdt2, 30, _concave, "A concave front, of which a weighted sum finds only the ends."),
    _entry(zdt3, 30, _pieces, "A front in five separate pieces."),
    _entry(zdt4, 10, _convex, "ZDT1's front behind billions of local fronts.", (-5, 5)),
    _entry(
        zdt6,
        10,
        lambda: _concave(ZDT6_LEAST_F1),
        "A concave front, with solutions that crowd towards one end of it.",
    ),
)
