"""Scalarising functions: a point and a weight vector make one score, and less is better.

A point f is measured from the ideal point. Inverted PBI (Sato, 2014) measures it from the nadir
instead, where d1 points the other way: so θ·d2 − d1 is PBI's own formula, from another origin.
"""

import numpy as np

from moiff import checks
from moiff.arrays import Floats
from moiff.decomposition.weights import unit_rows, without_zeros
from moiff.kernels.compiler import inline, kernel

TITLES = {
    "pbi": "PBI",
    "weighted_sum": "weighted sum",
    "tchebycheff": "Tchebycheff",
    "tchebycheff_classic": "classic Tchebycheff",
    "inverted_pbi": "inverted PBI",
}
FORMULAS = {
    "pbi": "d1 + θ·d2",
    "weighted_sum": "Σ w·f",
    "tchebycheff": "max f/w",
    "tchebycheff_classic": "max w·f, whose best point lies towards 1/w",
    "inverted_pbi": "θ·d2 − d1 from the nadir",
}
SCALARISING = tuple(TITLES)
# Kernels know a function by its place in that list.
PBI, WEIGHTED_SUM, TCHEBYCHEFF, TCHEBYCHEFF_CLASSIC, INVERTED_PBI = range(len(SCALARISING))


@inline
def score(function: int, theta: float, f: Floats, weights: Floats, j: int) -> float:
    """The score of f on row j of `weights`, which for the two PBIs has length 1."""
    if function == PBI or function == INVERTED_PBI:  # noqa: SIM109 (`in` compiles to a loop)
        d1, d2 = _along_and_across(f, weights, j)
        return pbi(d1, d2, theta)
    if function == WEIGHTED_SUM:
        return _weighted_sum(f, weights, j)
    if function == TCHEBYCHEFF:
        return _tchebycheff(f, weights, j)
    return _tchebycheff_classic(f, weights, j)


@inline
def pbi(d1: float, d2: float, theta: float) -> float:
    """The distance along the ray, and a penalty for the distance from it."""
    return d1 + theta * d2


@inline
def _weighted_sum(f: Floats, weights: Floats, j: int) -> float:
    """Σ w·f. Its contours are flat, so on a concave front only the ends can win."""
    total = 0.0
    for m in range(len(f)):
        total += weights[j, m] * f[m]
    return total


@inline
def _tchebycheff(f: Floats, weights: Floats, j: int) -> float:
    """max f/w. The corner of its contour, and so its best point, lies on the ray."""
    worst = -np.inf
    for m in range(len(f)):
        worst = max(worst, f[m] / weights[j, m])
    return worst


@inline
def _tchebycheff_classic(f: Floats, weights: Floats, j: int) -> float:
    """max w·f. Its best point lies on the ray of 1/w, which is uneven from M = 3 on."""
    worst = -np.inf
    for m in range(len(f)):
        worst = max(worst, weights[j, m] * f[m])
    return worst


@inline
def _along_and_across(f: Floats, unit: Floats, j: int) -> tuple[float, float]:
    d1 = squared_length = 0.0
    for m in range(len(f)):
        d1 += f[m] * unit[j, m]
        squared_length += f[m] * f[m]
    return d1, np.sqrt(max(squared_length - d1 * d1, 0.0))


def scalarise(name: str, points: Floats, weights: Floats, theta: float = 5.0) -> Floats:
    """Each point's score on its own row of `weights`. Either may be a single row."""
    function = SCALARISING.index(checks.one_of("scalarising", name, SCALARISING))
    points, weights = np.broadcast_arrays(np.atleast_2d(points), without_zeros(weights))
    weights = unit_rows(weights) if function in (PBI, INVERTED_PBI) else weights
    points, weights = (np.array(each, dtype=float, order="C") for each in (points, weights))
    return _score_rows(function, float(theta), points, weights)


@kernel
def _score_rows(function: int, theta: float, points: Floats, weights: Floats) -> Floats:
    scores = np.empty(len(points))
    for i in range(len(points)):
        scores[i] = score(function, theta, points[i], weights, i)
    return scores
