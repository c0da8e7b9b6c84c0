"""What the lessons' examples share: problems small enough to draw, and runs that take turns."""

from collections.abc import Generator
from functools import partial

import numpy as np

from moiff.algorithms import Algorithm
from moiff.algorithms.record import Record, Stage
from moiff.arrays import Floats
from moiff.problems import Problem
from moiff.runs.loop import Run
from moiff.runs.replay import explain_next
from moiff.runs.settings import RunSettings

ARC_DEPTH = 0.6


def plane() -> Problem:
    """Its variables are its objectives, so a population can be placed by hand."""
    return Problem.from_function(np.array, [0, 0], [200, 200], 2)


def arc(stretch: float = 1) -> Problem:
    """x₁ is a place on a quarter circle, and x₂ the distance beyond it. f₂ may be stretched."""
    return Problem.from_function(partial(_on_arc, stretch), [0, 0], [1, 1], 2)


def _on_arc(stretch: float, X: Floats) -> Floats:
    angle, radius = X[:, :1] * np.pi / 2, 1 + ARC_DEPTH * X[:, 1:]
    return radius * np.hstack([np.cos(angle), stretch * np.sin(angle)])


def first_step(
    problem: Problem, algorithm: Algorithm, X: Floats, seed: int = 1, weights: Floats | None = None
) -> Record:
    """The record of one generation from the parents X."""
    n = len(X)
    settings = RunSettings.of(problem, algorithm, 2 * n, n, seed, weights=weights, initial=X)
    return explain_next(Run(settings))


def stages_of(record: Record) -> dict[str, Stage]:
    return {stage.title: stage for stage in record.stages}


def run_until(run: Run, n_evals: float = np.inf) -> Generator[None, None, Run]:
    """Step until so many evaluations are spent, and let others take turns meanwhile."""
    while not run.finished and run.n_evals < n_evals:
        run.step()
        yield
    return run


def n_different(F: Floats) -> int:
    return len(np.unique(F, axis=0))
