"""A glance at every parameter, done on idle workers and kept only in their cache."""

from collections.abc import Sequence
from contextlib import suppress

from moiff.algorithms import Algorithm
from moiff.problems import Problem
from moiff.runs.settings import RunSettings
from moiff.studies.estimate import estimate
from moiff.studies.measure import Outcome
from moiff.studies.running import run_work
from moiff.studies.tuning.effects import Effect, effects_of
from moiff.studies.tuning.grid import GLANCE_SEEDS, GLANCE_VALUES, Grid
from moiff.studies.tuning.ranges import tunable
from moiff.studies.tuning.scores import scores_of
from moiff.workers import BusyError, Pool, Priority, Work

# Runs asked for at a time, for each worker: enough to last until the page asks again.
_AHEAD = 16


def grid_for_strips(run: RunSettings) -> Grid | None:
    names = tunable(run.algorithm, choices=False)
    return Grid.of("glance", run, names, GLANCE_VALUES, GLANCE_SEEDS) if names else None


def measure_for_strips(problem: Problem) -> str:
    return "igd" if problem.has_front else "hv"


class Strips:
    """One visitor's side of them. They fill in for as long as `advance` is called."""

    def __init__(self, pool: Pool, visitor: str, grid: Grid, ruler: str) -> None:
        self.grid, self.ruler = grid, ruler
        self.measure = measure_for_strips(grid.base.problem)
        self.effects: dict[str, Effect] = {}
        self._pool, self._visitor = pool, visitor
        self._stages = grid.stages()
        self._missing = {run: run_work(run, grid.keep) for stage in self._stages for run in stage}
        self._outcomes: dict[RunSettings, Outcome] = {}
        self._stages_shown = 0
        self._scoring: tuple[int, Work[list[float]]] | None = None

    @property
    def settled(self) -> bool:
        return self._stages_shown == len(self._stages)

    @property
    def seconds(self) -> float:
        """About how long the missing runs would take on idle workers."""
        workload = [(run, 1) for run in self._missing]
        return estimate(workload, self.grid.keep, self._pool.size).seconds

    def advance(self, *, compute: bool = True) -> None:
        """Take in what has ended, and ask for the next runs. Without `compute`, only look."""
        room = _AHEAD * self._pool.size * compute
        for run, work in list(self._missing.items()):
            status = self._pool.peek(work)
            if status.ended:
                self._outcomes[run] = status.value or Outcome(error=status.error)
                self._pool.leave([self._missing.pop(run)], self._visitor)
            elif room > 0:
                room -= 1
                with suppress(BusyError):
                    self._pool.ask(work, self._visitor, Priority.IDLE)
        self._show_whole_stages()

    def leave(self) -> None:
        self._pool.leave(self._missing.values(), self._visitor)

    def _show_whole_stages(self) -> None:
        """Only whole stages count, so that all values have the same seeds."""
        count = next(
            (
                i
                for i, stage in enumerate(self._stages)
                if not self._missing.keys().isdisjoint(stage)
            ),
            len(self._stages),
        )
        if self._scoring is None and count > self._stages_shown:
            runs, problem = self._runs(count), self.grid.base.problem
            outcomes = [self._outcomes[run] for run in runs]
            arguments = (outcomes, problem, self.measure, self.ruler)
            self._scoring = count, Work(scores_of, *arguments, key=(self.grid, self.ruler, count))
        if self._scoring and (scores := self._scores(self._scoring[1])) is not None:
            self._stages_shown, self._scoring = self._scoring[0], None
            self._show(self._runs(self._stages_shown), scores)

    def _scores(self, scoring: Work[list[float]]) -> list[float] | None:
        if self.grid.base.problem.has_front:  # Then the runs have brought their scores.
            return scoring.here()
        with suppress(BusyError):
            # Ahead of the runs that wait at idle priority, or the strips would come all at once.
            status = self._pool.ask(scoring, self._visitor, Priority.BATCH)
            return (status.value or []) if status.ended else None
        return None

    def _runs(self, n_stages: int) -> list[RunSettings]:
        return [run for stage in self._stages[:n_stages] for run in stage]

    def _show(self, runs: Sequence[RunSettings], scores: Sequence[float]) -> None:
        by_setting: dict[Algorithm, list[float]] = {}
        for run, score in zip(runs, scores, strict=False):
            by_setting.setdefault(run.algorithm, []).append(score)
        self.effects = {each.name: each for each in effects_of(self.grid, by_setting, self.measure)}
