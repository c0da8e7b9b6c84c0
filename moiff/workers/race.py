"""A race: runs on one problem, measured with one ruler. And how far it has come, as plain data."""

from collections.abc import Hashable, Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from moiff.arrays import Floats
from moiff.decomposition.weights_setting import WeightSetting
from moiff.indicators import Ruler, get_ruler
from moiff.problems.problem import Problem
from moiff.runs.curves import Score, ruler_of
from moiff.runs.result import Result
from moiff.runs.settings import RunSettings
from moiff.runs.trace import Frame, Trace


class KnownRuler(NamedTuple):
    """All that fixes the scores on a known front."""

    name: str
    pop_size: int | None = None
    weights: WeightSetting | None = None

    def on(self, problem: Problem) -> Ruler:
        return get_ruler(problem, self.name, self.pop_size, self.weights)


class Measure(NamedTuple):
    ruler: Ruler | None  # None: no front is known, and no run found a feasible solution
    targets: dict[str, float] | None = None  # what the N target points score, by indicator


@dataclass(frozen=True)
class Race:
    runs: tuple[RunSettings, ...]
    ruler: str = "dense"  # not used where the front is unknown: then the runs' union serves

    @property
    def problem(self) -> Problem:
        return self.runs[0].problem

    @property
    def ruler_name(self) -> str:
        return self.ruler if self.problem.has_front else "union"

    @property
    def known_ruler(self) -> KnownRuler | None:
        if not self.problem.has_front:
            return None
        aim = (self.runs[0].pop_size, self.runs[0].weights) if self.ruler == "targets" else ()
        return KnownRuler(self.ruler, *aim)

    @property
    def ruler_key(self) -> Hashable:
        """Equal for two races just when their scores can be compared."""
        return (self.problem, self.known_ruler or frozenset(self.runs))

    def measure(self, sets: Sequence[Floats]) -> Measure:
        """Work for a worker. The runs' final sets matter only where no front is known."""
        if self.problem.has_front:
            ruler = ruler_of(self.runs[0], self.ruler)
            return Measure(ruler, ruler.target_values())
        found = [F for F in sets if len(F)]
        return Measure(Ruler.from_union(found, self.problem.maximize) if found else None)

    def restored(self, results: Sequence[Result], curves: Sequence[Sequence[Score]]) -> "Snapshot":
        """The race as it ended, from a file. No run is repeated, but the ruler is computed."""
        runs = [
            RunSoFar(result.settings, result.trace or _last_frame(result), result, scores, True)
            for result, scores in zip(results, curves, strict=True)
        ]
        return Snapshot(self, runs, self.measure([result.F for result in results]))


@dataclass(frozen=True)
class RunSoFar:
    settings: RunSettings
    trace: Trace | None = None
    result: Result | None = None  # once it has ended
    scores: Sequence[Score] = ()  # under the race's ruler
    is_scored: bool = False  # the last score is the result's

    @property
    def frames(self) -> Sequence[Frame]:
        return self.trace.frames if self.trace else ()


@dataclass(frozen=True)
class Snapshot:
    race: Race
    runs: Sequence[RunSoFar]
    measure: Measure | None = None  # until it has been computed
    error: str | None = None

    @property
    def results(self) -> list[Result]:
        """Of the runs that have ended."""
        return [run.result for run in self.runs if run.result]

    @property
    def finished(self) -> bool:
        if self.measure is None or len(self.results) < len(self.runs):
            return False
        return self.measure.ruler is None or all(run.is_scored for run in self.runs)

    @property
    def progress(self) -> float:
        """From 0 to 1: half for the search, half for the scores."""
        searched = sum(run.frames[-1].n_evals for run in self.runs if run.frames)
        scored = sum(run.scores[-1].n_evals for run in self.runs if run.scores)
        return (searched + scored) / (2 * sum(run.settings.max_evals for run in self.runs))


def _last_frame(result: Result) -> Trace | None:
    """A run that was not recorded has its result as its only frame."""
    frame = Frame(0, result.n_evals, result.X, result.F, np.zeros(len(result.F)))
    return Trace([frame]) if len(result.F) else None
