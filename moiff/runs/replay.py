"""Any iteration of a run in full detail, by running it again.

A run is a pure function of its settings, so nothing of this needs recording. Another processor or
release may round differently, though, so a replay can be checked against the recorded frames.
"""

import copy
import zlib
from collections.abc import Generator, Sequence
from dataclasses import replace
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from moiff.algorithms import Algorithm
from moiff.algorithms.record import Record
from moiff.runs.loop import Run
from moiff.runs.settings import RunSettings
from moiff.runs.trace import Frame

SAVED_STATES = 16  # for each run, evenly over its budget; fewer if they are large
_SAVED_VALUES = 250_000  # of X and F in a run's saved populations. A state holds several times more
_RUNS_REMEMBERED = 4


class Replayed(NamedTuple):
    record: Record
    fingerprints: list[int]  # of the first population, and of each one up to this iteration's


def can_replay(settings: RunSettings) -> bool:
    """A saved run of a Python function does not hold the function."""
    return settings.problem.spec is not None


def replaying(settings: RunSettings, number: int) -> Generator[None, None, Replayed]:
    """Work that gives an iteration's record. They count from 1.

    The process remembers states on the way, so the next iteration takes one step.
    """
    if number < 1:
        raise ValueError(f"iterations count from 1, so there is no iteration {number}")
    memory = _memory_of(replace(settings, archive=False))  # an archive does not steer the search
    run = memory.run_before(number)
    while run.iteration < number - 1 and not run.finished:
        yield
        run.step()
        memory.note(run)
    if run.finished:
        raise ValueError(f"the run has {run.iteration} iterations, so there is no {number}")
    record = explain_next(run)
    memory.note(run)
    memory.latest = run
    return Replayed(record, memory.fingerprints[: number + 1])


def explain_next(run: Run) -> Record:
    """Take the run's next step, and return its record. The explaining is done on a copy.

    A subclass may change the step and inherit an explanation that no longer fits. It then gets
    the record of an algorithm that explains nothing.
    """
    algorithm, twin, spare = run.settings.algorithm_after(run.iteration), _copy(run), _copy(run)
    run.step()
    try:
        record = algorithm.explain(twin.search, twin.state)
        if np.array_equal(record.pool.X[record.survivors], run.state.population.X):
            return record
    except Exception:
        if not _inherits_explanation(type(algorithm)):
            raise
    return Algorithm.explain(algorithm, spare.search, spare.state)


def first_difference(fingerprints: Sequence[int], frames: Sequence[Frame]) -> int | None:
    """The iteration of the first frame that a replay, as far as it went, did not repeat."""
    for frame in frames:
        reached = frame.iteration < len(fingerprints)
        if reached and _fingerprint(frame) != fingerprints[frame.iteration]:
            return frame.iteration
    return None


class _Memory:
    """What replays of one run have passed. They take copies, so several may be under way."""

    def __init__(self, settings: RunSettings) -> None:
        self.fingerprints: list[int] = []
        self.latest = Run(settings)
        self._saved: dict[int, Run] = {}
        size = settings.pop_size * (settings.problem.n_var + settings.problem.n_obj)
        self._n_saved = min(SAVED_STATES, 1 + _SAVED_VALUES // size)
        self.note(self.latest)

    def run_before(self, number: int) -> Run:
        earlier = (run for run in (*self._saved.values(), self.latest) if run.iteration < number)
        return _copy(max(earlier, key=lambda run: run.iteration))

    def note(self, run: Run) -> None:
        if run.iteration == len(self.fingerprints):
            self.fingerprints.append(_fingerprint(run.frame()))
            stretch = self._n_saved * run.n_evals // (run.settings.max_evals + 1)
            if stretch not in self._saved:
                self._saved[stretch] = _copy(run)


_memory_of = lru_cache(maxsize=_RUNS_REMEMBERED)(_Memory)


def _copy(run: Run) -> Run:
    """A run that goes on just as this one would. What never changes is shared."""
    problem = run.settings.problem
    shared = (run.settings, problem, problem.function, run.search.weights)
    return copy.deepcopy(run, {id(each): each for each in shared})


def _fingerprint(frame: Frame) -> int:
    return zlib.crc32(frame.F.tobytes(), zlib.crc32(frame.X.tobytes()))


def _inherits_explanation(kind: type[Algorithm]) -> bool:
    """Whether its step was written after its explanation."""
    newest = next(each for each in kind.__mro__ if {"step", "explain"} & vars(each).keys())
    return "explain" not in vars(newest)
