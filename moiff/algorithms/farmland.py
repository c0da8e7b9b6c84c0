"""Farmland fertility (FF), the single-objective algorithm that MOIFF grew from.

The numbers in the comments are the lines of the MOIFF paper's Algorithm 1. Where it is silent:
a move is kept when it is no worse, a variable that leaves its range is drawn again, a memory
holds at least one individual, and each individual has its own w.
"""

from collections.abc import Callable
from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from moiff import checks, limits
from moiff.arrays import Floats, Ints
from moiff.problems.domain import checked_bounds
from moiff.problems.functions import PythonFunction

TRACE_BYTES = 24_000_000  # a longer trace skips iterations evenly


class Moves(NamedTuple):
    """One stage: row i is what individual i tried, and where it stood afterwards."""

    leader: Ints  # the individual that it learnt from
    tried: Floats
    X: Floats
    f: Floats


class Season(NamedTuple):
    """One iteration. Sections and memories are indices into X, and memories list the best first."""

    iteration: int
    n_evals: int  # spent when it began
    X: Floats
    f: Floats
    sections: list[Ints]
    quality: Floats  # each section's mean f; the largest is the worst
    global_memory: Ints
    local_memories: list[Ints]  # one for each section
    w: Floats
    stages: list[Moves]  # soil optimisation, then soil fusion unless the budget ran out


@dataclass(frozen=True, eq=False)
class FarmlandResult:
    """The best point found. If no evaluation gave a number, `f` is infinite."""

    x: Floats
    f: float
    n_evals: int
    n_invalid: int  # evaluations that gave NaN or infinity, and counted as worst
    trace: list[Season] | None = field(repr=False)


def farmland_fertility(
    f: Callable[[Floats], ArrayLike],
    lower: ArrayLike,
    upper: ArrayLike,
    max_evals: int = 20_000,
    seed: int = 1,
    *,
    pop_size: int = 100,
    k: int = 4,
    alpha: float = 0.6,
    beta: float = 0.4,
    Q: float = 0.5,
    record: bool = False,
) -> FarmlandResult:
    """Minimise `f`, which maps an (n, n_var) array to n values, between the bounds.

    The population forms `k` sections. `alpha` scales the steps of the worst section (Eq 3) and
    `beta` those of the others (Eq 4). `Q` is the chance to approach the best of all (Eq 5).
    `record` keeps a trace of the sections, memories and moves.
    """
    lower, upper = checked_bounds(lower, upper)
    pop_size = checks.whole_number("pop_size", pop_size, 2, limits.MAX_POPULATION)
    max_evals = checks.whole_number("max_evals", max_evals, pop_size, limits.MAX_EVALS)
    seed = checks.whole_number("seed", seed, 0, limits.MAX_SEED)
    k = checks.whole_number("k", k, 1, pop_size)
    alpha, beta = checks.number("alpha", alpha, 0, 2), checks.number("beta", beta, 0, 2)
    Q = checks.number("Q", Q, 0, 1)

    farm = _Farm(PythonFunction(f, 1, None, lower), lower, upper, pop_size, k, seed)  # 01, 02, 04
    n_seasons = max_evals // (2 * pop_size)
    season_bytes = 8 * pop_size * (5 * len(lower) + 8) + 200 * k + 2000
    stride = 1 + n_seasons * season_bytes // TRACE_BYTES
    trace = []
    for iteration in range(n_seasons):  # 03
        season = farm.survey(iteration)  # 05, 06
        season.stages.append(farm.optimise_soil(season, alpha, beta))  # 07, 08
        if farm.n_evals + pop_size <= max_evals:
            season.stages.append(farm.fuse_soil(Q))  # 09, 10
        if record and (iteration % stride == 0 or iteration == n_seasons - 1):
            trace.append(season)
    best = farm.f.argmin()
    return FarmlandResult(
        farm.X[best], float(farm.f[best]), farm.n_evals, farm.n_invalid, trace if record else None
    )


class _Farm:
    """The population. Its arrays are replaced and never changed, so a trace may hold them."""

    def __init__(
        self, function: PythonFunction, lower: Floats, upper: Floats, n: int, k: int, seed: int
    ) -> None:
        self.function, self.lower, self.upper, self.n = function, lower, upper, n
        self.rng = np.random.default_rng(seed)
        self.n_evals = self.n_invalid = 0
        self.sections: list[Ints] = list(np.array_split(np.arange(n), k))
        self.w: Floats = np.ones(n)
        self.X = self._anywhere()
        self.f = self._evaluate(self.X)

    def survey(self, iteration: int) -> Season:
        """The quality of each section, and the memories (Eq 1, 2)."""
        quality = np.array([(self.f[rows] / len(rows)).sum() for rows in self.sections])
        best_of_all = self._memory(np.arange(self.n))
        best_of_each = [self._memory(rows) for rows in self.sections]
        return Season(
            iteration, self.n_evals, self.X, self.f, self.sections, quality,
            best_of_all, best_of_each, self.w, stages=[],
        )  # fmt: skip

    def optimise_soil(self, season: Season, alpha: float, beta: float) -> Moves:
        """The worst section learns from the global memory (Eq 3), the rest from anyone (Eq 4)."""
        worst = self.sections[season.quality.argmax()]
        rand = self.rng.random(self.n)
        factor, leader = beta * rand, self.rng.integers(self.n, size=self.n)
        factor[worst] = alpha * (2 * rand[worst] - 1)
        leader[worst] = self.rng.choice(season.global_memory, len(worst))
        return self._try(leader, factor)

    def fuse_soil(self, Q: float) -> Moves:
        """Approach the best of all, or step away from the section's best (Eq 5). Then Eq 6."""
        leader = np.empty(self.n, np.int64)
        for rows in self.sections:
            leader[rows] = rows[self.f[rows].argmin()]
        factor = self.rng.random(self.n)
        approaches = self.rng.random(self.n) < Q
        leader[approaches], factor[approaches] = self.f.argmin(), -self.w[approaches]
        self.w = self.w * self.rng.random(self.n)
        return self._try(leader, factor)

    def _try(self, leader: Ints, factor: Floats) -> Moves:
        """All three equations have this form: x + factor · (x − leader)."""
        tried = self.X + factor[:, None] * (self.X - self.X[leader])
        inside = (self.lower <= tried) & (tried <= self.upper)
        tried = np.where(inside, tried, self._anywhere())
        values = self._evaluate(tried)
        kept = values <= self.f
        self.X, self.f = np.where(kept[:, None], tried, self.X), np.where(kept, values, self.f)
        return Moves(leader, tried, self.X, self.f)

    def _memory(self, rows: Ints) -> Ints:
        size = max(1, round(self.rng.random() * len(rows)))
        return rows[np.argsort(self.f[rows], kind="stable")[:size]]

    def _anywhere(self) -> Floats:
        shares = self.rng.random((self.n, len(self.lower)))
        return np.minimum(self.lower + shares * (self.upper - self.lower), self.upper)

    def _evaluate(self, X: Floats) -> Floats:
        values = self.function(X)[:, 0]
        valid = np.isfinite(values)
        self.n_evals += len(X)
        self.n_invalid += int((~valid).sum())
        return np.where(valid, values, np.inf)
