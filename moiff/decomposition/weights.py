"""Weight vectors: Das and Dennis's simplex lattice, in one layer or two."""

from functools import cached_property, lru_cache
from itertools import combinations
from math import comb

import numpy as np

from moiff.arrays import Floats, Ints

PAPER_POPULATION = {3: 91, 5: 210, 8: 156, 10: 275, 15: 135}  # Table 2
SMALLEST_WEIGHT = 1e-6


def lattice_size(n_obj: int, divisions: int) -> int:
    """How many vectors a layer with H divisions holds. H = 0 means no layer."""
    return comb(divisions + n_obj - 1, n_obj - 1) if divisions else 0


def lattice(n_obj: int, divisions: int) -> Floats:
    """Every vector whose components are multiples of 1/H and sum to 1."""
    slots = divisions + n_obj - 1
    bars = np.array([(-1, *cut, slots) for cut in combinations(range(slots), n_obj - 1)])
    return (np.diff(bars) - 1) / divisions


def divisions_for(n_obj: int, at_most: int) -> tuple[int, int]:
    """(H1, H2) of the largest lattice with at most so many vectors.

    With H1 < M every vector lies on the simplex's boundary, so an inner layer fills the middle.
    """
    outer, inner = 1, 0
    while lattice_size(n_obj, outer + 1) <= at_most:
        outer += 1
    room = at_most - lattice_size(n_obj, outer)
    while outer < n_obj and lattice_size(n_obj, inner + 1) <= room:
        inner += 1
    return outer, inner


def population_size(n_obj: int, at_most: int | None = None) -> int:
    """The N in use for a wanted N. Without one: the paper's, or a similar size."""
    if at_most is None:
        at_most = PAPER_POPULATION.get(n_obj, 100 if n_obj == 2 else max(240, n_obj))
    return sum(lattice_size(n_obj, layer) for layer in divisions_for(n_obj, at_most))


def lattice_layers(n_obj: int, at_most: int) -> Floats:
    """The largest lattice with at most so many vectors: the outer layer, then any inner one."""
    outer, inner = divisions_for(n_obj, at_most)
    vectors = lattice(n_obj, outer)
    if inner:
        vectors = np.vstack([vectors, lattice(n_obj, inner) / 2 + 1 / (2 * n_obj)])
    return vectors


def without_zeros(vectors: Floats) -> Floats:
    """The vectors as algorithms use them, since some divide by a weight."""
    return np.maximum(vectors, SMALLEST_WEIGHT)


def lattice_vectors(n_obj: int, at_most: int) -> Floats:
    return without_zeros(lattice_layers(n_obj, at_most))


def unit_rows(vectors: Floats) -> Floats:
    return vectors / np.linalg.norm(vectors, axis=1, keepdims=True)


class Weights:
    """A set of weight vectors, with what the algorithms derive from it. Shared: never modify."""

    def __init__(self, vectors: Floats) -> None:
        self.vectors = vectors
        self.unit = unit_rows(vectors)

    def __len__(self) -> int:
        return len(self.vectors)

    @cached_property
    def neighbours(self) -> Ints:
        """Row j lists all vectors from the nearest to j (itself) to the farthest."""
        distances = np.array([np.linalg.norm(self.vectors - w, axis=1) for w in self.vectors])
        np.fill_diagonal(distances, -1)  # itself first, even where a user's set repeats it
        # A lattice has many equal distances. Rounding leaves those ties to the index.
        return np.argsort(distances.round(12), axis=1, kind="stable").astype(np.int32)

    @cached_property
    def neighbour_place(self) -> Ints:
        """`neighbour_place[j, v] < T` says that v is among the T vectors nearest to j."""
        return np.argsort(self.neighbours, axis=1).astype(np.int32)


@lru_cache(maxsize=8)
def get_weights(n_obj: int, pop_size: int) -> Weights:
    """The lattice. A run's own vectors come from its `WeightSetting`."""
    return Weights(lattice_vectors(n_obj, pop_size))
