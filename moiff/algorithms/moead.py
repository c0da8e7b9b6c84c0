"""MOEA/D with penalty-based boundary intersection (Zhang and Li, 2007)."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from moiff import limits
from moiff.algorithms.base import State
from moiff.algorithms.parameters import parameter
from moiff.algorithms.population import Population
from moiff.algorithms.search import Search, violation_of
from moiff.algorithms.variation import Genetic, cross, crossover_draws, mutate
from moiff.arrays import Floats, Ints
from moiff.kernels.compiler import inline, kernel
from moiff.problems.functions import ProblemKernel


@dataclass
class MOEADState(State):
    ideal: Floats  # of the feasible solutions seen


class Subproblems(NamedTuple):
    """Row j is weight vector j's subproblem, and the solution that it holds."""

    X: Floats
    F: Floats
    violation: Floats
    ideal: Floats
    unit: Floats
    neighbours: Ints
    T: int
    theta: float
    scores: Floats  # each held solution's PBI; NaN until needed, and when the ideal point moves


class Breeding(NamedTuple):
    mates: Ints  # a couple for each subproblem
    spreads: Floats
    coins: Ints
    draws: Floats
    lower: Floats
    upper: Floats
    eta_m: float


@dataclass(frozen=True)
class MOEAD(Genetic):
    name = "moead"
    title = "MOEA/D"
    summary = "Gives each weight vector one solution; a child replaces the neighbours it beats."

    T: int = parameter(
        20,
        "How many weight vectors make a neighbourhood (all of them, if N is smaller).",
        short="neighbours",
        equation=r"B(i) = \{\text{the } T \text{ vectors nearest to } w_i\}",
        low=2,
        high=limits.MAX_POPULATION,
        at_most_n=True,
    )
    delta: float = parameter(
        0.9,
        "The chance that parents come from the neighbourhood, not the whole population.",
        symbol="δ",
        short="local mating",
        equation=r"P(\text{parents} \in B(i)) = \delta",
        step=0.05,
    )
    theta: float = parameter(
        5.0,
        "How hard PBI punishes a solution's distance from its weight vector.",
        symbol="θ",
        short="penalty",
        log=True,
        equation=r"g = d_1 + \theta\, d_2",
        high=50,
        step=0.1,
        tuning=(0.1, 15),
    )

    def start(self, search: Search, population: Population) -> MOEADState:
        feasible = population.F[population.violation == 0]
        return MOEADState(population, feasible.min(axis=0, initial=np.inf))

    def step(self, search: Search, state: MOEADState) -> None:
        n, weights = search.pop_size, search.weights
        T = min(self.T, n)
        # The sweep works in place, and the last population may be someone's result.
        held = state.population = state.population[np.arange(n)]
        subproblems = Subproblems(
            held.X, held.F, held.violation, state.ideal, weights.unit, weights.neighbours, T,
            self.theta, np.full(n, np.nan),
        )  # fmt: skip
        mates = choose_mates(weights.neighbours, T, self.delta, search.rng.random((n, 3)))
        draws = *crossover_draws(search, n, self.eta_c), search.rng.random((n, search.n_var))
        breeding = Breeding(mates, *draws, search.lower, search.upper, self.eta_m)

        if compiled := search.compiled_function():
            outputs = np.empty((1, search.n_outputs))
            search.count(n, sweep(subproblems, breeding, *compiled, outputs, search.signs))
        else:
            _sweep_in_python(search, subproblems, breeding)


@kernel
def sweep(
    subproblems: Subproblems,
    breeding: Breeding,
    evaluate: ProblemKernel,
    data: Floats,
    Y: Floats,
    signs: Floats,
) -> int:
    """One child for each subproblem in turn. Returns how many of them were invalid."""
    n_invalid = 0
    child, f = np.empty((1, subproblems.X.shape[1])), np.empty(len(signs))
    for i in range(len(subproblems.X)):
        make_child(subproblems.X, i, breeding, child)
        evaluate(child, Y, data)
        violation = violation_of(Y, 0, len(f))
        n_invalid += violation == np.inf
        for m in range(len(f)):
            f[m] = signs[m] * Y[0, m]
        offer(subproblems, i, child, f, violation)
    return n_invalid


def _sweep_in_python(search: Search, subproblems: Subproblems, breeding: Breeding) -> None:
    """The same sweep, for a function that a kernel cannot call."""
    X = np.empty((1, search.n_var))
    for i in range(search.pop_size):
        make_child(subproblems.X, i, breeding, X)
        child = search.evaluate(X)
        offer(subproblems, i, child.X, child.F[0], child.violation[0])


@kernel
def choose_mates(neighbours: Ints, T: int, delta: float, draws: Floats) -> Ints:
    """Two different subproblems for each: neighbours with probability δ, else any."""
    n = len(neighbours)
    mates = np.empty((n, 2), np.int64)
    for i in range(n):
        reach = T if draws[i, 0] < delta else n
        first = int(draws[i, 1] * reach)
        second = (first + 1 + int(draws[i, 2] * (reach - 1))) % reach
        mates[i, 0], mates[i, 1] = neighbours[i, first], neighbours[i, second]
    return mates


@inline
def make_child(X: Floats, i: int, breeding: Breeding, child: Floats) -> None:
    """Subproblem i's child, into a matrix of one row."""
    mates, spreads, coins, draws, lower, upper, eta_m = breeding
    cross(X, mates[i, 0], mates[i, 1], spreads, coins, i, child, 0)
    mutate(child, 0, draws, i, lower, upper, eta_m)


@inline
def offer(subproblems: Subproblems, i: int, child: Floats, f: Floats, violation: float) -> None:
    """The child replaces each neighbour of subproblem i that it ties or beats."""
    X, F, violations, ideal, unit, neighbours, T, theta, scores = subproblems
    if violation == np.inf:
        return
    squared_length = 0.0
    for m in range(len(f)):
        if violation == 0 and f[m] < ideal[m]:
            ideal[m] = f[m]
            for stale in range(len(scores)):
                scores[stale] = np.nan
        squared_length += (f[m] - ideal[m]) * (f[m] - ideal[m])
    for place in range(T):
        j, d1 = neighbours[i, place], 0.0
        for m in range(len(f)):
            d1 += (f[m] - ideal[m]) * unit[j, m]
        score = _pbi(d1, squared_length, theta)
        if np.isnan(scores[j]):
            scores[j] = _held_score(F, j, ideal, unit, theta)
        both_feasible = violation == 0 and violations[j] == 0
        if score <= scores[j] if both_feasible else violation <= violations[j]:
            violations[j], scores[j] = violation, score
            for m in range(len(f)):
                F[j, m] = f[m]
            for variable in range(X.shape[1]):
                X[j, variable] = child[0, variable]


@inline
def _held_score(F: Floats, j: int, ideal: Floats, unit: Floats, theta: float) -> float:
    d1 = squared_length = 0.0
    for m in range(len(ideal)):
        d1 += (F[j, m] - ideal[m]) * unit[j, m]
        squared_length += (F[j, m] - ideal[m]) * (F[j, m] - ideal[m])
    return _pbi(d1, squared_length, theta)


@inline
def _pbi(d1: float, squared_length: float, theta: float) -> float:
    """d1 + θ · d2. The objectives are not scaled, which is why MOEA/D does badly on WFG."""
    return d1 + theta * np.sqrt(max(squared_length - d1 * d1, 0.0))
