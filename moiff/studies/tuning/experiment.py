"""What sweeps and searches share: runs kept in memory, which can be stopped and taken up again."""

import math
from abc import ABC, abstractmethod
from collections.abc import Iterable, Iterator, Sequence

from moiff import limits
from moiff.indicators import Ruler
from moiff.runs.queue import WorkQueue
from moiff.runs.settings import RunSettings
from moiff.studies.batch import Batch
from moiff.studies.estimate import Estimate, estimate, useful_threads
from moiff.studies.measure import Keep, Outcome
from moiff.studies.results import final_set, scores_under


class Experiment(ABC):
    """Other threads may read `outcomes` while it grows."""

    def __init__(self, keep: Keep) -> None:
        self.keep = keep
        self.outcomes: dict[RunSettings, Outcome] = {}
        self.batch: Batch[RunSettings] | None = None

    @abstractmethod
    def workload(self) -> list[tuple[RunSettings, int]]:
        """A run of each kind, and how many of that kind the whole experiment has."""

    @abstractmethod
    def rounds(self) -> Iterator[Sequence[RunSettings]]:
        """The runs still to do. Each round may depend on the outcomes of those before it."""

    @property
    @abstractmethod
    def share_done(self) -> float: ...

    @property
    def running(self) -> bool:
        return self.batch is not None and self.batch.running

    @property
    def errors(self) -> list[str]:
        found = [outcome.error for outcome in self.outcomes.copy().values() if outcome.error]
        return [*found, str(self.batch.error)] if self.batch and self.batch.error else found

    def estimate(self, cores: int) -> Estimate:
        return estimate(self.workload(), self.keep, cores)

    def checked_estimate(self, cores: int) -> Estimate:
        """Refuses what is too large for a shared server."""
        found, advice = self.estimate(cores), "Make it smaller, or use the command line."
        if found.n_runs > limits.TUNING_RUNS:
            raise ValueError(f"{found}, is past the limit of {limits.TUNING_RUNS:,} runs. {advice}")
        found.check(limits.TUNING_MINUTES, limits.TUNING_MB, advice)
        return found

    def start(
        self, queue: WorkQueue, visitor: str, patience: float = math.inf
    ) -> Batch[RunSettings]:
        """Begin, or go on from where it was stopped."""
        if self.batch is not None:
            self.batch.stop()
            self.batch.wait()
        record = self.outcomes.__setitem__
        batch = Batch(self.rounds(), lambda settings: settings, record, self.keep, patience)
        batch.start(queue, visitor, useful_threads(self.workload(), queue.workers))
        self.batch = batch
        return batch

    def stop(self) -> None:
        if self.batch is not None:
            self.batch.stop()

    def missing(self, runs: Iterable[RunSettings]) -> list[RunSettings]:
        return [run for run in dict.fromkeys(runs) if run not in self.outcomes]

    def succeeded(self, runs: Iterable[RunSettings]) -> list[RunSettings]:
        return [run for run in runs if run in self.outcomes and not self.outcomes[run].error]

    def union_of(self, runs: Sequence[RunSettings]) -> Ruler | None:
        """The ruler of these runs of one problem, if it has no front and they found anything."""
        if not runs or runs[0].problem.has_front:
            return None
        sets = [final_set(self.outcomes[run]) for run in self.succeeded(runs)]
        return Ruler.from_union(sets, runs[0].problem.maximize) if any(map(len, sets)) else None

    def scores(self, run: RunSettings, ruler: str, union: Ruler | None) -> tuple[float, float]:
        """IGD and HV: under `ruler`, or under `union` if no front is known. Failure is worst."""
        outcome = self.outcomes[run]
        if outcome.error:
            return math.inf, 0.0
        if run.problem.has_front:
            return outcome.scores[f"igd_{ruler}"], outcome.scores[f"hv_{ruler}"]
        return scores_under(union, final_set(outcome))
