"""One visitor's side of a race: asking the pool for its work, and putting the answers together."""

from typing import Any

from moiff.runs.settings import RunSettings
from moiff.workers.pool import Pool
from moiff.workers.race import Measure, Race, RunSoFar, Snapshot
from moiff.workers.recording import Recorded, joined, record, recorded_size, score
from moiff.workers.work import Status, Value, Work

_CURVE_BYTES = 100_000


class Follower:
    """The runs themselves live in the pool's cache, where other visitors may share them."""

    def __init__(self, pool: Pool, race: Race, visitor: str) -> None:
        self.race = race
        self.stopped = False  # then it only looks
        self.pool, self.visitor = pool, visitor
        self._asked: set[Work[Any]] = set()
        # A run is the same under any ruler. It is scored as it goes by the first that is asked for.
        self._runs = [
            Work(record, run, race.known_ruler, key=run, size=recorded_size(run))
            for run in race.runs
        ]

    def snapshot(self) -> Snapshot:
        """Where the race stands. Asking keeps it going."""
        _check_room(sum(work.size for work in set(self._runs)), self.pool.max_bytes)
        statuses = [self._follow(work) for work in self._runs]
        measured = self._measured(statuses)
        runs, errors = [], [measured.error, *(status.error for status in statuses)]
        for settings, status in zip(self.race.runs, statuses, strict=True):
            run, error = self._so_far(settings, status, measured.value)
            runs.append(run)
            errors.append(error)
        return Snapshot(self.race, runs, measured.value, next(filter(None, errors), None))

    def ask(self, work: Work[Value]) -> Status[Value]:
        """For any work that belongs with this race, and is let go with it."""
        self._asked.add(Work(work.function, key=work.key))
        return self.pool.ask(work, self.visitor)

    def leave(self) -> None:
        self.pool.leave(self._asked, self.visitor)
        self._asked.clear()

    def _follow(self, work: Work[Value]) -> Status[Value]:
        return self.pool.peek(work) if self.stopped else self.ask(work)

    def _measured(self, statuses: list[Status[Recorded]]) -> Status[Measure]:
        race, first = self.race, self.race.runs[0]
        results = [each.value.result for each in statuses if each.value and each.value.result]
        if not race.problem.has_front and len(results) < len(statuses):
            return Status()
        sets = [] if race.problem.has_front else [result.F for result in results]
        key = (race.ruler_key, first.pop_size, first.weights)
        return self._follow(Work(Race.measure, race, sets, key=key))

    def _so_far(
        self, settings: RunSettings, status: Status[Recorded], measure: Measure | None
    ) -> tuple[RunSoFar, str | None]:
        if not (status.value or status.parts):
            return RunSoFar(settings), None
        trace, scores, ruler, result = status.value or joined(status.parts)
        if ruler is not None and ruler == self.race.known_ruler:
            return RunSoFar(settings, trace, result, scores, status.done), None
        if result is None or measure is None or measure.ruler is None:
            return RunSoFar(settings, trace, result), None
        key = (settings, self.race.ruler_key)
        curve = self._follow(Work(score, result, measure.ruler, key=key, size=_CURVE_BYTES))
        return RunSoFar(
            settings, trace, result, curve.value or curve.parts, curve.done
        ), curve.error


def _check_room(needed: int, limit: int) -> None:
    # The rest is for the ruler and the curves.
    if needed > 0.9 * limit:
        raise ValueError(
            f"Recording these runs would take {needed / 2**20:,.0f} MB, and there is room for "
            f"{0.9 * limit / 2**20:,.0f} MB. Choose fewer baselines or pins, or a smaller "
            "population."
        )
