"""All that an algorithm may know of its run: bounds, weight vectors, budget and draws."""

import numpy as np

from moiff.algorithms.population import Population
from moiff.arrays import Floats
from moiff.decomposition.weights import Weights, get_weights
from moiff.kernels.compiler import COMPILING, inline, kernel
from moiff.problems.functions import CompiledFunction, ProblemKernel
from moiff.problems.problem import Problem


class Search:
    """Evaluates solutions and counts them. It does not tell the problem's name or front."""

    def __init__(
        self,
        problem: Problem,
        pop_size: int,
        max_evals: int,
        seed: int,
        weights: Weights | None = None,
    ) -> None:
        self.lower, self.upper = problem.lower.copy(), problem.upper.copy()
        self.n_var, self.n_obj = problem.n_var, problem.n_obj
        self.n_outputs = problem.n_obj + problem.n_constr
        self.signs = problem.signs
        self.pop_size = pop_size
        self.weights = weights or get_weights(problem.n_obj, pop_size)
        self.rng = np.random.default_rng(seed)
        self.max_evals = max_evals
        self.n_evals = 0
        self.n_invalid = 0
        self._function = problem.function

    @property
    def progress(self) -> float:
        """t, the share of the budget spent."""
        return self.n_evals / self.max_evals

    @property
    def exhausted(self) -> bool:
        """Whether the budget is too small for another N evaluations."""
        return self.max_evals - self.n_evals < self.pop_size

    def first_population(self, initial: Floats | None = None) -> Population:
        """Uniform in the box. It takes the first random numbers, so algorithms share it.

        The solutions of a warm start take the first places.
        """
        shares = self.rng.random((self.pop_size, self.n_var))
        X = self.lower + shares * (self.upper - self.lower)
        if initial is not None:
            X[: len(initial)] = initial
        return self.evaluate(np.minimum(X, self.upper))

    def evaluate(self, X: Floats) -> Population:
        return self.take_in(X, self._function(X))

    def take_in(self, X: Floats, Y: Floats) -> Population:
        """Count solutions that have been evaluated. Y holds the function's outputs."""
        F, violation, n_invalid = judge(Y, self.signs)
        self.count(len(X), n_invalid)
        return Population(X, F, violation)

    def count(self, n_evals: int, n_invalid: int) -> None:
        self.n_evals += n_evals
        self.n_invalid += n_invalid

    def compiled_function(self) -> tuple[ProblemKernel, Floats] | None:
        """For an algorithm that evaluates inside a kernel, and then calls `take_in` itself."""
        if COMPILING and isinstance(self._function, CompiledFunction):
            return self._function.pointer(), self._function.data
        return None


@inline
def violation_of(Y: Floats, row: int, n_obj: int) -> float:
    """A row's summed constraint violation. It is infinite if an output is no number."""
    total = 0.0
    for column in range(Y.shape[1]):
        value = Y[row, column]
        if column >= n_obj and value <= 0:  # met, even if by an infinite margin
            continue
        if not abs(value) < np.inf:
            return np.inf
        if column >= n_obj:
            total += value
    return total


@kernel
def judge(Y: Floats, signs: Floats) -> tuple[Floats, Floats, int]:
    """A problem's outputs as minimised objectives, violations, and the count of invalid rows."""
    n, n_obj = len(Y), len(signs)
    F, violation = np.empty((n, n_obj)), np.empty(n)
    n_invalid = 0
    for i in range(n):
        violation[i] = violation_of(Y, i, n_obj)
        n_invalid += violation[i] == np.inf
        for m in range(n_obj):
            F[i, m] = signs[m] * Y[i, m]
    if n_invalid:
        _make_finite(F, violation)
    return F, violation, n_invalid


@kernel
def _make_finite(F: Floats, violation: Floats) -> None:
    """Invalid rows take the batch's worst values, so that no geometry meets a NaN."""
    for m in range(F.shape[1]):
        worst = -np.inf
        for i in range(len(F)):
            if violation[i] < np.inf:
                worst = max(worst, F[i, m])
        for i in range(len(F)):
            if violation[i] == np.inf:
                F[i, m] = worst if worst > -np.inf else 0.0
