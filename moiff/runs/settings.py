"""The settings of a run. A run is a pure function of them."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from moiff import checks, limits
from moiff.algorithms import Algorithm, get_algorithm
from moiff.decomposition.weights import population_size
from moiff.problems import Problem, from_spec, get_problem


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
    pop_size: int  # the N in use, which is the size of a lattice
    seed: int
    fork: Fork | None = None

    @classmethod
    def of(
        cls,
        problem: Problem | str,
        algorithm: Algorithm | str = "moiff",
        max_evals: int | None = None,
        pop_size: int | None = None,
        seed: int = 1,
        fork: Fork | None = None,
    ) -> "RunSettings":
        if not isinstance(problem, Problem):
            problem = get_problem(problem)
        if not isinstance(algorithm, Algorithm):
            algorithm = get_algorithm(algorithm)
        if pop_size is not None:
            n_obj = problem.n_obj
            pop_size = checks.whole_number("pop_size", pop_size, n_obj, limits.MAX_POPULATION)
        pop_size = population_size(problem.n_obj, pop_size)
        algorithm.check_fits(pop_size)

        most = min(limits.MAX_EVALS, limits.MAX_GENERATIONS * pop_size)
        if max_evals is None:
            max_evals = min(problem.default_evals(), most)
        max_evals = checks.whole_number("max_evals", max_evals, pop_size, most)
        seed = checks.whole_number("seed", seed, 0, limits.MAX_SEED)
        if fork is not None:
            if type(fork.algorithm) is not type(algorithm):
                raise ValueError(f"a fork must stay {algorithm.name}, not {fork.algorithm.name}")
            checks.whole_number("a fork's iteration", fork.iteration, 0, max_evals // pop_size)
            fork.algorithm.check_fits(pop_size)
        return cls(problem, algorithm, max_evals, pop_size, seed, fork)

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
        return {
            "problem": self.problem.spec,
            "algorithm": self.algorithm.name,
            "parameters": self.algorithm.values(),
            "max_evals": self.max_evals,
            "pop_size": self.pop_size,
            "seed": self.seed,
            "fork": fork,
        }

    @classmethod
    def from_dict(cls, data: Mapping[str, Any]) -> "RunSettings":
        if data["problem"] is None:
            raise ValueError("a problem made from a Python function cannot be built again")
        name, fork = data["algorithm"], data.get("fork")
        return cls.of(
            from_spec(data["problem"]),
            get_algorithm(name, **data["parameters"]),
            data["max_evals"],
            data["pop_size"],
            data["seed"],
            Fork(fork["iteration"], get_algorithm(name, **fork["parameters"])) if fork else None,
        )
