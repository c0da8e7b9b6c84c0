"""How MOIFF+ makes children. No step depends on where the box lies or on a variable's unit."""

import numpy as np

from moiff.algorithms.moiff.memory import Memories
from moiff.algorithms.moiff.operators import Brood, fusion_leaders, poorest
from moiff.algorithms.moiff.repair import repair
from moiff.algorithms.moiff.search_mode import FULL_SPACE
from moiff.algorithms.search import Search
from moiff.algorithms.variation import cross, crossover_draws, random_bytes
from moiff.arrays import Flags, Floats, Ints
from moiff.kernels.compiler import kernel

ETA = 20.0  # SBX's distribution index, as in the baselines
DECADES = 4  # fusion's steps range from a variable's whole width to 10⁻⁴ of it
WIDE_SHARE, WIDE_STEP = 0.5, 0.1
LINE_SHARE, LINE_STEP = 0.25, 0.5


def shuffled(search: Search) -> Ints:
    """A sweep takes the variables in a random order."""
    return search.rng.permutation(search.n_var)


def cross_soil(
    search: Search,
    X: Floats,
    order: Ints,
    memories: Memories,
    k: int,
    line_steps: bool,
    variable: int,
) -> Brood:
    """SBX in place of Eq 13. The poor cross with their best neighbour, the rest with anyone.

    All variables cross, whichever `variable` the search mode names. With `line_steps`, some
    children move along the line through their parent and its mate instead.
    """
    n, is_poor = len(X), poorest(order, k)
    best = memories.local_members(np.zeros(n, np.int64))
    leader = np.where(is_poor, best, (search.rng.random(n) * n).astype(np.int64))
    children, factor = _cross_all(X, leader, *crossover_draws(search, n, ETA))
    if line_steps:
        # In a thin feasible region only these steps succeed. Some must be long, or the population
        # contracts faster than it travels.
        is_constrained = search.n_outputs > search.n_obj
        draw = search.rng.standard_cauchy if is_constrained else search.rng.standard_normal
        along = LINE_STEP * draw(n)
        _move_along_lines(X, leader, search.rng.random(n) < LINE_SHARE, along, children, factor)
    return Brood(children, leader, factor, is_poor)


def fuse_additively(
    search: Search,
    X: Floats,
    memories: Memories,
    Q: float,
    CR: float,
    wide_steps: bool,
    variable: int,
) -> Brood:
    """Eq 14, 15 and 18 with leader + randn · 10^(−4·rand) · width in place of leader × randn."""
    n, rng = len(X), search.rng
    draws = rng.random((n, 3))
    leader, from_global = fusion_leaders(memories, Q, draws)
    size, width = 10 ** (-DECADES * draws[:, 2]), search.upper - search.lower
    if wide_steps:
        size[rng.random(n) < WIDE_SHARE] = WIDE_STEP
    if variable == FULL_SPACE:
        step = rng.standard_normal(X.shape) * size[:, None] * width
        children = np.where(rng.random(X.shape) < CR, X[leader] + step, X)
    else:
        step, children = rng.standard_normal(n) * size * width[variable], X.copy()
        children[:, variable] = X[leader, variable] + step
    return Brood(children, leader, step, from_global)


def clip_half(search: Search, X: Floats, rule: str) -> Floats:
    """Each variable out of range is clipped with probability ½, and else repaired by the rule."""
    clipped = _clip_some(X, search.lower, search.upper, random_bytes(search, len(X)))
    return repair(search, clipped, rule)


@kernel
def _cross_all(X: Floats, leader: Ints, spreads: Floats, coins: Ints) -> tuple[Floats, Floats]:
    """The children, and the factors that write SBX like Eq 13: x + factor · (x − leader)."""
    children, factor = np.empty(X.shape), np.empty(X.shape)
    for i in range(len(X)):
        cross(X, i, leader[i], spreads, coins, i, children, i)
        for j in range(X.shape[1]):
            gap = X[i, j] - X[leader[i], j]
            factor[i, j] = (children[i, j] - X[i, j]) / gap if gap else 0.0
    return children, factor


@kernel
def _move_along_lines(
    X: Floats, leader: Ints, chosen: Flags, along: Floats, children: Floats, factor: Floats
) -> None:
    """Replace the chosen children by steps with one factor for all variables."""
    for i in range(len(X)):
        if chosen[i]:
            for j in range(X.shape[1]):
                children[i, j] = X[i, j] + along[i] * (X[i, j] - X[leader[i], j])
                factor[i, j] = along[i]


@kernel
def _clip_some(X: Floats, lower: Floats, upper: Floats, coins: Ints) -> Floats:
    clipped = np.empty(X.shape)
    for i in range(len(X)):
        for j in range(X.shape[1]):
            inside = min(max(X[i, j], lower[j]), upper[j])
            clipped[i, j] = inside if coins[i, j] & 1 else X[i, j]
    return clipped
