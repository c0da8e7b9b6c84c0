"""Which weight vector each point belongs to, and how good it is there (Eq 8 to 12)."""

import numpy as np

from moiff.arrays import Floats, Ints
from moiff.decomposition.linear import as_columns, dot
from moiff.decomposition.sorting import indices
from moiff.kernels.compiler import kernel
from moiff.kernels.simd import WIDTH, if_less, lane_matrix, maximum, splat, store

NOBODY = -1


@kernel
def associate(points: Floats, unit: Floats) -> tuple[Ints, Floats, Floats]:
    """Each point's niche (its nearest weight vector), with d1 (Eq 8) and d2 (Eq 9) on it.

    The points are measured from the ideal point. As d1² + d2² is a point's squared length,
    the least d2 is the largest d1, and the search is a matrix product.
    """
    n = len(points)
    columns = as_columns(points, indices(n))
    found = lane_matrix(2, n, 0.0)
    for start in range(0, n, WIDTH):
        nearest, longest = splat(0.0), splat(0.0)
        for vector in range(len(unit)):
            along = dot(unit, vector, columns, start)
            nearest, longest = if_less(longest, along, vector, nearest), maximum(longest, along)
        store(found, 0, start, nearest)
        store(found, 1, start, longest)
    niche, d1, d2 = np.empty(n, np.int64), np.empty(n), np.empty(n)
    for i in range(n):
        niche[i], d1[i] = int(found[0, i]), found[1, i]
        squared = 0.0
        for m in range(points.shape[1]):
            across = points[i, m] - d1[i] * unit[niche[i], m]
            squared += across * across
        d2[i] = np.sqrt(squared)
    return niche, d1, d2


@kernel
def vol_and_knee(points: Floats, d1: Floats, d2: Floats) -> tuple[Floats, Floats]:
    """VOL = d1 · d2^(M−1) (Eq 10) and KNEE = (Σf − 1)/√M + d2 (Eq 11, 12). Less is better."""
    n, n_obj = points.shape
    vol, knee = np.empty(n), np.empty(n)
    for i in range(n):
        volume, total = d1[i], points[i, 0]
        for m in range(1, n_obj):
            volume *= d2[i]
            total += points[i, m]
        vol[i] = volume
        knee[i] = (total - 1) / np.sqrt(n_obj) + d2[i]
    return vol, knee


@kernel
def niche_winners(niche: Ints, score: Floats, violation: Floats, n_vectors: int) -> Ints:
    """Each weight vector's member with the least violation, then the least score; or NOBODY."""
    winner = np.empty(n_vectors, np.int64)
    for vector in range(n_vectors):
        winner[vector] = NOBODY
    for i in range(len(niche)):
        rival = winner[niche[i]]
        if (
            rival == NOBODY
            or violation[i] < violation[rival]
            or (violation[i] == violation[rival] and score[i] < score[rival])
        ):
            winner[niche[i]] = i
    return winner
