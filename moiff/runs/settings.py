"""The settings of a run. A run is a pure function of them."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from moiff import checks, limits
from moiff.algorithms import Algorithm, get_algorithm
from moiff.decomposition.weights import Weights
from moiff.decomposition.weights_setting import LATTICE, Row, WeightSetting
from moiff.problems import Problem, from_spec, get_problem

# Parameters that older stored runs lack, and whose default would not reproduce those runs.
_FORMER_VALUES = {
    "moiff+": dict.fromkeys(
        ("wide_steps", "line_steps", "robust_scale", "bounded_trade_offs", "lasting_bound"), False
    )
}


def stored_algorithm(name: str, parameters: Mapping[str, Any]) -> Algorithm:
    """The algorithm that made a stored run. Unlike `get_algorithm`, it adds no later change."""
    return get_algorithm(name, **{**_FORMER_VALUES.get(name, {}), **parameters})


def changed_defaults(name: str) -> set[str]:
    """The parameters of this algorithm whose default an earlier release did not share."""
    return set(_FORMER_VALUES.get(name, ()))


@dataclass(frozen=True)
class Fork:
    """Once `iteration` iterations are done, go on with other parameters."""

    iteration: int
    algorithm: Algorithm


@dataclass(frozen=True)
class RunSettings:
    """Make one with `RunSettings.of`, which checks and completes it."""

    problem: Problem
    algorithm: Algorithm
    max_evals: int
    pop_size: int  # the N in use: the number of weight vectors, for an algorithm that has them
    seed: int
    fork: Fork | None = None
    weights: WeightSetting = LATTICE
    archive: bool = False  # the result is picked from the whole run
    initial: tuple[Row, ...] | None = None  # a warm start: solutions for the first population

    @classmethod
    def of(
        cls,
        problem: Problem | str,
        algorithm: Algorithm | str = "moiff",
        max_evals: int | None = None,
        pop_size: int | None = None,
        seed: int = 1,
        fork: Fork | None = None,
        *,
        weights: Any = None,
        archive: bool = False,
        initial: ArrayLike | None = None,
    ) -> "RunSettings":
        """`weights` is anything that `WeightSetting.of` takes."""
        if not isinstance(problem, Problem):
            problem = get_problem(problem)
        if not isinstance(algorithm, Algorithm):
            algorithm = get_algorithm(algorithm)
        weights = WeightSetting.of(problem.n_obj, weights)
        n = weights.size(problem.n_obj, pop_size)
        if pop_size is not None and not algorithm.uses_weights:
            n = int(pop_size)
        algorithm.check_fits(n)

        most = min(limits.MAX_EVALS, limits.MAX_GENERATIONS * n)
        if max_evals is None:
            max_evals = min(problem.default_evals(), most)
        max_evals = checks.whole_number("max_evals", max_evals, n, most)
        seed = checks.whole_number("seed", seed, 0, limits.MAX_SEED)
        if not isinstance(archive, int | np.bool_) or archive not in (True, False):
            raise ValueError(f"archive must be true or false, not {archive!r}")
        start = None if initial is None else _checked_initial(initial, problem, n)
        settings = cls(problem, algorithm, max_evals, n, seed, None, weights, bool(archive), start)
        return settings._with_fork(fork, settings.last_iteration - 1) if fork else settings

    def _with_fork(self, fork: Fork, latest: int) -> "RunSettings":
        if type(fork.algorithm) is not type(self.algorithm):
            raise ValueError(f"a fork must stay {self.algorithm.name}, not {fork.algorithm.name}")
        if latest < 0:
            raise ValueError("a fork needs an iteration, but this budget ends before the first")
        label = f"a fork's iteration, in a run of {self.last_iteration:,},"
        iteration = checks.whole_number(label, fork.iteration, 0, latest)
        fork.algorithm.check_fits(self.pop_size)
        return replace(self, fork=Fork(iteration, fork.algorithm))

    @property
    def last_iteration(self) -> int:
        """How many follow the first population. The budget may cut the last one short."""
        batches = self.max_evals // self.pop_size - 1
        return -(-batches // self.algorithm.batches_per_iteration)

    def weight_set(self) -> Weights:
        """The run's weight vectors. An algorithm that uses none may have more solutions."""
        return self.weights.build(self.problem.n_obj, self.pop_size)

    def algorithm_after(self, iterations: int) -> Algorithm:
        """The parameters that hold once so many iterations are done."""
        if self.fork is not None and iterations >= self.fork.iteration:
            return self.fork.algorithm
        return self.algorithm

    def to_dict(self) -> dict[str, Any]:
        """Plain data. It lists every parameter, so a later change of a default cannot alter it."""
        fork = self.fork and {
            "iteration": self.fork.iteration,
            "parameters": self.fork.algorithm.values(),
        }
        optional = {
            "weights": self.weights != LATTICE and self.weights.to_dict(),
            "archive": self.archive,
            "initial": self.initial and [list(row) for row in self.initial],
        }
        return {
            "problem": self.problem.spec,
            "algorithm": self.algorithm.name,
            "parameters": self.algorithm.values(),
            "max_evals": self.max_evals,
            "pop_size": self.pop_size,
            "seed": self.seed,
            "fork": fork,
            **{name: value for name, value in optional.items() if value},
        }

    @classmethod
    def from_dict(cls, data: Mapping[str, Any], problem: Problem | None = None) -> "RunSettings":
        """Stored settings. What they do not mention is as it was before it could be set."""
        if problem is None and data["problem"] is None:
            raise ValueError("a problem made from a Python function cannot be built again")
        name, fork = data["algorithm"], data.get("fork")
        settings = cls.of(
            problem or from_spec(data["problem"]),
            stored_algorithm(name, data["parameters"]),
            data["max_evals"],
            data["pop_size"],
            data["seed"],
            weights=data.get("weights"),
            archive=data.get("archive", False),
            initial=data.get("initial"),
        )
        if not fork:
            return settings
        # Stored runs may hold a fork past their end, which changed nothing.
        fork = Fork(fork["iteration"], stored_algorithm(name, fork["parameters"]))
        return settings._with_fork(fork, settings.max_evals // settings.pop_size)


def _checked_initial(initial: ArrayLike, problem: Problem, pop_size: int) -> tuple[Row, ...]:
    X = checks.rows("initial", initial, problem.n_var)
    checks.whole_number(
        f"the number of initial solutions, with N = {pop_size},", len(X), 1, pop_size
    )
    outside = ~((problem.lower <= X) & (problem.upper >= X))
    for row, j in np.argwhere(outside)[:1]:
        raise ValueError(
            f"row {row + 1} of initial has {problem.variable_names[j]} = {X[row, j]:g}, "
            f"outside its range from {problem.lower[j]:g} to {problem.upper[j]:g}"
        )
    nearest = problem.domain.nearest(X)
    for row, j in np.argwhere(~np.isclose(X, nearest, rtol=1e-6, atol=0))[:1]:
        raise ValueError(
            f"row {row + 1} of initial has {problem.variable_names[j]} = {X[row, j]:g}, "
            f"which it cannot take; the nearest value is {nearest[row, j]:g}"
        )
    return tuple(map(tuple, nearest.tolist()))
