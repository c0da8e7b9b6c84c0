"""What sweeps, maps and searches share: each is a plan that a study's file can hold."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, fields, replace
from functools import cached_property
from typing import Any, Self

from moiff.algorithms import Algorithm
from moiff.runs.settings import RunSettings
from moiff.studies.estimate import Workload
from moiff.studies.measure import Keep
from moiff.studies.store import Study
from moiff.studies.tuning.ranges import Range, ranges_of
from moiff.workers import Work

SCORES_ONLY = Keep(curve=False, population=False)
Compute = Callable[[Work[Any]], Any]  # gives a piece of work's value, from wherever it is done


@dataclass(frozen=True)
class Tuning(ABC):
    """The same plan always asks for the same runs, so it can be taken up again at any point."""

    way: str
    bases: tuple[RunSettings, ...]  # a run on each problem, with the values that are held
    names: tuple[str, ...]  # of the parameters that vary
    baselines: tuple[Algorithm, ...]
    seeds: int

    @property
    def base(self) -> RunSettings:
        return self.bases[0]

    @cached_property
    def ranges(self) -> tuple[Range, ...]:
        least_pop_size = min(each.pop_size for each in self.bases)
        return ranges_of(self.base.algorithm, least_pop_size, self.names)

    @property
    def keep(self) -> Keep:
        return SCORES_ONLY

    def runs(self, algorithm: Algorithm, seeds: Sequence[int]) -> list[RunSettings]:
        return [
            replace(base, algorithm=algorithm, seed=seed) for seed in seeds for base in self.bases
        ]

    @abstractmethod
    def workload(self) -> Workload: ...

    @abstractmethod
    def rounds(self, study: Study, compute: Compute) -> Iterator[Sequence[int]]:
        """Plan runs in the study and give their ids. The caller records them before it goes on."""

    @abstractmethod
    def share_done(self, study: Study) -> float: ...

    def to_dict(self) -> dict[str, Any]:
        rivals = [replace(self.base, algorithm=each) for each in self.baselines]
        return {each.name: getattr(self, each.name) for each in fields(self)} | {
            "bases": [run.to_dict() for run in self.bases],
            "baselines": [run.to_dict() for run in rivals],
        }

    @classmethod
    def from_dict(cls, data: Mapping[str, Any]) -> Self:
        built = {
            "bases": tuple(map(RunSettings.from_dict, data["bases"])),
            "names": tuple(data["names"]),
            "baselines": tuple(RunSettings.from_dict(run).algorithm for run in data["baselines"]),
        }
        return cls(**{**data, **built})


def as_base(run: RunSettings, algorithm: Algorithm) -> RunSettings:
    """A run's own seed and fork play no part in a tuning."""
    return replace(run, algorithm=algorithm, seed=1, fork=None)


def failures_in(study: Study) -> list[str]:
    return [error for (error,) in study.query("SELECT error FROM runs WHERE state = 'failed'")]
