"""All that an algorithm may know of its run: bounds, weight vectors, budget and draws."""

from collections.abc import Callable

import numpy as np

from moiff.algorithms import judging
from moiff.algorithms.population import Population
from moiff.algorithms.repeats import Repeats
from moiff.arrays import Floats
from moiff.decomposition.weights import Weights, get_weights
from moiff.kernels.compiler import COMPILING, kernel
from moiff.problems.functions import CompiledFunction, ProblemKernel
from moiff.problems.problem import Problem


class Search:
    """Evaluates solutions and counts them. It does not tell the problem's name or front.

    To an algorithm every variable is real. A discrete one gets its value when it is evaluated.
    """

    def __init__(
        self,
        problem: Problem,
        pop_size: int,
        max_evals: int,
        seed: int,
        weights: Weights | None = None,
        watcher: Callable[[Population], None] | None = None,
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
        self.failure_levels = np.full(self.n_obj, np.inf)  # known after the first population
        self._function, self._domain = problem.function, problem.domain
        self.repeats = Repeats.among(problem.domain)
        self._watcher = watcher  # is shown all that is evaluated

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
            X[: len(initial)] = self._domain.encode(initial)
        return self.evaluate(np.minimum(X, self.upper))

    def evaluate(self, X: Floats) -> Population:
        """The solutions with their objectives. One that repeats a discrete design is moved."""
        if self.repeats is not None:
            X = self.repeats.avoided(X, self.rng)
        return self.take_in(X, self._function(self._domain.decode(X)))

    def take_in(self, X: Floats, Y: Floats) -> Population:
        """Count solutions that have been evaluated. Y holds the function's outputs."""
        if not self.n_evals:
            self.failure_levels = judging.failure_levels(Y[:, : self.n_obj])
        F, violation, n_invalid = judging.judge(Y, self.signs, self.failure_levels)
        self.n_evals += len(X)
        self.n_invalid += n_invalid
        evaluated = Population(X, F, violation)
        if self._watcher is not None:
            self._watcher(evaluated)
        return evaluated

    def count(self, n_evals: int, n_invalid: int) -> None:
        """Count evaluations without showing them. `take_in` does both."""
        if self._watcher is not None:
            raise ValueError("the archive must see each evaluation: call take_in, not count")
        self.n_evals += n_evals
        self.n_invalid += n_invalid

    def compiled_function(self) -> tuple[ProblemKernel, Floats] | None:
        """For an algorithm that evaluates inside a kernel, and then calls `take_in` itself."""
        if COMPILING and self._domain.all_real and isinstance(self._function, CompiledFunction):
            return self._function.pointer(), self._function.data
        return None


# For users' algorithms that evaluate inside a kernel. These two take huge numbers at their word.


@kernel
def violation_of(Y: Floats, row: int, n_obj: int) -> float:
    return judging.violation_of(Y, row, np.full(n_obj, np.inf))


@kernel
def judge(Y: Floats, signs: Floats) -> tuple[Floats, Floats, int]:
    return judging.judge(Y, signs, np.full(len(signs), np.inf))
