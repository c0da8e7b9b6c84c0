"""Adaptive environmental selection (Algorithm 4), and the filter before it."""

from enum import IntEnum
from typing import NamedTuple

import numpy as np

from moiff.algorithms.population import Population
from moiff.algorithms.search import Search
from moiff.arrays import Floats, Ints
from moiff.decomposition.association import NOBODY, niche_winners
from moiff.decomposition.dominance import last_front_needed, sort_into_fronts
from moiff.decomposition.normalisation import Scale
from moiff.decomposition.placement import Placement
from moiff.decomposition.sorting import order_of, where
from moiff.kernels.compiler import kernel


class FateCode(IntEnum):
    """Why a solution lived (above 0) or died."""

    BOTH_WINNER = 1
    VOL_WINNER = 2
    KNEE_WINNER = 3
    FILLED_IN = 4
    BEATEN = 0  # no winner on its weight vector, and not needed to fill up
    TRIMMED = -1  # a winner, but the population had no room for both of its pool
    DOMINATED = -2
    DUPLICATE = -3
    INFEASIBLE = -4


class Shortlist(NamedTuple):
    """What the filter leaves of a pool of parents and children."""

    rows: Ints  # the contenders, as rows of the pool
    front: Ints  # each contender's non-dominated front
    reason: Ints  # for each row of the pool, the FateCode that stopped it; BEATEN for a contender
    F: Floats  # the pool's objectives, as the filter compared them


class Selection(NamedTuple):
    """One selection, kept so that it can be explained."""

    pool: Population  # the parents, then their children
    shortlist: Shortlist
    scale: Scale
    placement: Placement  # of the contenders
    fate: Ints  # of the contenders
    fill_by_knee: bool
    trim_by_knee: bool
    survivors: Ints  # rows of the pool

    def fates(self) -> Ints:
        """The FateCode of every row of the pool."""
        fates = self.shortlist.reason.copy()
        fates[self.shortlist.rows] = self.fate
        return fates


def shortlist(search: Search, pool: Population, dominance_filter: bool) -> Shortlist:
    """Drop the infeasible, then duplicates, then dominated fronts, as long as N remain."""
    n = search.pop_size
    if pool.all_feasible:
        return Shortlist(*_filter(pool.F, n, dominance_filter), pool.F)
    feasible = pool.feasible_rows(n)
    rows, front, among_feasible = _filter(pool.F[feasible], n, dominance_filter)
    reason = np.full(len(pool), FateCode.INFEASIBLE.value)
    reason[feasible] = among_feasible
    return Shortlist(feasible[rows], front, reason, pool.F)


@kernel
def _filter(F: Floats, n: int, enabled: bool) -> tuple[Ints, Ints, Ints]:
    size = len(F)
    front, repeated = sort_into_fronts(F)
    reason, contends = np.zeros(size, np.int64), np.empty(size, np.bool_)
    if enabled:
        spare = size - n
        for i in range(size - 1, -1, -1):
            if repeated[i] and spare > 0:
                reason[i], front[i], spare = FateCode.DUPLICATE.value, size, spare - 1
        last = last_front_needed(front, n)
        for i in range(size):
            if last < front[i] < size:
                reason[i] = FateCode.DOMINATED.value
    for i in range(size):
        contends[i] = reason[i] == FateCode.BEATEN.value
    rows = where(contends)
    for place in range(len(rows)):
        front[place] = front[rows[place]]
    return rows, front[: len(rows)], reason


def both_winners(search: Search, placed: Placement, violation: Floats) -> Ints:
    return mating_pools(placed.niche, placed.vol, placed.knee, violation, search.pop_size)


def fill_by_score(search: Search, fate: Ints, placed: Placement, by_knee: bool) -> None:
    fill(fate, placed.knee if by_knee else placed.vol, search.pop_size)


@kernel
def mating_pools(niche: Ints, vol: Floats, knee: Floats, violation: Floats, n: int) -> Ints:
    """Line 02: each weight vector's VOL winner and KNEE winner, as a code for each contender."""
    fate = np.zeros(len(niche), np.int64)
    by_vol = niche_winners(niche, vol, violation, n)
    by_knee = niche_winners(niche, knee, violation, n)
    for vector in range(n):
        if by_vol[vector] != by_knee[vector]:
            fate[by_vol[vector]] = FateCode.VOL_WINNER.value
            fate[by_knee[vector]] = FateCode.KNEE_WINNER.value
        elif by_vol[vector] != NOBODY:
            fate[by_vol[vector]] = FateCode.BOTH_WINNER.value
    return fate


@kernel
def fill(fate: Ints, score: Floats, n: int) -> None:
    """Lines 04 to 08: while fewer than n live, add the best of the rest."""
    beaten, missing = np.empty(len(fate), np.bool_), n
    for i in range(len(fate)):
        beaten[i] = fate[i] == FateCode.BEATEN.value
        missing -= fate[i] > 0
    if missing > 0:
        for i in order_of(score, where(beaten))[:missing]:
            fate[i] = FateCode.FILLED_IN.value


@kernel
def trim(fate: Ints, niche: Ints, score: Floats, n: int) -> None:
    """Lines 10 to 13: while more than n live, remove the worst from the pools that hold two."""
    paired, excess = np.empty(len(fate), np.bool_), -n
    for i in range(len(fate)):
        paired[i] = (fate[i] == FateCode.VOL_WINNER.value) | (fate[i] == FateCode.KNEE_WINNER.value)
        excess += fate[i] > 0
    if excess <= 0:
        return
    queue, trimmed_pool = order_of(score, where(paired)), np.zeros(n, np.bool_)
    for place in range(len(queue) - 1, -1, -1):
        i = queue[place]
        if excess > 0 and not trimmed_pool[niche[i]]:
            fate[i], trimmed_pool[niche[i]] = FateCode.TRIMMED.value, True
            excess -= 1


@kernel
def pick_at_random(fate: Ints, niche: Ints, draws: Floats) -> None:
    """DECAL's way: a coin for each weight vector keeps one of its two winners."""
    for i in range(len(fate)):
        loser = FateCode.KNEE_WINNER.value if draws[niche[i]] < 0.5 else FateCode.VOL_WINNER.value
        if fate[i] == loser:
            fate[i] = FateCode.TRIMMED.value
