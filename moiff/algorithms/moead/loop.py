"""MOEA/D's main loop. The numbers in the comments are the steps of Zhang and Li's paper."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

import numpy as np

from moiff.algorithms.base import State
from moiff.algorithms.judging import violation_of
from moiff.algorithms.moead.explanation import Explanation, geometry_of
from moiff.algorithms.moead.mating import Breeding, reproduce
from moiff.algorithms.moead.settings import MOEADParameters
from moiff.algorithms.moead.subproblems import (
    Scoring,
    Subproblems,
    Visits,
    update_ideal,
    update_neighbours,
)
from moiff.algorithms.population import Population
from moiff.algorithms.record import Geometry, Record
from moiff.algorithms.scaling import Ranges
from moiff.algorithms.search import Search
from moiff.arrays import Floats
from moiff.decomposition.dominance import non_dominated
from moiff.decomposition.scalarising import INVERTED_PBI, PBI, SCALARISING
from moiff.kernels.compiler import inline
from moiff.problems.functions import ProblemKernel


@dataclass
class MOEADState(State):
    ideal: Floats  # of the feasible solutions seen; infinite until there is one
    ranges: Ranges


@dataclass(frozen=True)
class MOEAD(MOEADParameters):
    name = "moead"
    title = "MOEA/D"
    summary = "Gives each weight vector one solution; a child replaces the neighbours it beats."
    citation = (
        "Zhang and Li (2007). MOEA/D: a multiobjective evolutionary algorithm based on "
        "decomposition. IEEE Transactions on Evolutionary Computation 11(6), 712–731."
    )

    def start(self, search: Search, population: Population) -> MOEADState:
        ideal = population.feasible_first(0).F.min(axis=0, initial=np.inf)  # 1.4
        # A scale that just fits the population leaves no vector beyond its ends, to pull it
        # outwards. That matters most with few objectives, where few vectors lie on the boundary.
        ranges = Ranges(np.ones(search.n_obj), look_ahead=2 / (search.n_obj - 1))
        ranges.follow(self.scaling, search, population, ideal)
        return MOEADState(population, ideal, ranges)

    def step(self, search: Search, state: MOEADState) -> None:
        subproblems, breeding = self._prepare(search, state)
        if compiled := search.compiled_function():
            n = search.pop_size
            X, Y = np.empty((n, search.n_var)), np.empty((n, search.n_outputs))
            outputs = search.signs, search.failure_levels, np.empty(search.n_obj)
            sweep(subproblems.plain(), tuple(breeding), *compiled, outputs, X, Y)
            search.take_in(X, Y)
        else:
            for _ in sweep_in_python(search, subproblems, breeding):
                pass

    def present_geometry(self, search: Search, state: MOEADState) -> Geometry:
        scoring = self._scoring(search, state)
        return geometry_of(scoring, state.ideal, state.population.F, search.weights.vectors)

    def explain(self, search: Search, state: MOEADState) -> Record:
        subproblems, breeding = self._prepare(search, state)
        explanation = Explanation(search, subproblems, breeding)
        for i, child in enumerate(sweep_in_python(search, subproblems, breeding)):
            explanation.note(i, child)
        return explanation.record()

    def _prepare(self, search: Search, state: MOEADState) -> tuple[Subproblems, Breeding]:
        """All that a sweep needs. It will change the state's population and ideal in place."""
        n, last = search.pop_size, state.population
        state.ranges.follow(self.scaling, search, last, state.ideal)
        held = last.X.copy(), last.F.copy(), last.violation.copy()  # it may be someone's result
        state.population = Population(*held)
        breeding = Breeding.draw(search, self)
        rules = self._scoring(search, state), Visits.plan(search, breeding, self.max_replacements)
        return Subproblems(*held, np.arange(n), np.empty(n), state.ideal, *rules), breeding

    def _scoring(self, search: Search, state: MOEADState) -> Scoring:
        function, origin = SCALARISING.index(self.scalarising), state.ideal
        if function == INVERTED_PBI:
            # The dominated must not count, or they would hold the nadir up, and it them.
            F = state.population.feasible_first(1).F
            origin = F[non_dominated(F)].max(axis=0)
        weights = search.weights.unit if function in (PBI, INVERTED_PBI) else search.weights.vectors
        point = np.empty(search.n_obj)
        return Scoring(function, self.theta, weights, origin, state.ranges.span, point)


@inline
def sweep(
    subproblems: Subproblems,
    breeding: tuple[Any, ...],
    evaluate: ProblemKernel,
    data: Floats,
    outputs: tuple[Floats, Floats, Floats],
    X: Floats,
    Y: Floats,
) -> None:
    """Step 2: a child for each subproblem in turn. X and Y receive them, and their outputs."""
    signs, failure_levels, f = outputs
    for i in range(len(X)):
        reproduce(breeding, subproblems[0], i, X[i : i + 1])  # 2.1, 2.2
        evaluate(X[i : i + 1], Y[i : i + 1], data)
        for m in range(len(f)):
            f[m] = signs[m] * Y[i, m]
        offer(subproblems, i, X[i], f, violation_of(Y, i, failure_levels))


@inline
def offer(subproblems: Subproblems, i: int, x: Floats, f: Floats, violation: float) -> None:
    update_ideal(subproblems, i, f, violation)  # 2.3
    update_neighbours(subproblems, i, x, f, violation)  # 2.4


def sweep_in_python(
    search: Search, subproblems: Subproblems, breeding: Breeding
) -> Iterator[Population]:
    """The same, for a function that a kernel cannot call. Yields each child after its turn."""
    plain, draws, X = subproblems.plain(), tuple(breeding), np.empty_like(subproblems.X)
    for i in range(search.pop_size):
        reproduce(draws, subproblems.X, i, x := X[i : i + 1])
        child = search.evaluate(x)
        offer(plain, i, child.X[0], child.F[0], child.violation[0])
        yield child
