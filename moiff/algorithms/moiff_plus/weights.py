"""Staggered weight vectors: the lattice, moved a little so that it covers a front better."""

from functools import lru_cache

import numpy as np

from moiff.algorithms.search import Search
from moiff.decomposition.weights import (
    Weights,
    divisions_for,
    lattice,
    lattice_vectors,
    without_zeros,
)

SHIFT = 0.6  # in steps of the lattice
INSET_EVERY = 3


def staggered_weights(search: Search) -> Weights:
    return staggered(search.weights)


@lru_cache(maxsize=8)
def staggered(weights: Weights) -> Weights:
    """The lattice's vectors, in the same order, with two changes to the outer layer.

    A lattice crowds the corners of a curved front, so a power below 1 eases its vectors away from
    them. And a vector on the boundary covers the front on one side only, so every third of those
    steps inside, while the rest keep the boundary held. Any other set stays as it is.
    """
    pop_size, n_obj = weights.vectors.shape
    vectors = lattice_vectors(n_obj, pop_size)
    if not np.array_equal(vectors, weights.vectors):
        return weights
    divisions, _ = divisions_for(n_obj, pop_size)
    outer, shift = lattice(n_obj, divisions), SHIFT / divisions
    on_boundary = np.flatnonzero((outer == 0).any(axis=1) & (outer.max(axis=1) < 1))
    inset = on_boundary[1::INSET_EVERY]

    outer **= 1 - shift
    outer /= outer.sum(axis=1, keepdims=True)
    outer[inset] += shift * (1 / n_obj - outer[inset])

    vectors[: len(outer)] = without_zeros(outer)
    return Weights(vectors)
