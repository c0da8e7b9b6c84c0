"""A race: runs on one problem, computed side by side and measured with one ruler."""

from collections.abc import Hashable, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from moiff.indicators import Ruler, get_ruler
from moiff.problems.problem import Problem
from moiff.runs.curves import Curve, Score
from moiff.runs.jobs import AnyJob, JobCache, Once
from moiff.runs.result import Result
from moiff.runs.scored import ScoredRun
from moiff.runs.settings import RunSettings

# Reference points and HV's samples, roughly.
_RULER_BYTES = 4 * 2**20


class Yardstick(NamedTuple):
    ruler: Ruler | None  # None: no front is known, and no run found a feasible solution
    targets: tuple[float, float] | None = None  # the IGD and HV of the N target points


@dataclass(frozen=True)
class Snapshot:
    """How far a race has come. It is a view of live jobs, which go on meanwhile."""

    race: "Race"
    runs: list[ScoredRun]
    yardstick: Once[Yardstick]

    @property
    def curves(self) -> list[Curve | None]:
        return [run.curves.get(self.race.ruler_key) for run in self.runs]

    @property
    def results(self) -> list[Result]:
        """Of the runs that have ended."""
        return [run.result for run in self.runs if run.result]

    @property
    def error(self) -> Exception | None:
        return next((job.error for job in [*self.runs, self.yardstick] if job.error), None)

    @property
    def finished(self) -> bool:
        if self.yardstick.value is None or any(run.result is None for run in self.runs):
            return False
        unscorable = self.yardstick.value.ruler is None
        return unscorable or all(curve and curve.finished for curve in self.curves)

    @property
    def progress(self) -> float:
        """From 0 to 1: half for the search, half for the scores."""
        searched = sum(run.frames[-1].n_evals for run in self.runs if run.frames)
        scored = sum(curve.scores[-1].n_evals for curve in self.curves if curve and curve.scores)
        return (searched + scored) / (2 * sum(run.settings.max_evals for run in self.runs))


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
    def ruler_key(self) -> Hashable:
        """Equal for two races just when their scores can be compared."""
        if not self.problem.has_front:
            return ("union", frozenset(self.runs))
        pop_size = self.runs[0].pop_size if self.ruler == "targets" else None
        return (self.ruler, self.problem, pop_size)

    @property
    def keys(self) -> set[Hashable]:
        """Those of its jobs, for `JobCache.leave`."""
        return {*self.runs, self._yardstick_key}

    @property
    def _yardstick_key(self) -> Hashable:
        return (self.ruler_key, self.runs[0].pop_size)

    def snapshot(self, cache: JobCache, visitor: str | None) -> Snapshot:
        """Where the race stands. A visitor who keeps asking keeps it going; None only looks."""

        def follow(job: AnyJob) -> AnyJob:
            return cache.get(job) if visitor is None else cache.watch(job, visitor)

        fresh = [ScoredRun(settings) for settings in self.runs]
        _check_room(sum(run.size for run in fresh) + 2 * _RULER_BYTES, cache.max_bytes)
        first = follow(fresh[0])
        # The first run's first step goes ahead of all else: it is what the visitor waits to see.
        runs = [first, *map(follow if first.under_way else cache.get, fresh[1:])]
        yardstick = self._yardstick(runs)
        can_measure = first.under_way if self.problem.has_front else all(r.result for r in runs)
        yardstick = follow(yardstick) if can_measure else cache.get(yardstick)
        if can_measure and yardstick.value and yardstick.value.ruler:
            for run in runs:
                run.score_with(self.ruler_key, yardstick.value.ruler)
                follow(run)
        return Snapshot(self, runs, yardstick)

    def restored(self, results: Sequence[Result], curves: Sequence[Sequence[Score]]) -> Snapshot:
        """The race as it ended, from a file. Nothing is run."""
        runs = [
            ScoredRun.restored(result, self.ruler_key, scores)
            for result, scores in zip(results, curves, strict=True)
        ]
        yardstick = self._yardstick(runs)
        yardstick.work_a_slice()
        return Snapshot(self, runs, yardstick)

    def ruler_for(self, results: Sequence[Result]) -> Ruler | None:
        """The results matter only where no front is known. None if nothing there is feasible."""
        if self.problem.has_front:
            return get_ruler(self.problem, self.ruler, self.runs[0].pop_size)
        fronts = [result.F for result in results if len(result.F)]
        return Ruler.from_union(fronts, self.problem.maximize) if fronts else None

    def _yardstick(self, runs: list[ScoredRun]) -> Once[Yardstick]:
        def measure() -> Yardstick:
            ruler = self.ruler_for([run.result for run in runs if run.result])
            return Yardstick(ruler, ruler.target_scores() if ruler else None)

        return Once(self._yardstick_key, measure, _RULER_BYTES)


def _check_room(needed: int, limit: int) -> None:
    if needed > limit:
        raise ValueError(
            f"Recording these runs would take {needed / 2**20:,.0f} MB, and the limit is "
            f"{limit / 2**20:,.0f} MB. Choose fewer baselines or pins, or a smaller population."
        )
