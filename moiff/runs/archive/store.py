"""What the archive keeps in its bounded room, and what it picks from that."""

import numpy as np

from moiff.algorithms.population import Population
from moiff.arrays import Floats, Ints
from moiff.decomposition.cover import cover
from moiff.decomposition.dominance import non_dominated
from moiff.decomposition.trade_offs import handicapped, robustly_scaled, with_bounded_trade_offs
from moiff.runs.archive.sieve import best_in_each_cell, undominated

MOST_ROWS, MOST_BYTES = 24_000, 16_000_000  # unless N is so large that it needs more
FINEST_CELL = 1e-4  # as a share of each objective's range
LEAST_GAIN = 0.02  # what a solution must gain somewhere, as a share of its mean loss
SAMPLE = 2_000


class Archive:
    """Collects feasible solutions. Whenever its room is full, it thins them to a third."""

    def __init__(self, n_var: int, n_obj: int, pop_size: int) -> None:
        room = max(min(MOST_ROWS, MOST_BYTES // (8 * (n_var + n_obj))), 6 * pop_size)
        self._X, self._F = np.empty((room, n_var)), np.empty((room, n_obj))
        self._size, self._pop_size = 0, pop_size

    def add(self, evaluated: Population) -> None:
        feasible = evaluated.feasible_first(0)
        X, F = feasible.X, feasible.F
        while len(X):
            if self._size == len(self._X):
                self._make_room()
            count = min(len(X), len(self._X) - self._size)
            rows = slice(self._size, self._size + count)
            self._X[rows], self._F[rows] = X[:count], F[:count]
            self._size, X, F = rows.stop, X[count:], F[count:]

    def pick(self) -> Population:
        """At most N non-dominated solutions that cover the rest. The archive stays as it is."""
        rows: Ints = np.arange(0)
        if self._size:
            rows = self._thinned()
            rows = rows[representatives(self._F[rows], self._pop_size)]
        return Population(self._X[rows], self._F[rows], np.zeros(len(rows)))

    def _make_room(self) -> None:
        rows = self._thinned()
        X, F = self._X[rows], self._F[rows]
        # No call comes between these, so Ctrl+C cannot part a solution from its objectives.
        size = len(rows)
        self._X[:size], self._F[:size], self._size = X, F, size

    def _thinned(self) -> Ints:
        """The non-dominated rows, one to a cell of a grid that is as fine as the room allows."""
        F, most = self._F[: self._size], len(self._F) // 3
        rows = undominated(robustly_scaled(F))
        if len(rows) <= most:
            return rows
        front = F[rows]
        sample = front[:: 1 + len(front) // SAMPLE]
        points = (front - front.min(axis=0)) / _ranges(sample[undominated(handicapped(sample))])
        cell = FINEST_CELL
        while len(rows) > most:
            kept = best_in_each_cell(points, cell)
            cell *= 3 if kept.mean() > 0.9 else 1.3
            rows, points = rows[kept], points[kept]
        return rows


def representatives(F: Floats, n: int) -> Ints:
    """At most n rows of a non-dominated set. Those that gain next to nothing come last."""
    rows = undominated(handicapped(F))
    share = LEAST_GAIN / F.shape[1]
    rows = rows[undominated(with_bounded_trade_offs(_in_unit_box(F[rows]), share))]
    if len(rows) > n:
        rows = rows[cover(_in_unit_box(F[rows]), n)]
    else:
        remoteness = robustly_scaled(F).max(axis=1)
        remoteness[rows] = -1
        rows = np.sort(np.argsort(remoteness, kind="stable")[:n])
    return rows[non_dominated(F[rows])]


def _in_unit_box(F: Floats) -> Floats:
    return (F - F.min(axis=0)) / _ranges(F)


def _ranges(F: Floats) -> Floats:
    ranges = np.ptp(F, axis=0)
    return np.where(ranges > 0, ranges, 1)
