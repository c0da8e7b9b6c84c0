"""The baselines' operators: simulated binary crossover (SBX), differential steps, mutation.

Like all kernels, these take their random numbers as arrays of draws in [0, 1).
"""

from dataclasses import dataclass

import numpy as np

from moiff.algorithms.base import Algorithm
from moiff.algorithms.parameters import parameter
from moiff.algorithms.population import Population
from moiff.algorithms.search import Search
from moiff.arrays import Floats, Ints
from moiff.kernels.compiler import inline, kernel

# The coins of SBX: whether a variable crosses at all, whether the two children swap its values,
# and whether they lie outside their parents.
CROSS, SWAP, OUTWARDS = 1, 2, 4


@dataclass(frozen=True)
class Genetic(Algorithm):
    """An algorithm that breeds by SBX and polynomial mutation."""

    eta_c: float = parameter(
        20.0,
        "Crossover's distribution index: the larger, the nearer children stay to their parents.",
        symbol="ηc",
        short="crossover index",
        log=True,
        equation=r"\beta = (2u)^{1/(\eta_c + 1)}",
        high=100,
        tuning=(2, 60),
    )
    eta_m: float = parameter(
        20.0,
        "Mutation's distribution index: the larger, the smaller a mutation.",
        symbol="ηm",
        short="mutation index",
        log=True,
        equation=r"\delta \approx (2u)^{1/(\eta_m + 1)} - 1",
        high=100,
        tuning=(2, 60),
    )

    def offspring(self, search: Search, population: Population, mates: Ints) -> Population:
        """N evaluated children, two from each row of `mates`."""
        spreads, coins = crossover_draws(search, len(mates), self.eta_c)
        draws = search.rng.random((search.pop_size, search.n_var))
        X = breed(
            population.X, mates, spreads, coins, draws, search.lower, search.upper, self.eta_m
        )
        return search.evaluate(X)


def crossover_draws(search: Search, n: int, eta: float) -> tuple[Floats, Ints]:
    """For n couples: SBX's spread u^(1/(η + 1)) and a byte of coins, for each variable."""
    # NumPy's power uses vector instructions; one inside a kernel would not.
    spreads = search.rng.random((n, search.n_var))
    np.subtract(1.0, spreads, out=spreads)
    spreads **= 1 / (eta + 1)
    return spreads, random_bytes(search, n)


def random_bytes(search: Search, n: int) -> Ints:
    """n rows with at least a byte for each variable: the cheapest way to toss coins."""
    return search.rng.bit_generator.random_raw((n, search.n_var // 8 + 1)).view(np.uint8)


@kernel
def breed(
    X: Floats,
    mates: Ints,
    spreads: Floats,
    coins: Ints,
    draws: Floats,
    lower: Floats,
    upper: Floats,
    eta_m: float,
) -> Floats:
    """A child for each row of `draws`. A couple's second child has its parents swapped."""
    children = np.empty(draws.shape)
    for child in range(len(children)):
        couple, side = child // 2, child % 2
        mother, father = mates[couple, side], mates[couple, 1 - side]
        cross(X, mother, father, spreads, coins, couple, children, child)
        mutate(children, child, draws, child, lower, upper, eta_m)
    return children


@inline
def cross(
    X: Floats, mother: int, father: int, spreads: Floats, coins: Ints, row: int, out: Floats, i: int
) -> None:
    """One child of SBX, into row i of `out`. Three coins decide each variable."""
    for j in range(X.shape[1]):
        coin, own, other = coins[row, j], X[mother, j], X[father, j]
        spread = 1 / spreads[row, j] if coin & OUTWARDS else spreads[row, j]
        spread = -spread if coin & SWAP else spread
        crossed = (own + other) / 2 + spread * (own - other) / 2
        out[i, j] = crossed if coin & CROSS else own


@inline
def differ(
    X: Floats, parents: tuple[int, int, int], F: float, CR: float, draws: Floats, out: Floats
) -> None:
    """The first parent, plus F times the difference of the others where a draw is below CR.

    That is binomial crossover. The variable with the least draw always takes the step.
    """
    (own, a, b), least = parents, 1.0
    for j in range(len(out)):
        least = min(least, draws[j])
    for j in range(len(out)):
        takes_step = draws[j] < CR or draws[j] == least
        out[j] = X[own, j] + F * (X[a, j] - X[b, j]) if takes_step else X[own, j]


@inline
def mutate(
    X: Floats, i: int, draws: Floats, row: int, lower: Floats, upper: Floats, eta: float
) -> None:
    """Clip row i to the bounds, and mutate each of its variables with probability 1/D."""
    n_var = X.shape[1]
    for j in range(n_var):
        X[i, j] = min(max(X[i, j], lower[j]), upper[j])
    # One loop with an `if` would be vectorised, and then take the powers of every variable.
    j = _next_to_mutate(draws, row, 0)
    while j < n_var:
        if upper[j] > lower[j]:
            # A die that falls below 1/D, times D, is uniform again.
            X[i, j] = _mutated(X[i, j], draws[row, j] * n_var, lower[j], upper[j], eta)
        j = _next_to_mutate(draws, row, j + 1)


@inline
def _next_to_mutate(draws: Floats, row: int, j: int) -> int:
    n_var = draws.shape[1]
    while j < n_var and draws[row, j] * n_var >= 1:
        j += 1
    return j


@inline
def _mutated(x: float, u: float, lower: float, upper: float, eta: float) -> float:
    down, width = u < 0.5, upper - lower
    room = (x - lower if down else upper - x) / width
    tail = 2 * u if down else 2 - 2 * u
    size = 1 - (tail + (1 - tail) * (1 - room) ** (eta + 1)) ** (1 / (eta + 1))
    moved = x - size * width if down else x + size * width
    return min(max(moved, lower), upper)
