"""How MOIFF makes children: soil optimisation and soil fusion.

`variable` is FULL_SPACE, or the one variable that subspace mode may change. Child i's parent is
individual i.
"""

from typing import NamedTuple

import numpy as np

from moiff.algorithms.moiff.memory import Memories, members_at
from moiff.algorithms.moiff.search_mode import FULL_SPACE
from moiff.algorithms.search import Search
from moiff.arrays import Flags, Floats, Ints
from moiff.kernels.compiler import kernel


class Brood(NamedTuple):
    """Children as their equation gives them, before any repair, and how each came about."""

    X: Floats
    leader: Ints  # the individual that the child learnt from
    factor: Floats  # α(2·rand − 1), β·rand or randn
    first_case: Flags  # the equation's upper line: a poor parent (Eq 13), a global leader (Eq 14)


def optimise_soil(
    search: Search,
    X: Floats,
    order: Ints,
    memories: Memories,
    k: int,
    alpha: float,
    beta: float,
    variable: int,
) -> Brood:
    """Eq 13, and Eq 17 in subspace mode."""
    draws = search.rng.random((len(X), 2))
    _, local_size, _, niche, neighbour_place, T = memories
    leader, is_poor = _optimisation_leaders(order, niche, neighbour_place, T, local_size, k, draws)
    children, factor = _optimise(X, is_poor, leader, alpha, beta, variable, draws)
    return Brood(children, leader, factor, is_poor)


def fuse_soil(
    search: Search, X: Floats, memories: Memories, Q: float, CR: float, variable: int
) -> Brood:
    """Eq 14 and 15, and Eq 18 in subspace mode."""
    draws = search.rng.random((len(X), 2 + search.n_var * (variable == FULL_SPACE)))
    randn = search.rng.standard_normal(len(X))
    leader, from_global = fusion_leaders(memories, Q, draws)
    return Brood(_fuse(X, leader, randn, CR, variable, draws), leader, randn, from_global)


def fusion_leaders(memories: Memories, Q: float, draws: Floats) -> tuple[Ints, Flags]:
    """With probability Q a random member of the global memory, else the local memory's best."""
    global_memory, _, order, niche, neighbour_place, T = memories
    return _fusion_leaders(order, niche, neighbour_place, T, global_memory, Q, draws)


@kernel
def poorest(order: Ints, k: int) -> Flags:
    """The N/k individuals with the largest cumulative rank."""
    n = len(order)
    is_poor = np.zeros(n, np.bool_)
    for place in range(n - max(1, round(n / k)), n):
        is_poor[order[place]] = True
    return is_poor


@kernel
def _optimisation_leaders(
    order: Ints, niche: Ints, neighbour_place: Ints, T: int, local_size: Ints, k: int, draws: Floats
) -> tuple[Ints, Flags]:
    """The poor follow their local memory's best; the others, any member but the best."""
    n = len(order)
    is_poor, places = poorest(order, k), np.zeros(n, np.int64)
    for i in range(n):
        if not is_poor[i] and local_size[i] > 1:
            places[i] = 1 + int(draws[i, 1] * (local_size[i] - 1))
    leader = members_at(places, order, niche, neighbour_place, T)
    for i in range(n):
        if not is_poor[i] and local_size[i] == 1:  # no neighbour, so anyone else stands in
            leader[i] = (i + 1 + int(draws[i, 1] * (n - 1))) % n
    return leader, is_poor


@kernel
def _optimise(
    X: Floats,
    is_poor: Flags,
    leader: Ints,
    alpha: float,
    beta: float,
    variable: int,
    draws: Floats,
) -> tuple[Floats, Floats]:
    n, n_var = X.shape
    children, factor = X.copy(), np.empty(n)
    for i in range(n):
        factor[i] = alpha * (2 * draws[i, 0] - 1) if is_poor[i] else beta * draws[i, 0]
        if variable == FULL_SPACE:
            for j in range(n_var):
                children[i, j] += factor[i] * (X[i, j] - X[leader[i], j])
        else:
            children[i, variable] += factor[i] * (X[i, variable] - X[leader[i], variable])
    return children, factor


@kernel
def _fusion_leaders(
    order: Ints,
    niche: Ints,
    neighbour_place: Ints,
    T: int,
    global_memory: Ints,
    Q: float,
    draws: Floats,
) -> tuple[Ints, Flags]:
    leader = members_at(np.zeros(len(order), np.int64), order, niche, neighbour_place, T)
    from_global = np.empty(len(leader), np.bool_)
    for i in range(len(leader)):
        from_global[i] = draws[i, 0] < Q
        anyone = global_memory[int(draws[i, 1] * len(global_memory))]
        leader[i] = anyone if from_global[i] else leader[i]
    return leader, from_global


@kernel
def _fuse(
    X: Floats, leader: Ints, randn: Floats, CR: float, variable: int, draws: Floats
) -> Floats:
    children = X.copy()
    for i in range(len(X)):
        if variable == FULL_SPACE:
            for j in range(X.shape[1]):
                fused = X[leader[i], j] * randn[i]
                children[i, j] = fused if draws[i, 2 + j] < CR else children[i, j]
        else:
            children[i, variable] = X[leader[i], variable] * randn[i]
    return children
