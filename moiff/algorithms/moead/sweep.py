"""One pass over the subproblems: turn by turn from Python, or all inside one kernel."""

from typing import Any

import numpy as np

from moiff.algorithms.judging import violation_of
from moiff.algorithms.moead.mating import Breeding, reproduce
from moiff.algorithms.moead.subproblems import Subproblems, update_ideal, update_neighbours
from moiff.algorithms.population import Population
from moiff.algorithms.search import Search
from moiff.arrays import Floats
from moiff.kernels.compiler import inline
from moiff.problems.functions import ProblemKernel


class Sweep:
    def __init__(self, subproblems: Subproblems, breeding: Breeding) -> None:
        self.subproblems, self.breeding = subproblems, breeding
        self.children = np.empty_like(subproblems.X)
        # Numba takes plain tuples three times as fast as named ones, so the kernels only unpack.
        self._held: Any = (*subproblems[:-2], tuple(subproblems.scoring), tuple(subproblems.visits))
        self._draws = tuple(breeding)

    def reproduce(self, i: int) -> Floats:
        """Subproblem i's child, as a matrix of one row."""
        child = self.children[i : i + 1]
        reproduce(self._draws, self.subproblems.X, i, child)
        return child

    def offer(self, i: int, child: Population) -> None:
        _offer(self._held, i, child.X[0], child.F[0], child.violation[0])

    def run_compiled(self, search: Search, evaluate: ProblemKernel, data: Floats) -> None:
        X, Y = self.children, np.empty((search.pop_size, search.n_outputs))
        judging = search.signs, search.failure_levels, np.empty(search.n_obj)
        _run(self._held, self._draws, evaluate, data, judging, X, Y)
        search.take_in(X, Y)


@inline
def _offer(subproblems: Subproblems, i: int, x: Floats, f: Floats, violation: float) -> None:
    update_ideal(subproblems, i, f, violation)
    update_neighbours(subproblems, i, x, f, violation)


@inline
def _run(
    subproblems: Subproblems,
    breeding: tuple[Any, ...],
    evaluate: ProblemKernel,
    data: Floats,
    judging: tuple[Floats, Floats, Floats],
    X: Floats,
    Y: Floats,
) -> None:
    """X and Y receive the children and their outputs. It makes no array, so it is `inline`."""
    signs, failure_levels, f = judging
    for i in range(len(X)):
        reproduce(breeding, subproblems[0], i, X[i : i + 1])
        evaluate(X[i : i + 1], Y[i : i + 1], data)
        for m in range(len(f)):
            f[m] = signs[m] * Y[i, m]
        _offer(subproblems, i, X[i], f, violation_of(Y, i, failure_levels))
