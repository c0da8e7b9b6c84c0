"""The way into a selection and out of it. Each is one kernel, as calls cost a small run most."""

import numpy as np

from moiff.algorithms.moiff.selection import Selection
from moiff.algorithms.population import Population
from moiff.arrays import Floats, Ints
from moiff.decomposition.association import associate, vol_and_knee
from moiff.decomposition.normalisation import Scale, normalise
from moiff.decomposition.placement import Placement
from moiff.decomposition.weights import Weights
from moiff.kernels.compiler import kernel


def place_contenders(
    F: Floats, rows: Ints, front: Ints, scale: Scale, weights: Weights
) -> tuple[Scale, Placement]:
    """Normalise these rows of F (Eq 7), and score each on its nearest vector (Eq 8 to 12)."""
    new_scale, placed = _place(F, rows, front, *scale, weights.unit)
    return Scale(*new_scale), Placement(*placed)


def survivors_of(chosen: Selection) -> tuple[Population, Floats, Ints]:
    """The next population, with its normalised points and its niches."""
    pool, placed = chosen.pool, chosen.placement
    X, F, violation, points, niche = _survivors(
        pool.X, pool.F, pool.violation, placed.points, placed.niche,
        chosen.shortlist.rows, chosen.survivors,
    )  # fmt: skip
    return Population(X, F, violation), points, niche


@kernel
def _place(
    F: Floats, rows: Ints, front: Ints, ideal: Floats, span: Floats, extremes: Floats, unit: Floats
) -> tuple[tuple[Floats, Floats, Floats], tuple[Floats, Ints, Floats, Floats, Floats, Floats]]:
    ideal, span, extremes, points = normalise(_take(F, rows), front, ideal, span, extremes)
    niche, d1, d2 = associate(points, unit)
    vol, knee = vol_and_knee(points, d1, d2)
    return (ideal, span, extremes), (points, niche, d1, d2, vol, knee)


@kernel
def _survivors(
    X: Floats, F: Floats, violation: Floats, points: Floats, niche: Ints, rows: Ints, kept: Ints
) -> tuple[Floats, Floats, Floats, Floats, Ints]:
    """`points` and `niche` are the contenders'; `rows` and `kept` are rows of the pool."""
    n = len(kept)
    contender_at, contenders = np.empty(len(X), np.int64), np.empty(n, np.int64)
    for place in range(len(rows)):
        contender_at[rows[place]] = place
    kept_violation, kept_niche = np.empty(n), np.empty(n, np.int64)
    for i in range(n):
        contenders[i] = contender_at[kept[i]]
        kept_violation[i], kept_niche[i] = violation[kept[i]], niche[contenders[i]]
    return _take(X, kept), _take(F, kept), kept_violation, _take(points, contenders), kept_niche


@kernel
def _take(matrix: Floats, rows: Ints) -> Floats:
    taken = np.empty((len(rows), matrix.shape[1]))
    for i in range(len(rows)):
        row = np.uint64(rows[i])
        for j in range(matrix.shape[1]):
            taken[i, j] = matrix[row, j]
    return taken
