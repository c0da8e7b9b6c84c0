"""The N subproblems: the solution that each holds, and how a child takes it over."""

from functools import lru_cache
from typing import NamedTuple

import numpy as np

from moiff.algorithms.moead.mating import Breeding
from moiff.algorithms.search import Search
from moiff.arrays import Floats, Ints
from moiff.decomposition.scalarising import score
from moiff.kernels.compiler import inline


class Scoring(NamedTuple):
    """g(F | j) is a scalarising function of (F − origin) / span, on row j of the weights."""

    function: int
    theta: float
    weights: Floats
    origin: Floats  # the ideal point's own array, so it moves too; for inverted PBI, the nadir
    span: Floats
    points: Floats  # room for a child and a held solution, as the function sees them


class Visits(NamedTuple):
    """Child i meets `neighbours[i, places[first:stop]]`, where `first, stop = window[i]`."""

    neighbours: Ints
    places: Ints
    window: Ints
    limit: int  # on its replacements

    @classmethod
    def plan(cls, search: Search, breeding: Breeding, limit: int | None) -> "Visits":
        """With no limit, a child meets its T neighbours, and their order does not matter.

        With one, it meets the pool that its mates came from, in random order, or the nearest
        would be favoured. Each pool is shuffled once; a child goes round it from a random place.
        """
        n, T, rng = search.pop_size, breeding.T, search.rng
        if limit is None:
            return cls(breeding.neighbours, *_nearest_first(n, T), n)
        near, everyone, is_local = rng.permutation(T), rng.permutation(n), breeding.is_local
        reach = np.where(is_local, T, n)
        first = (rng.random(n) * reach).astype(np.int64) + np.where(is_local, 0, 2 * T)
        places = np.concatenate((near, near, everyone, everyone))
        return cls(breeding.neighbours, places, np.column_stack((first, first + reach)), limit)


@lru_cache(maxsize=8)
def _nearest_first(n: int, T: int) -> tuple[Ints, Ints]:
    return np.arange(T), np.tile(np.array([0, T], np.int64), (n, 1))


class Subproblems(NamedTuple):
    """Row j is weight vector j's subproblem, and the solution that it holds."""

    X: Floats
    F: Floats
    violation: Floats
    holder: Ints  # j, until subproblem i's child takes over: then N + i
    g: Floats  # the holder's score; NaN until needed, and again when the ideal point moves
    ideal: Floats
    scoring: Scoring
    visits: Visits


@inline
def update_ideal(subproblems: Subproblems, f: Floats, violation: float) -> None:
    ideal, g = subproblems.ideal, subproblems.g
    for m in range(len(f)):
        if violation == 0 and f[m] < ideal[m]:
            ideal[m] = f[m]
            for j in range(len(g)):
                g[j] = np.nan


@inline
def update_neighbours(
    subproblems: Subproblems, i: int, x: Floats, f: Floats, violation: float
) -> None:
    """Child i replaces those that it ties or beats, up to the limit. Violation counts first."""
    X, F, violations, holder, g, _, scoring, visits = subproblems
    function, theta, weights = scoring.function, scoring.theta, scoring.weights
    if violation == np.inf:
        return
    child, held, n_replaced = scoring.points[0], scoring.points[1], 0
    _measure(scoring, f, child)
    for turn in range(visits.window[i, 0], visits.window[i, 1]):
        j = visits.neighbours[i, visits.places[turn]]
        if np.isnan(g[j]):
            _measure(scoring, F[j], held)
            g[j] = score(function, theta, held, weights, j)
        g_child = score(function, theta, child, weights, j)
        both_feasible = violation == 0 and violations[j] == 0
        if g_child <= g[j] if both_feasible else violation <= violations[j]:
            _copy(x, X[j])
            _copy(f, F[j])
            violations[j], holder[j], g[j] = violation, len(X) + i, g_child
            n_replaced += 1
            if n_replaced == visits.limit:
                return


@inline
def _measure(scoring: Scoring, f: Floats, out: Floats) -> None:
    for m in range(len(f)):
        out[m] = (f[m] - scoring.origin[m]) / scoring.span[m]


@inline
def _copy(values: Floats, out: Floats) -> None:
    for k in range(len(values)):
        out[k] = values[k]
