"""MOEA/D with penalty-based boundary intersection (Zhang and Li, 2007)."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from moiff import limits
from moiff.algorithms.base import State
from moiff.algorithms.parameters import parameter
from moiff.algorithms.population import Population
from moiff.algorithms.search import Search, violation_of
from moiff.algorithms.variation import Genetic, cross, mutate
from moiff.arrays import Floats, Ints
from moiff.compiler import kernel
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


class Breeding(NamedTuple):
    mates: Ints  # a couple for each subproblem
    dice: Floats  # three rows for each subproblem
    lower: Floats
    upper: Floats
    eta_c: float
    eta_m: float


@dataclass(frozen=True)
class MOEAD(Genetic):
    name = "moead"
    title = "MOEA/D"
    summary = "Gives each weight vector one solution; a child replaces the neighbours it beats."

    T: int = parameter(
        20,
        "How many weight vectors make a neighbourhood (all of them, if N is smaller).",
        equation=r"B(i) = \{\text{the } T \text{ vectors nearest to } w_i\}",
        low=2,
        high=limits.MAX_POPULATION,
        at_most_n=True,
    )
    delta: float = parameter(
        0.9,
        "The chance that parents come from the neighbourhood, not the whole population.",
        symbol="δ",
        equation=r"P(\text{parents} \in B(i)) = \delta",
        step=0.05,
    )
    theta: float = parameter(
        5.0,
        "How hard PBI punishes a solution's distance from its weight vector.",
        symbol="θ",
        equation=r"g = d_1 + \theta\, d_2",
        high=50,
        step=0.5,
        tuning=(0, 15),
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
            self.theta,
        )  # fmt: skip
        mates = choose_mates(weights.neighbours, T, self.delta, search.rng.random((n, 3)))
        dice = search.rng.random((3 * n, search.n_var))
        breeding = Breeding(mates, dice, search.lower, search.upper, self.eta_c, self.eta_m)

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
    twins = np.empty((2, subproblems.X.shape[1]))
    child, f = twins[:1], np.empty(len(signs))
    for i in range(len(subproblems.X)):
        make_child(subproblems.X, i, breeding, twins)
        evaluate(child, Y, data)
        violation = violation_of(Y, 0, len(f))
        n_invalid += violation == np.inf
        for m in range(len(f)):
            f[m] = signs[m] * Y[0, m]
        offer(subproblems, i, child, f, violation)
    return n_invalid


def _sweep_in_python(search: Search, subproblems: Subproblems, breeding: Breeding) -> None:
    """The same sweep, for a function that a kernel cannot call."""
    twins = np.empty((2, search.n_var))
    for i in range(search.pop_size):
        make_child(subproblems.X, i, breeding, twins)
        child = search.evaluate(twins[:1])
        offer(subproblems, i, child.X, child.F[0], child.violation[0])


@kernel
def choose_mates(neighbours: Ints, T: int, delta: float, dice: Floats) -> Ints:
    """Two different subproblems for each: neighbours with probability δ, else any."""
    n = len(neighbours)
    mates = np.empty((n, 2), np.int64)
    for i in range(n):
        reach = T if dice[i, 0] < delta else n
        first = int(dice[i, 1] * reach)
        second = (first + 1 + int(dice[i, 2] * (reach - 1))) % reach
        mates[i, 0], mates[i, 1] = neighbours[i, first], neighbours[i, second]
    return mates


@kernel
def make_child(X: Floats, i: int, breeding: Breeding, twins: Floats) -> None:
    """Subproblem i's child, into the first row of `twins`."""
    mates, dice, lower, upper, eta_c, eta_m = breeding
    cross(X, mates[i, 0], mates[i, 1], dice, 3 * i, eta_c, twins, 0)
    mutate(twins, 0, dice, 3 * i + 2, lower, upper, eta_m)


@kernel
def offer(subproblems: Subproblems, i: int, child: Floats, f: Floats, violation: float) -> None:
    """The child replaces each neighbour of subproblem i that it ties or beats."""
    X, F, violations, ideal, unit, neighbours, T, theta = subproblems
    if violation == np.inf:
        return
    if violation == 0:
        for m in range(len(f)):
            ideal[m] = min(ideal[m], f[m])
    for place in range(T):
        j = neighbours[i, place]
        if violation == 0 and violations[j] == 0:
            new_d1 = old_d1 = new_squared = old_squared = 0.0
            for m in range(len(f)):
                new, old = f[m] - ideal[m], F[j, m] - ideal[m]
                new_d1, new_squared = new_d1 + new * unit[j, m], new_squared + new * new
                old_d1, old_squared = old_d1 + old * unit[j, m], old_squared + old * old
            wins = pbi(new_d1, new_squared, theta) <= pbi(old_d1, old_squared, theta)
        else:
            wins = violation <= violations[j]
        if wins:
            violations[j] = violation
            for m in range(len(f)):
                F[j, m] = f[m]
            for variable in range(X.shape[1]):
                X[j, variable] = child[0, variable]


@kernel
def pbi(d1: float, squared_length: float, theta: float) -> float:
    """d1 + θ · d2. The objectives are not scaled, which is why MOEA/D does badly on WFG."""
    return d1 + theta * np.sqrt(max(squared_length - d1 * d1, 0.0))
