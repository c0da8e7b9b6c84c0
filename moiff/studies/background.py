"""A study under way on the app's workers. It goes on when its page has closed."""

import threading
import time
from collections.abc import Callable, Iterable, Sequence

from moiff.runs.settings import RunSettings
from moiff.studies.estimate import learn
from moiff.studies.measure import Keep
from moiff.studies.running import outcomes_of, works_of
from moiff.studies.store import Study
from moiff.workers import Background, as_completed, shared_pool

_RUNS_BETWEEN_CHECKS = 20

# Lists of run ids. The next is asked for once the last is recorded, so a search can learn from it.
Rounds = Iterable[Sequence[int]]


class RunningStudy(Background):
    """Without `rounds` it does all unfinished runs. An error of `check_room` stops it."""

    def __init__(
        self,
        study: Study,
        visitor: str,
        check_room: Callable[[], None],
        rounds: Rounds | None,
        keep: Keep,
    ) -> None:
        self.started_at, self.n_recorded = time.monotonic(), 0
        self._study, self._visitor, self._check_room = study, visitor, check_room
        self._rounds, self._keep = rounds, keep
        super().__init__(self._see_through)

    def _see_through(self, stop: threading.Event) -> None:
        if self._rounds is None:
            self._do_round(None, stop)
            return
        for runs in self._rounds:
            self._do_round(runs, stop)
            if stop.is_set():
                return

    def _do_round(self, ids: Sequence[int] | None, stop: threading.Event) -> None:
        runs = self._study.unfinished()
        if ids is not None:
            by_id = {planned.run: planned for planned in runs}
            runs = [by_id[run] for run in dict.fromkeys(ids) if run in by_id]
        works, settings = works_of(runs, self._keep), dict(runs)
        # A search's runs stay in the cache, where others may find them. A study's are too many.
        series = as_completed(shared_pool(), works, self._visitor, stop=stop, forget=ids is None)
        for run, outcome in outcomes_of(series):
            self._study.record(run, outcome)
            if outcome.seconds:
                learn(RunSettings.from_dict(settings[run]), outcome.seconds)
            self.n_recorded += 1
            if self.n_recorded % _RUNS_BETWEEN_CHECKS == 0:
                self._check_room()
