"""Where every variable is discrete, most children would repeat a design, and crowd out the rest."""

import numpy as np

from moiff.arrays import Floats, Ints
from moiff.kernels.compiler import inline, kernel
from moiff.problems.domain import Domain

MOST_MOVES = 16
REMEMBERED_BITS = 16  # 2¹⁶ designs are remembered; a newer one may take an older one's place
# How familiar a design is.
NEW, TRIED_EARLIER, TRIED_IN_THIS_ITERATION, IN_THE_POPULATION = range(4)
_MIXER = np.uint64(0x9E3779B97F4A7C15)


class Repeats:
    """Remembers the designs tried, and moves a repeat to the least familiar design near it."""

    def __init__(self, domain: Domain) -> None:
        widths = (domain.upper - domain.lower) / np.maximum(domain.counts, 1)
        self._grid = domain.lower, widths, domain.counts, np.flatnonzero(domain.counts > 1)
        self._keys = np.zeros(2**REMEMBERED_BITS, np.uint64)
        self._familiarity = np.zeros(2**REMEMBERED_BITS, np.uint8)

    @classmethod
    def among(cls, domain: Domain) -> "Repeats | None":
        """None if a real variable makes nearly every child new anyway."""
        movable = domain.lower < domain.upper
        return cls(domain) if movable.any() and domain.counts[movable].all() else None

    def begin_iteration(self, population: Floats) -> None:
        np.minimum(self._familiarity, TRIED_EARLIER, out=self._familiarity)
        self._visit(population, np.empty((len(population), 0)), IN_THE_POPULATION)

    def avoided(self, X: Floats, rng: np.random.Generator) -> Floats:
        """A copy of X, with the repeats moved."""
        return self._visit(X, rng.random((len(X), MOST_MOVES)), TRIED_IN_THIS_ITERATION)

    def _visit(self, X: Floats, draws: Floats, mark: int) -> Floats:
        X = np.array(X, float, order="C")
        _walk(X, self._grid, self._keys, self._familiarity, draws, mark)
        return X


@kernel
def _walk(
    X: Floats,
    grid: tuple[Floats, Floats, Floats, Ints],
    keys: Ints,
    familiarity: Ints,
    draws: Floats,
    mark: int,
) -> None:
    """Each row steps from value to value, a draw a step, and ends at its least familiar design."""
    lower, widths, counts, free = grid
    start, cells, best = np.zeros(X.shape[1]), np.zeros(X.shape[1]), np.zeros(X.shape[1])
    for i in range(len(X)):
        for j in free:
            start[j] = min(max((X[i, j] - lower[j]) // widths[j], 0.0), counts[j] - 1)
            cells[j] = best[j] = start[j]
        least = _familiarity(cells, keys, familiarity)
        for draw in draws[i]:
            if least == NEW:
                break
            way = int(draw * 2 * len(free))
            j, step = free[way // 2], 1 if way % 2 else -1
            cells[j] += step if 0 <= cells[j] + step < counts[j] else -step
            if _familiarity(cells, keys, familiarity) < least:
                least = _familiarity(cells, keys, familiarity)
                for j in free:
                    best[j] = cells[j]
        for j in free:
            if best[j] != start[j]:
                X[i, j] = lower[j] + (best[j] + 0.5) * widths[j]
        key, place = _key(best)
        keys[place], familiarity[place] = key, max(least, mark)


@inline
def _familiarity(cells: Floats, keys: Ints, familiarity: Ints) -> int:
    key, place = _key(cells)
    return int(familiarity[place]) if keys[place] == key else NEW


@inline
def _key(cells: Floats) -> tuple[np.uint64, np.uint64]:
    """A hash of the design, and its place in the tables."""
    key = _MIXER
    for cell in cells:
        key = (key ^ key >> np.uint64(32) ^ np.uint64(cell)) * _MIXER
    return key, key >> np.uint64(64 - REMEMBERED_BITS)
