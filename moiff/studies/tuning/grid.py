"""Sweeps and maps: fixed settings of an algorithm, all on the same seeds, coarse first."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import product
from typing import NamedTuple

import pandas as pd

from moiff import checks, limits
from moiff.algorithms import Algorithm
from moiff.runs.settings import RunSettings
from moiff.studies.measure import Keep
from moiff.studies.results import on_checkpoints, scores_under
from moiff.studies.tuning.experiment import Experiment
from moiff.studies.tuning.ranges import Range, coarseness

BASELINE = "baseline"
MOST_VALUES = 25
# The parameters that decide MOIFF's search mode.
MODE_PARAMETERS = ("c1", "c2")


class Point(NamedTuple):
    group: str  # the name of the parameter that x is a value of, or BASELINE
    x: float | None
    y: float | None  # the second parameter's value, in a map
    algorithm: Algorithm
    level: int  # the lower, the sooner it is run


class Grid(Experiment):
    """Make one with `sweep`, `glance` or `pair`. Only `base`'s seed plays no part."""

    def __init__(
        self,
        base: RunSettings,
        ranges: Sequence[Range],
        points: list[Point],
        seeds: int,
        keep: Keep,
    ) -> None:
        super().__init__(keep)
        self.base, self.ranges = base, ranges
        self.n_seeds = checks.whole_number("seeds", seeds, 1, limits.TUNING_RUNS)
        self.points = sorted(points, key=lambda point: point.level)

    @classmethod
    def sweep(
        cls,
        base: RunSettings,
        swept: Range,
        count: int,
        seeds: int,
        baselines: Sequence[Algorithm] = (),
    ) -> "Grid":
        points = _points(base, swept, count)
        points += [Point(BASELINE, None, None, each, MOST_VALUES) for each in baselines]
        keep = Keep(population=False, modes=swept.name in MODE_PARAMETERS)
        return cls(base, [swept], points, seeds, keep)

    @classmethod
    def glance(cls, base: RunSettings, ranges: Sequence[Range], count: int, seeds: int) -> "Grid":
        """A sweep of each parameter, with the others as they are in `base`."""
        points = [point for each in ranges for point in _points(base, each, count)]
        return cls(base, ranges, points, seeds, Keep(curve=False, population=False))

    @classmethod
    def pair(cls, base: RunSettings, across: Range, up: Range, count: int, seeds: int) -> "Grid":
        if across.name == up.name:
            raise ValueError("a map needs two different parameters")
        points = []
        for column, row in product(_points(base, across, count), _points(base, up, count)):
            algorithm = replace(column.algorithm, **{up.name: getattr(row.algorithm, up.name)})
            points.append(
                Point(across.name, column.x, row.x, algorithm, max(column.level, row.level))
            )
        return cls(base, [across, up], points, seeds, Keep(curve=False, population=False))

    def __eq__(self, other: object) -> bool:
        """Whether both have the same runs, done or not."""
        return isinstance(other, Grid) and self._identity() == other._identity()

    def _identity(self) -> object:
        return self.points, self.run(self.points[0], self.n_seeds)

    def run(self, point: Point, seed: int) -> RunSettings:
        return replace(self.base, algorithm=point.algorithm, seed=seed, fork=None)

    def _planned(self) -> Iterator[tuple[Point, RunSettings]]:
        for seed, point in product(range(1, self.n_seeds + 1), self.points):
            yield point, self.run(point, seed)

    def workload(self) -> list[tuple[RunSettings, int]]:
        distinct = dict.fromkeys(self.run(point, 1) for point in self.points)
        return [(run, self.n_seeds) for run in distinct]

    def rounds(self) -> Iterator[Sequence[RunSettings]]:
        yield self.missing(run for _, run in self._planned())

    @property
    def share_done(self) -> float:
        return len(self.outcomes) / (len({point.algorithm for point in self.points}) * self.n_seeds)

    def frame(self, ruler: str) -> pd.DataFrame:
        """A row for each finished run: group, x, y, algorithm, seed, igd, hv, ruler and `run`."""
        done = set(self.succeeded(self.outcomes.copy()))
        union = self.union_of([run for _, run in self._planned() if run in done])
        rows = [
            (*point[:3], run.algorithm.name, run.seed, *self.scores(run, ruler, union), run)
            for point, run in self._planned()
            if run in done
        ]
        columns = ["group", "x", "y", "algorithm", "seed", "igd", "hv", "run"]
        frame = pd.DataFrame(rows, columns=columns).astype({"x": float, "y": float})
        return frame.assign(ruler=ruler if self.base.problem.has_front else "union")

    def curves(self, frame: pd.DataFrame, ruler: str) -> pd.DataFrame:
        """For a sweep's frame, a row a checkpoint: x, seed, n_evals, igd and hv."""
        union, rows = self.union_of(list(frame["run"])), []
        for x, run in frame.loc[frame["group"] != BASELINE, ["x", "run"]].itertuples(index=False):
            outcome = self.outcomes[run]
            if run.problem.has_front:
                points = [(at, *_of_ruler(scores, ruler)) for at, scores in outcome.curve.items()]
            else:
                sets = outcome.populations.items()
                points = [(at, *scores_under(union, F, quick=True)) for at, F in sets]
            even = on_checkpoints(points, run.max_evals, run.pop_size)
            rows += [(x, run.seed, *point) for point in even]
        return pd.DataFrame(rows, columns=["x", "seed", "n_evals", "igd", "hv"])


def _of_ruler(scores: Mapping[str, float], ruler: str) -> tuple[float, float]:
    return scores[f"igd_{ruler}"], scores[f"hv_{ruler}"]


def _points(base: RunSettings, swept: Range, count: int) -> list[Point]:
    values = swept.spread(checks.whole_number("values", count, 3, MOST_VALUES))
    points = []
    for value, level in zip(values, coarseness(len(values)), strict=True):
        algorithm = replace(base.algorithm, **{swept.name: swept.stored(value)})
        points.append(Point(swept.name, value, None, algorithm, level))
    return points
