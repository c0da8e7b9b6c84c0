"""The N subproblems: the solution that each holds, and how a child takes it over."""

from functools import lru_cache
from typing import Any, NamedTuple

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
    point: Floats  # room for one solution, as the function sees it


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
    g: Floats  # the holder's score
    ideal: Floats
    scoring: Scoring
    visits: Visits


@inline
def update_ideal(subproblems: Subproblems, i: int, f: Floats, violation: float) -> None:
    """The holders are scored before the first child, and again whenever the ideal point moves."""
    _, F, _, _, g, ideal, scoring, _ = subproblems
    function, theta, weights, origin, span, point = scoring
    stale = i == 0
    for m in range(len(f)):
        if violation == 0 and f[m] < ideal[m]:
            ideal[m], stale = f[m], True
    for j in range(len(g) if stale else 0):
        _measure(F[j], origin, span, point)
        g[j] = score(function, theta, point, weights, j)


@inline
def update_neighbours(
    subproblems: Subproblems, i: int, x: Floats, f: Floats, violation: float
) -> None:
    """Child i replaces those that it ties or beats, up to the limit. Violation counts first."""
    X, F, violations, holder, g, _, scoring, visits = subproblems
    function, theta, weights, origin, span, point = scoring
    neighbours, places, window, room = visits
    if violation == np.inf:
        return
    _measure(f, origin, span, point)
    for turn in range(np.uint64(window[i, 0]), np.uint64(window[i, 1])):
        j: Any = np.uint32(neighbours[i, np.uint32(places[turn])])  # unsigned: no test for a sign
        g_child = score(function, theta, point, weights, j)
        both_feasible = violation + violations[j] == 0
        if g_child <= g[j] if both_feasible else violation <= violations[j]:
            _copy(x, X[j])
            _copy(f, F[j])
            violations[j], holder[j], g[j] = violation, len(X) + i, g_child
            room -= 1
            if room == 0:
                return


@inline
def _measure(f: Floats, origin: Floats, span: Floats, out: Floats) -> None:
    for m in range(len(f)):
        out[m] = (f[m] - origin[m]) / span[m]


@inline
def _copy(values: Floats, out: Floats) -> None:
    for k in range(len(values)):
        out[k] = values[k]
