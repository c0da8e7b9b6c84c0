"""Runs reduced to what a lesson charts."""

from collections.abc import Generator

import numpy as np

from moiff.algorithms import Algorithm
from moiff.indicators import igd
from moiff.runs.loop import Run
from moiff.runs.settings import RunSettings

CHECKPOINTS = 24


def run_until(run: Run, n_evals: float) -> Generator[None, None, None]:
    """Step until so many evaluations are spent, and let others take turns meanwhile."""
    while not run.finished and run.n_evals < n_evals:
        run.step()
        yield


def igd_curve(run: Run) -> Generator[None, None, list[tuple[int, float]]]:
    """Take a run to its end. Gives (evaluations, IGD by the dense ruler) at even intervals."""
    curve = []
    for n_evals in np.linspace(0, run.settings.max_evals, CHECKPOINTS + 1):
        yield from run_until(run, n_evals)
        curve.append((run.n_evals, igd(run.state.population.F, run.settings.problem)))
    return curve


def median_igd(problem: str, algorithm: Algorithm, n_seeds: int) -> Generator[None, None, float]:
    """The final IGD by the dense ruler, at the paper's budget, over the seeds from 1 on."""
    scores = []
    for seed in range(1, n_seeds + 1):
        run = Run(RunSettings.of(problem, algorithm, seed=seed))
        yield from run_until(run, run.settings.max_evals)
        scores.append(igd(run.result().F, run.settings.problem))
    return float(np.median(scores))
