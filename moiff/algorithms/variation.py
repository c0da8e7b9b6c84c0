"""The baselines' operators: simulated binary crossover (SBX) and polynomial mutation.

Like all kernels, these take their random numbers as arrays of dice in [0, 1).
"""

from dataclasses import dataclass

import numpy as np

from moiff.algorithms.base import Algorithm
from moiff.algorithms.parameters import parameter
from moiff.algorithms.population import Population
from moiff.algorithms.search import Search
from moiff.arrays import Floats, Ints
from moiff.compiler import kernel


@dataclass(frozen=True)
class Genetic(Algorithm):
    """An algorithm that breeds by SBX and polynomial mutation."""

    eta_c: float = parameter(
        20.0,
        "Crossover's distribution index: the larger, the nearer children stay to their parents.",
        symbol="ηc",
        equation=r"\beta = (2u)^{1/(\eta_c + 1)}",
        high=100,
        tuning=(2, 60),
    )
    eta_m: float = parameter(
        20.0,
        "Mutation's distribution index: the larger, the smaller a mutation.",
        symbol="ηm",
        equation=r"\delta \approx (2u)^{1/(\eta_m + 1)} - 1",
        high=100,
        tuning=(2, 60),
    )

    def offspring(self, search: Search, population: Population, mates: Ints) -> Population:
        """N evaluated children, two from each row of `mates`."""
        dice = search.rng.random((2 * len(mates) + search.pop_size, search.n_var))
        X = breed(population.X, mates, dice, search.lower, search.upper, self.eta_c, self.eta_m)
        return search.evaluate(X)


def n_couples(search: Search) -> int:
    return (search.pop_size + 1) // 2


def random_mates(search: Search, population: Population) -> Ints:
    return (search.rng.random((n_couples(search), 2)) * len(population)).astype(np.int64)


@kernel
def breed(
    X: Floats, mates: Ints, dice: Floats, lower: Floats, upper: Floats, eta_c: float, eta_m: float
) -> Floats:
    """`dice` has two rows for each couple's crossover, and then one for each child's mutation."""
    children = np.empty((2 * len(mates), X.shape[1]))
    for couple in range(len(mates)):
        cross(X, mates[couple, 0], mates[couple, 1], dice, 2 * couple, eta_c, children, 2 * couple)
    n_children = len(dice) - len(children)
    for child in range(n_children):
        mutate(children, child, dice, len(children) + child, lower, upper, eta_m)
    return children[:n_children]


@kernel
def cross(
    X: Floats, mother: int, father: int, dice: Floats, row: int, eta: float, out: Floats, slot: int
) -> None:
    """SBX into rows `slot` and `slot + 1` of `out`, with rows `row` and `row + 1` of the dice.

    Half of the variables cross, and in half of those the two children swap values.
    """
    for j in range(X.shape[1]):
        first, second = X[mother, j], X[father, j]
        coin, u = dice[row, j], dice[row + 1, j]
        if coin < 0.5:
            spread = min(2 * u, 1.0) / min(2 - 2 * u, 1.0)
            middle, gap = (first + second) / 2, spread ** (1 / (eta + 1)) * (first - second) / 2
            gap = -gap if coin < 0.25 else gap
            first, second = middle + gap, middle - gap
        out[slot, j], out[slot + 1, j] = first, second


@kernel
def mutate(
    X: Floats, i: int, dice: Floats, row: int, lower: Floats, upper: Floats, eta: float
) -> None:
    """Clip row i to the bounds, and mutate each of its variables with probability 1/D."""
    n_var = X.shape[1]
    for j in range(n_var):
        X[i, j] = min(max(X[i, j], lower[j]), upper[j])
    for j in range(n_var):
        # A die that falls below 1/D, times D, is uniform again.
        u, width = dice[row, j] * n_var, upper[j] - lower[j]
        if u < 1 and width > 0:
            down = u < 0.5
            room = (X[i, j] - lower[j] if down else upper[j] - X[i, j]) / width
            tail = 2 * u if down else 2 - 2 * u
            size = 1 - (tail + (1 - tail) * (1 - room) ** (eta + 1)) ** (1 / (eta + 1))
            moved = X[i, j] - size * width if down else X[i, j] + size * width
            X[i, j] = min(max(moved, lower[j]), upper[j])
