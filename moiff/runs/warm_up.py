"""A short run that loads the kernels, so that a process's first run is not timed as a slow one."""

from collections.abc import Hashable, Iterator
from dataclasses import replace

from moiff.runs.loop import Run
from moiff.runs.settings import RunSettings

_GENERATIONS = 12
_warm: set[Hashable] = set()


def warming_up(settings: RunSettings) -> Iterator[int]:
    """Yields after each iteration of the short run. Once the kernels are loaded, there is none."""
    problem = settings.problem
    # All formula problems share one kernel.
    evaluation = problem.name if problem.has_front else problem.n_constr > 0
    kernels = (settings.algorithm.name, evaluation, settings.archive)
    if kernels in _warm:
        return
    n_evals = min(settings.max_evals, _GENERATIONS * settings.pop_size)
    run = Run(replace(settings, max_evals=n_evals))
    while not run.finished:
        run.step()
        yield run.iteration
    run.result()
    _warm.add(kernels)
