"""Exactly N evenly spread weight vectors, for any N.

The vectors repel one another until their Riesz s-energy, the sum of 1/distanceˢ, is low (Blank,
Deb, Dhebar, Bandaru and Seada, 2021). The start and the steps are ours. Stored runs say only
"even", so a change here changes what they mean.
"""

import numpy as np

from moiff.arrays import Floats
from moiff.decomposition.weights import divisions_for, lattice
from moiff.kernels.compiler import kernel

MOST_STEPS, FEWEST_STEPS = 300, 20
WORK = 2e8  # steps × N² × M, so that a large set takes fewer steps
LONGEST_STEP, SHORTEST_STEP = 0.5, 0.005  # as shares of the usual distance between neighbours
SOFT, HARD = 2, 4  # a push falls with the squared distance to the power 2², and later 2⁴


def even_vectors(n_obj: int, n: int) -> Floats:
    """n vectors on the simplex, the corners first. They depend on nothing else."""
    divisions, _ = divisions_for(n_obj, n)
    coarse = lattice(n_obj, divisions)
    coarse = coarse[np.argsort(coarse.max(axis=1) < 1, kind="stable")]
    if len(coarse) == n:
        return coarse

    # Repulsion finds only the nearest minimum, so it starts from the lattices on both sides of n.
    draws = np.random.default_rng(0).random((4 * n, n_obj))
    scattered = np.vstack([np.ones(n_obj), draws * draws * draws])  # mostly near the boundary
    starts = (
        _topped_up(coarse, scattered / scattered.sum(axis=1, keepdims=True), n),
        _topped_up(coarse[:n_obj], lattice(n_obj, divisions + 1), n),
    )
    return max((_relaxed(start, np.sqrt(2) / divisions) for start in starts), key=_least_gap)


def _topped_up(vectors: Floats, candidates: Floats, n: int) -> Floats:
    """The vectors, and again and again the candidate farthest from them, until there are n."""
    chosen, gap = list(vectors), np.full(len(candidates), np.inf)
    for place in range(n):
        if place == len(chosen):
            chosen.append(candidates[gap.argmax()])
        gap = np.minimum(gap, np.square(candidates - chosen[place]).sum(axis=1))
    return np.array(chosen)


def _relaxed(vectors: Floats, spacing: float) -> Floats:
    """Move all but the corners in ever shorter steps, in place."""
    n, n_obj = vectors.shape
    n_steps = int(np.clip(WORK / (n * n * n_obj), FEWEST_STEPS, MOST_STEPS))
    for number, step in enumerate(np.geomspace(LONGEST_STEP, SHORTEST_STEP, n_steps)):
        squarings = SOFT if number < n_steps / 3 else HARD
        push = repulsion(np.ascontiguousarray(vectors.T), spacing, squarings).T
        vectors[n_obj:] = onto_simplex(vectors[n_obj:] + step * push[n_obj:])
    return vectors


def _least_gap(vectors: Floats) -> float:
    """The least squared distance between two of them."""
    return min(
        np.square(vectors[:i] - vectors[i]).sum(axis=1).min() for i in range(1, len(vectors))
    )


@kernel
def repulsion(columns: Floats, spacing: float, squarings: int) -> Floats:
    """For each column, the mean of its offsets from the others, in which the nearest weigh most."""
    n_obj, n = columns.shape
    push, total, force = np.zeros((n_obj, n)), np.zeros(n), np.empty(n)
    for other in range(n):
        for i in range(n):
            force[i] = 1e-12
        for m in range(n_obj):
            there = columns[m, other]
            for i in range(n):
                force[i] += (columns[m, i] - there) * (columns[m, i] - there)
        for i in range(n):
            force[i] = spacing * spacing / force[i]
        for _ in range(squarings):
            for i in range(n):
                force[i] *= force[i]
        force[other] = 0.0
        for i in range(n):
            total[i] += force[i]
        for m in range(n_obj):
            there = columns[m, other]
            for i in range(n):
                push[m, i] += force[i] * (columns[m, i] - there)
    for m in range(n_obj):
        for i in range(n):
            push[m, i] /= total[i]
    return push


def onto_simplex(points: Floats) -> Floats:
    """The nearest points with no negative component and a sum of 1."""
    descending = -np.sort(-points, axis=1)
    shifts = (descending.cumsum(axis=1) - 1) / np.arange(1, points.shape[1] + 1)
    return np.maximum(points - shifts.max(axis=1, keepdims=True), 0)
