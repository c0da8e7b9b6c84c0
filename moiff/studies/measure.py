"""One run of a study, and the few numbers that are kept of it."""

from collections.abc import Collection, Generator, Mapping
from dataclasses import dataclass, field
from functools import lru_cache
from typing import Any

import numpy as np

from moiff.arrays import Floats
from moiff.indicators import INDICATORS, RULERS, Ruler, get_ruler
from moiff.runs.loop import Run
from moiff.runs.settings import RunSettings
from moiff.runs.warm_up import warming_up
from moiff.studies.plan import Instance
from moiff.version import __version__
from moiff.workers import Work

CURVE_STEPS = 20
MODE_BINS = 250


@dataclass(frozen=True)
class Keep:
    """What to keep beside the final scores."""

    curve: bool = True
    population: bool = True
    modes: bool = False  # MOIFF's search mode over time


@dataclass
class Outcome:
    """A finished run, or with `error` a failed one. Without a known front it has no scores."""

    error: str | None = None
    version: str | None = __version__
    n_evals: int | None = None
    n_points: int | None = None
    seconds: float | None = None
    scores: dict[str, float] = field(default_factory=dict)  # such as igd_dense
    # These two go by the number of evaluations spent.
    curve: dict[int, dict[str, float]] = field(default_factory=dict)
    populations: dict[int, Floats] = field(default_factory=dict)
    # For each equal share of the budget, the share of it spent searching one variable at a time.
    modes: Floats | None = None


def measure(settings: RunSettings | Mapping[str, Any], keep: Keep) -> Outcome:
    """Run to the end, in this process."""
    return Work(measuring, settings, keep, key=object()).here()


def measuring(
    settings: RunSettings | Mapping[str, Any], keep: Keep
) -> Generator[None, None, Outcome]:
    """`measure` for a worker, which may turn to other work after each iteration."""
    try:
        if not isinstance(settings, RunSettings):
            settings = RunSettings.from_dict(settings)
        return (yield from _run(settings, keep))
    except Exception as error:  # One run's failure is a result, and must not end the others.
        return Outcome(error=f"{type(error).__name__}: {error}")


def checkpoints(max_evals: int, pop_size: int) -> Floats:
    """Where a curve is scored: at the first iteration that reaches each of these."""
    return np.linspace(pop_size, max_evals, CURVE_STEPS + 1)


def _run(settings: RunSettings, keep: Keep) -> Generator[None, None, Outcome]:
    for _ in warming_up(settings):
        yield
    run, outcome = Run(settings), Outcome()
    due = list(checkpoints(settings.max_evals, settings.pop_size)) if keep.curve else []
    in_subspace: list[tuple[int, bool]] = []
    while not run.finished:
        if due and run.n_evals >= due[0]:
            due = [n_evals for n_evals in due if n_evals > run.n_evals]
            _add_checkpoint(outcome, run)
        run.step()
        if keep.modes:
            in_subspace.append((run.n_evals, run.state.notes().get("variable", -1) >= 0))
        yield
    _add_ending(outcome, run, keep)
    if in_subspace:
        outcome.modes = _shares(*np.array([(0, False), *in_subspace]).T)
    return outcome


def _shares(n_evals: Floats, flags: Floats) -> Floats:
    """`flags[i]` holds from `n_evals[i - 1]` to `n_evals[i]`. Average it over equal bins."""
    flagged = np.cumsum(np.diff(n_evals, prepend=0) * flags)
    edges = np.linspace(0, n_evals[-1], MODE_BINS + 1)
    return np.diff(np.interp(edges, n_evals, flagged)) / np.diff(edges)


def _add_checkpoint(outcome: Outcome, run: Run) -> None:
    # Picking from the archive takes too long to repeat, so a curve is the population's.
    F = run.frame().feasible_F if run.settings.archive else run.result().F
    if run.settings.problem.has_front:
        outcome.curve[run.n_evals] = scores_of_set(F, _instance_of(run), quick=True)
    else:  # It can be scored only once the other runs are known.
        outcome.populations[run.n_evals] = F


def _add_ending(outcome: Outcome, run: Run, keep: Keep) -> None:
    F, has_front = run.result().F, run.settings.problem.has_front
    outcome.n_evals, outcome.n_points, outcome.seconds = run.n_evals, len(F), run.seconds
    if has_front:
        outcome.scores = scores_of_set(F, _instance_of(run))
    if has_front and keep.curve:
        outcome.curve[run.n_evals] = outcome.scores
    if keep.population or not has_front:
        outcome.populations[run.n_evals] = F


def _instance_of(run: Run) -> Instance:
    settings = run.settings
    return Instance(settings.problem, settings.max_evals, settings.pop_size, settings.weights)


def scores_of_set(
    F: Floats, instance: Instance, names: Collection[str] = INDICATORS, quick: bool = False
) -> dict[str, float]:
    """These indicators under every ruler, on an instance whose front is known."""
    return {
        f"{name}_{ruler.name}": value
        for ruler in _rulers(instance)
        for name, value in ruler.score(F, names, quick)[0].items()
    }


@lru_cache(maxsize=96)
def _rulers(instance: Instance) -> list[Ruler]:
    """A study comes back to each instance at every seed, so this holds all 80 of the paper."""
    return [get_ruler(instance.problem, n, instance.pop_size, instance.weights) for n in RULERS]
