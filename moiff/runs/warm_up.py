"""A short run that loads the kernels, so that a process's first run is not timed as a slow one."""

from collections.abc import Hashable, Iterator
from dataclasses import replace

import numpy as np

from moiff.problems.functions import PythonFunction
from moiff.problems.problem import Problem
from moiff.problems.pymoo_adapter import PymooFunction
from moiff.runs.loop import Run
from moiff.runs.settings import RunSettings

_GENERATIONS = 12
_warm: set[Hashable] = set()


def warming_up(settings: RunSettings) -> Iterator[int]:
    """Yields after each iteration of the short run. Once the kernels are loaded, there is none."""
    problem = settings.problem
    is_python = isinstance(problem.function, PythonFunction | PymooFunction)
    # All formula problems share one kernel.
    evaluation = problem.name if problem.has_front else (is_python, problem.n_constr > 0)
    kernels = (settings.algorithm.name, evaluation, settings.archive)
    if kernels in _warm:
        return
    n_evals = min(settings.max_evals, _GENERATIONS * settings.pop_size)
    problem = _stand_in(problem) if is_python else problem
    run = Run(replace(settings, problem=problem, max_evals=n_evals))
    while not run.finished:
        run.step()
        yield run.iteration
    run.result()
    _warm.add(kernels)


def _stand_in(problem: Problem) -> Problem:
    """A user's function may be a slow simulator, which must be called only for the run itself."""
    rng, n_outputs = np.random.default_rng(0), problem.n_obj + problem.n_constr
    return replace(problem, function=lambda X: rng.normal(size=(len(X), n_outputs)), spec=None)
