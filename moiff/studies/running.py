"""A study's runs as work. A run is a pure function of its settings, so any worker will do."""

import json
from collections.abc import Generator, Iterable, Iterator, Mapping, Sequence
from contextlib import closing
from typing import Any

from moiff.runs.settings import RunSettings
from moiff.studies.measure import Keep, Outcome, measuring
from moiff.studies.store import PlannedRun
from moiff.workers import Pool, Status, Work, as_completed, on_cluster

Outcomes = Generator[tuple[int, Outcome], None, None]  # each with its run's id, as it ends


def run_work(settings: RunSettings | Mapping[str, Any], keep: Keep) -> Work[Outcome]:
    """The same run is the same work, whether it comes from a study's file or from a page."""
    data = settings.to_dict() if isinstance(settings, RunSettings) else {"fork": None, **settings}
    identity = settings if data["problem"] is None else json.dumps(data, sort_keys=True)
    return Work(measuring, settings, keep, key=(identity, keep))


def works_of(runs: Iterable[PlannedRun], keep: Keep) -> Iterator[tuple[int, Work[Outcome]]]:
    return ((run, run_work(settings, keep)) for run, settings in runs)


def outcomes_of(series: Generator[tuple[int, Status[Outcome]], None, None]) -> Outcomes:
    """A run that its worker could not end is a failed run, and the others go on."""
    with closing(series):
        for run, status in series:
            yield run, status.result() if status.done else Outcome(error=status.error)


def compute_runs(
    runs: Sequence[PlannedRun], keep: Keep, workers: int = 1, scheduler: str | None = None
) -> Outcomes:
    """For a command: on so many processes, or on the Dask cluster at an address."""
    works, size = works_of(runs, keep), min(workers, len(runs))
    if scheduler:
        yield from outcomes_of(on_cluster(scheduler, works))
    elif size <= 1:
        yield from ((run, work.here()) for run, work in works)
    else:
        with Pool(size) as pool:
            yield from outcomes_of(as_completed(pool, works, forget=True))
