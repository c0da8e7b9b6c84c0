"""How MOIFF makes children: soil optimisation, soil fusion, and the repair of bounds.

`variable` is FULL_SPACE, or the one variable that subspace mode may change. Child i's parent is
individual i.
"""

from typing import NamedTuple

import numpy as np

from moiff.algorithms.moiff.memory import Memories
from moiff.algorithms.moiff.search_mode import FULL_SPACE
from moiff.algorithms.search import Search
from moiff.arrays import Flags, Floats, Ints
from moiff.kernels.compiler import kernel

BOUND_RULES = ("redraw", "clip", "reflect")
REDRAW, CLIP, REFLECT = range(3)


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
    is_poor, draws = poorest(order, k), search.rng.random((len(X), 2))
    leader = memories.local_members(_leader_places(is_poor, memories.local_size, draws))
    children, factor = _optimise(
        X, is_poor, leader, memories.local_size, alpha, beta, variable, draws
    )
    return Brood(children, leader, factor, is_poor)


def poorest(order: Ints, k: int) -> Flags:
    """The N/k individuals with the largest cumulative rank."""
    n = len(order)
    is_poor = np.zeros(n, np.bool_)
    is_poor[order[n - max(1, round(n / k)) :]] = True
    return is_poor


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
    leader = memories.local_members(np.zeros(len(draws), np.int64))
    return leader, _promote_global(leader, memories.global_memory, Q, draws)


def repair(search: Search, X: Floats, rule: str) -> Floats:
    """A copy of X with every variable inside its range."""
    n_outside = _count_outside(X, search.lower, search.upper) if rule == "redraw" else 0
    draws = search.rng.random(n_outside)
    return _repair(X, search.lower, search.upper, BOUND_RULES.index(rule), draws)


@kernel
def _leader_places(is_poor: Flags, local_size: Ints, draws: Floats) -> Ints:
    """The poor follow their local memory's best; the others, any member but the best."""
    places = np.zeros(len(is_poor), np.int64)
    for i in range(len(is_poor)):
        if not is_poor[i] and local_size[i] > 1:
            places[i] = 1 + int(draws[i, 1] * (local_size[i] - 1))
    return places


@kernel
def _optimise(
    X: Floats,
    is_poor: Flags,
    leader: Ints,
    local_size: Ints,
    alpha: float,
    beta: float,
    variable: int,
    draws: Floats,
) -> tuple[Floats, Floats]:
    n, n_var = X.shape
    children, factor = X.copy(), np.empty(n)
    for i in range(n):
        factor[i] = alpha * (2 * draws[i, 0] - 1) if is_poor[i] else beta * draws[i, 0]
        if not is_poor[i] and local_size[i] == 1:  # no neighbour, so anyone else stands in
            leader[i] = (i + 1 + int(draws[i, 1] * (n - 1))) % n
        if variable == FULL_SPACE:
            for j in range(n_var):
                children[i, j] += factor[i] * (X[i, j] - X[leader[i], j])
        else:
            children[i, variable] += factor[i] * (X[i, variable] - X[leader[i], variable])
    return children, factor


@kernel
def _promote_global(leader: Ints, global_memory: Ints, Q: float, draws: Floats) -> Flags:
    from_global = np.empty(len(leader), np.bool_)
    for i in range(len(leader)):
        from_global[i] = draws[i, 0] < Q
        anyone = global_memory[int(draws[i, 1] * len(global_memory))]
        leader[i] = anyone if from_global[i] else leader[i]
    return from_global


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


@kernel
def _count_outside(X: Floats, lower: Floats, upper: Floats) -> int:
    count = 0
    for i in range(len(X)):
        for j in range(X.shape[1]):
            count += (X[i, j] < lower[j]) | (X[i, j] > upper[j])
    return count


@kernel
def _repair(X: Floats, lower: Floats, upper: Floats, rule: int, draws: Floats) -> Floats:
    repaired, used = X.copy(), 0
    for i in range(len(X)):
        for j in range(X.shape[1]):
            value = X[i, j]
            if (value < lower[j]) | (value > upper[j]):
                width = upper[j] - lower[j]
                if rule == REDRAW:
                    value = lower[j] + draws[used] * width
                    used += 1
                elif rule == REFLECT and width > 0:
                    value = upper[j] - abs((value - lower[j]) % (2 * width) - width)
                repaired[i, j] = min(max(value, lower[j]), upper[j])
    return repaired
