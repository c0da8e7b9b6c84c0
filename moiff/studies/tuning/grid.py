"""Sweeps and maps: fixed settings of an algorithm, all on the same seeds, coarse first."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import product
from typing import NamedTuple

from moiff import checks, limits
from moiff.algorithms import Algorithm
from moiff.runs.settings import RunSettings
from moiff.studies.estimate import Workload
from moiff.studies.measure import Keep
from moiff.studies.store import Study
from moiff.studies.tuning.ranges import Range, at_defaults, coarseness, ranges_of, with_values
from moiff.studies.tuning.tuning import SCORES_ONLY, Compute, Tuning, as_base

BASELINE = "(baseline)"
MOST_VALUES = 25
# The strips under Explore's sliders are a glance of this size, so the two share their runs.
GLANCE_VALUES, GLANCE_SEEDS = 5, 5
# The parameters that decide MOIFF's search mode.
_MODE_PARAMETERS = ("c1", "c2")


class Point(NamedTuple):
    group: str  # the name of the parameter that x is a value of, or BASELINE
    x: float | None
    y: float | None  # the second parameter's value, in a map
    algorithm: Algorithm
    level: int  # the lower, the sooner it is run


@dataclass(frozen=True)
class Grid(Tuning):
    """A "sweep" of one parameter, a "glance" at each of several in turn, or a "map" of two."""

    count: int  # values of each parameter

    @classmethod
    def of(
        cls,
        way: str,
        run: RunSettings,
        names: Sequence[str],
        count: int,
        seeds: int,
        baselines: Sequence[Algorithm] = (),
    ) -> "Grid":
        ranges = ranges_of(run.algorithm, run.pop_size, names)
        if way == "map" and len(ranges) != 2:
            raise ValueError("a map needs two different parameters")
        # In a glance, each parameter is held while the others are swept.
        held = run.algorithm if way == "glance" else at_defaults(run.algorithm, ranges)
        return cls(
            way,
            (as_base(run, held),),
            tuple(each.name for each in ranges),
            tuple(baselines),
            checks.whole_number("seeds", seeds, 1, limits.MAX_STUDY_RUNS),
            checks.whole_number("values", count, 3, MOST_VALUES),
        )

    @property
    def keep(self) -> Keep:
        if self.way != "sweep":
            return SCORES_ONLY
        return Keep(population=False, modes=self.names[0] in _MODE_PARAMETERS)

    @cached_property
    def points(self) -> list[Point]:
        held = self.base.algorithm
        if self.way == "map":
            across, up = self.ranges
            points = [
                Point(across.name, x, y, with_values(held, {across: x, up: y}), max(column, row))
                for (x, column), (y, row) in product(self._levels(across), self._levels(up))
            ]
        else:
            points = [
                Point(each.name, x, None, with_values(held, {each: x}), level)
                for each in self.ranges
                for x, level in self._levels(each)
            ]
        points += [Point(BASELINE, None, None, each, 0) for each in self.baselines]
        return sorted(points, key=lambda point: point.level)

    def _levels(self, swept: Range) -> list[tuple[float, int]]:
        values = swept.spread(self.count)
        levels = zip(values, coarseness(len(values)), strict=True)
        return [(x, 0 if x == swept.default else level) for x, level in levels]

    def stages(self) -> list[list[RunSettings]]:
        """All runs, each once: the first seed's coarsest values, its others, then seed by seed."""
        algorithms = list(dict.fromkeys(point.algorithm for point in self.points))
        coarse = len({point.algorithm for point in self.points if point.level == 0})
        parts = [(algorithms[:coarse], 1), (algorithms[coarse:], 1)]
        parts += [(algorithms, seed) for seed in range(2, self.seeds + 1)]
        return [[self.run(each, seed) for each in part] for part, seed in parts if part]

    def run(self, algorithm: Algorithm, seed: int) -> RunSettings:
        return self.runs(algorithm, [seed])[0]

    def workload(self) -> Workload:
        algorithms = dict.fromkeys(point.algorithm for point in self.points)
        return [(self.run(each, 1), self.seeds) for each in algorithms]

    def rounds(self, study: Study, compute: Compute) -> Iterator[Sequence[int]]:
        yield study.add_runs(run for stage in self.stages() for run in stage)

    def share_done(self, study: Study) -> float:
        progress = study.progress()
        return (progress.done + progress.failed) / sum(count for _, count in self.workload())
