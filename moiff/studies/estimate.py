"""How long runs will take and how much they will keep, before any of them has started."""

from collections.abc import Sequence
from typing import NamedTuple

from moiff.runs.settings import RunSettings
from moiff.studies.measure import CURVE_STEPS, Keep
from moiff.studies.names import duration

_LEARNING_RATE = 0.1
_ARCHIVE_SECONDS = 0.1
# By algorithm: the time that runs took on this machine, over what `_guess` gave.
_correction: dict[str, float] = {"armoea": 3.0}

# A run of each kind, and how many of that kind there are.
Workload = Sequence[tuple[RunSettings, int]]


class Estimate(NamedTuple):
    n_runs: int
    seconds: float
    megabytes: float

    def __str__(self) -> str:
        return f"{self.n_runs:,} runs, about {duration(self.seconds)}"

    def check(self, max_minutes: float, max_megabytes: float, advice: str) -> None:
        if self.seconds > 60 * max_minutes:
            raise ValueError(f"{self}, is past the limit of {max_minutes:g} min. {advice}")
        if self.megabytes > max_megabytes:
            raise ValueError(
                f"{self}, would keep {self.megabytes:,.0f} MB, past the limit of "
                f"{max_megabytes:g} MB. {advice}"
            )


def estimate(workload: Workload, keep: Keep, workers: int) -> Estimate:
    n_runs, seconds, size = 0, 0.0, 0
    for settings, count in workload:
        search = _guess(settings) * _correction.get(settings.algorithm.name, 1)
        n_runs += count
        seconds += count * (search + _scoring(settings, keep))
        size += count * _size(settings, keep)
    return Estimate(n_runs, seconds / max(1, min(workers, n_runs)), size / 2**20)


def learn(settings: RunSettings, seconds: float) -> None:
    """Let later estimates follow this machine's speed."""
    name, ratio = settings.algorithm.name, seconds / _guess(settings)
    before = _correction.get(name, 1)
    _correction[name] = before + _LEARNING_RATE * (ratio - before)


def _guess(settings: RunSettings) -> float:
    """Variation grows with the variables, and association with N × M. A step has a fixed cost."""
    problem = settings.problem
    size = settings.pop_size
    microseconds = 70 / size + 0.1 * problem.n_var + 0.001 * size * problem.n_obj
    return settings.max_evals * microseconds * 1e-6


def _scoring(settings: RunSettings, keep: Keep) -> float:
    checkpoint = 5e-6 * settings.pop_size * settings.problem.n_obj
    return checkpoint * (6 + CURVE_STEPS * keep.curve) + _ARCHIVE_SECONDS * settings.archive


def _size(settings: RunSettings, keep: Keep) -> int:
    population = 8 * settings.pop_size * settings.problem.n_obj
    if settings.problem.has_front:
        return 500 + 2000 * keep.curve + population * keep.population
    return 500 + population * (1 + CURVE_STEPS * keep.curve)
