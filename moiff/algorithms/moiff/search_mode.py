"""The hybrid search mode: when to change all variables, and when only one (Eq 16)."""

import math
from dataclasses import dataclass

import numpy as np

from moiff.algorithms.search import Search
from moiff.arrays import Flags, Floats, Ints
from moiff.kernels.compiler import kernel

FULL_SPACE = -1
SEARCH_MODES = ("hybrid", "full", "subspace")


@dataclass
class SearchMode:
    pbest: Floats  # each weight vector's best individual, in variables scaled to [0, 1]
    has_pbest: Flags
    sweep_order: Ints  # the variables, in the order in which a sweep takes them
    place: int = FULL_SPACE  # in the sweep
    movement: float = math.nan  # average_Dis
    stalls: int = 0  # c
    switched: bool = False

    @classmethod
    def at_start(cls, n_vectors: int, n_var: int) -> "SearchMode":
        return cls(np.zeros((n_vectors, n_var)), np.zeros(n_vectors, np.bool_), np.arange(n_var))

    @property
    def variable(self) -> int:
        """The one being searched, or FULL_SPACE."""
        return FULL_SPACE if self.place == FULL_SPACE else self.sweep_order.item(self.place)

    def measure(self, X: Floats, order: Ints, niche: Ints, lower: Floats, upper: Floats) -> None:
        self.movement = move_pbest(self.pbest, self.has_pbest, X, order, niche, lower, upper)

    def advance(self, rule: str, c1: float, c2: int, early_end: bool) -> None:
        """Choose this iteration's variable from the movement just measured."""
        n_var = self.pbest.shape[1]
        sweeping = self.place != FULL_SPACE
        counts = rule == "hybrid" and (early_end or not sweeping)
        earlier_stalls = 0 if self.switched else self.stalls
        self.stalls = earlier_stalls + 1 if counts and self.movement < c1 else 0
        stalled = self.stalls >= c2

        if rule == "subspace":
            self.place = (self.place + 1) % n_var
        elif not sweeping:
            self.place = 0 if stalled else FULL_SPACE
        elif rule == "full" or stalled or self.place == n_var - 1:
            self.place = FULL_SPACE
        else:
            self.place += 1
        self.switched = sweeping != (self.place != FULL_SPACE)


def in_order(search: Search) -> Ints:
    """A sweep takes the variables from the first to the last."""
    return np.arange(search.n_var)


@kernel
def move_pbest(
    pbest: Floats,
    has_pbest: Flags,
    X: Floats,
    order: Ints,
    niche: Ints,
    lower: Floats,
    upper: Floats,
) -> float:
    """Update each weight vector's pbest in place, and return the mean distance moved.

    Only vectors that have one in both iterations count. If none does, the mean is NaN.
    """
    n_var = X.shape[1]
    shrink, seen = np.empty(n_var), np.zeros(len(pbest), np.bool_)
    for j in range(n_var):
        shrink[j] = 1 / (upper[j] - lower[j]) if upper[j] > lower[j] else 0.0
    total, count = 0.0, 0
    for i in order:
        vector = niche[i]
        if seen[vector]:
            continue
        seen[vector], squared = True, 0.0
        for j in range(n_var):
            scaled = (X[i, j] - lower[j]) * shrink[j]
            step = scaled - pbest[vector, j]
            squared += step * step
            pbest[vector, j] = scaled
        if has_pbest[vector]:
            total, count = total + np.sqrt(squared), count + 1
    for vector in range(len(pbest)):
        has_pbest[vector] = seen[vector]
    return total / count if count else np.nan
