"""How each subproblem gets its child. A sweep's random numbers are all drawn beforehand."""

from typing import NamedTuple

from moiff.algorithms.moead.settings import MOEADParameters
from moiff.algorithms.search import Search
from moiff.algorithms.variation import cross, crossover_draws, differ, differential_draws, mutate
from moiff.arrays import Flags, Floats, Ints
from moiff.kernels.compiler import inline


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
    eta_m: float

    @classmethod
    def draw(cls, search: Search, parts: MOEADParameters) -> "Breeding":
        n, differential = search.pop_size, parts.variation == "de"
        mating = search.rng.random((n, 3))
        if differential:
            crossover, coins = differential_draws(search, n, parts.CR)
        else:
            crossover, coins = crossover_draws(search, n, parts.eta_c)
        return cls(
            mating, crossover, coins, search.rng.random((n, search.n_var)),
            search.weights.neighbours, search.lower, search.upper,
            min(parts.T, n), parts.delta, differential, parts.F, parts.eta_m,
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
    second = (first + 1 + int(draws[2] * (reach - 1))) % reach
    return nearest_first[first], nearest_first[second]


@inline
def reproduce(breeding: Breeding, X: Floats, i: int, child: Floats) -> None:
    """Subproblem i's child, into a matrix of one row."""
    (a, b), bounds = choose_mates(breeding, i), (breeding.lower, breeding.upper)
    draws, coins = breeding.crossover, breeding.coins
    if breeding.differential:
        differ(X, (i, a, b), breeding.F, draws[i], coins[i], bounds, child[0])
    else:
        cross(X, a, b, draws, coins, i, child, 0)
    mutate(child, 0, breeding.mutation, i, breeding.lower, breeding.upper, breeding.eta_m)
