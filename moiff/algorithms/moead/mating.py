"""How each subproblem gets its child. A sweep's random numbers are all drawn beforehand."""

from typing import Any, NamedTuple

import numpy as np

from moiff.algorithms.moead.settings import MOEADParameters
from moiff.algorithms.search import Search
from moiff.algorithms.variation import cross, crossover_draws, differ, mutate
from moiff.arrays import Flags, Floats, Ints
from moiff.kernels.compiler import inline

NO_COINS = np.empty((0, 0), np.uint8)


class Breeding(NamedTuple):
    """Row i of each matrix serves subproblem i."""

    mating: Floats
    crossover: Floats
    coins: Ints
    mutation: Floats
    neighbours: Ints
    lower: Floats
    upper: Floats
    T: int
    delta: float
    differential: bool
    F: float
    CR: float
    eta_m: float

    @classmethod
    def draw(cls, search: Search, parts: MOEADParameters) -> "Breeding":
        n, differential = search.pop_size, parts.variation == "de"
        mating = search.rng.random((n, 3))
        crossover, coins = (
            (search.rng.random((n, search.n_var)), NO_COINS)
            if differential
            else crossover_draws(search, n, parts.eta_c)
        )
        return cls(
            mating, crossover, coins, search.rng.random((n, search.n_var)),
            search.weights.neighbours, search.lower, search.upper,
            min(parts.T, n), parts.delta, differential, parts.F, parts.CR, parts.eta_m,
        )  # fmt: skip

    @property
    def is_local(self) -> Flags:
        """Which subproblems mate within their neighbourhood."""
        return self.mating[:, 0] < self.delta


@inline
def choose_mates(breeding: Breeding, i: int) -> tuple[int, int]:
    """Two different subproblems: neighbours of i with probability δ, else any."""
    draws, nearest_first = breeding.mating[i], breeding.neighbours[i]
    reach = breeding.T if draws[0] < breeding.delta else len(nearest_first)
    first = int(draws[1] * reach)
    second = first + 1 + int(draws[2] * (reach - 1))
    return nearest_first[first], nearest_first[second if second < reach else second - reach]


@inline
def reproduce(fields: tuple[Any, ...], X: Floats, i: int, child: Floats) -> None:
    """Subproblem i's child, into a matrix of one row. `fields` are those of a `Breeding`."""
    breeding = Breeding(*fields)
    a, b = choose_mates(breeding, i)
    if breeding.differential:
        differ(X, (i, a, b), breeding.F, breeding.CR, breeding.crossover[i], child[0])
    else:
        cross(X, a, b, breeding.crossover, breeding.coins, i, child, 0)
    mutate(child, 0, breeding.mutation, i, breeding.lower, breeding.upper, breeding.eta_m)
