"""Who wants what, and which worker has it. There is no thread or process here, only decisions."""

import time
from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from moiff.workers import cache
from moiff.workers.cache import Cache, Entry
from moiff.workers.process import WorkerProcess
from moiff.workers.scheduler import MOST_WAITING_EACH, Scheduler
from moiff.workers.turns import Report
from moiff.workers.work import BusyError, Priority, Status, Work

TURN_SECONDS = 0.04
IDLE_TURN_SECONDS = 0.025  # which is how long a race may wait for idle work to give way
_CHEAP_SECONDS = 0.02  # work that has had no more than this may as well start again elsewhere
_MOST_PAUSED = 8  # in a worker, of work that nobody wants just now
_MOST_DEATHS = 3
_SAME_PLACE = 0.05  # of the progress
_LONG_COMPILING_SECONDS = 3.0


@dataclass(eq=False)
class Worker:
    warm_up: Entry | None = None  # its own work, for when there is no other
    process: WorkerProcess = field(default_factory=WorkerProcess)
    current: Entry | None = None
    is_dismissed: bool = False  # so its death is not the work's fault
    was_renewed: bool = False
    begun: dict[Entry, None] = field(default_factory=dict)  # its last turn's work stands last


class Turn(NamedTuple):
    entry: Entry
    begins: bool  # or goes on from where this worker left it
    seconds: float
    forget: list[int]


class Board:
    def __init__(self, workers: list[Worker], max_bytes: int) -> None:
        self.workers = workers
        self.cache = Cache(max_bytes)
        self.scheduler = Scheduler(max(MOST_WAITING_EACH, 4 * len(workers)))
        self._holders: dict[Entry, Worker] = {}

    def ask(self, work: Work[Any], visitor: str, priority: Priority) -> tuple[Status[Any], bool]:
        """Its status, and whether there is now more for the workers to do."""
        entry = self.cache.get(work)
        if entry is not None and entry.status.error is not None and not entry.is_wanted:
            self.cache.remove(entry)  # The cause may have passed.
            entry = None
        entry = entry or self.cache.add(work)
        if visitor not in entry.asked_at:
            self._lose_patience((entry, other) for other in entry.asked_at)
        entry.asked_at[visitor] = time.monotonic()
        try:
            is_new = not entry.status.ended and self.scheduler.add(entry, visitor, priority)
        except BusyError:
            self.leave(entry, visitor)
            raise
        return entry.status, is_new

    def leave(self, entry: Entry, visitor: str) -> None:
        if entry.asked_at.pop(visitor, None) is not None:
            entry.left_at = time.monotonic()
            self.scheduler.remove(entry, visitor)

    def sweep(self) -> list[Worker]:
        """Drop the visitors who have gone. Return the workers that should be replaced.

        Those are stuck in work that nobody wants, or in idle work while other work waits, or
        they have compiled the kernels.
        """
        self._lose_patience(self.scheduler.waiting())
        needed = self.scheduler.needed()
        is_in_the_way = bool(needed - {worker.current for worker in self.workers})
        for worker in self.workers:
            entry = worker.current
            if entry and entry is not worker.warm_up and worker.process.is_stuck(entry.left_at):
                worker.is_dismissed |= not entry.asked_at or (is_in_the_way and entry not in needed)
        self._renew_after_compiling()
        return [worker for worker in self.workers if worker.is_dismissed]

    def next_turn(self, worker: Worker) -> Turn | None:
        def is_at_hand(entry: Entry) -> bool:
            holder = self._holders.get(entry, worker)
            is_cheap = holder.current is not entry and entry.seconds < _CHEAP_SECONDS
            return holder is worker or is_cheap

        def is_worth_moving(entry: Entry) -> bool:
            holder = self._holders[entry]
            is_young = not entry.has_moved and entry.status.progress < 0.5
            return holder.current not in (None, entry) and (is_young or holder.process.is_stuck())

        if entry := self.scheduler.next_needed(is_at_hand):
            return self._give(worker, entry, TURN_SECONDS)
        if entry := self.scheduler.next_needed(is_worth_moving):
            entry.has_moved = True
            return self._give(worker, entry, TURN_SECONDS)
        others = [other for other in self.workers if other is not worker]
        if self.scheduler.visitors() and all(other.current for other in others):
            return None  # The last core is for the server, and the browser beside it.
        if entry := self.scheduler.next_idle(is_at_hand):
            return self._give(worker, entry, IDLE_TURN_SECONDS)
        # What one worker compiles, the others need only load.
        is_compiled_elsewhere = any(other.process.compiling for other in others)
        if worker.warm_up and not worker.warm_up.status.ended and not is_compiled_elsewhere:
            return self._give(worker, worker.warm_up, IDLE_TURN_SECONDS)
        return None

    def record(self, worker: Worker, report: Report, n_bytes: int = 0) -> None:
        entry, worker.current = worker.current, None
        assert entry is not None
        entry.record(report, n_bytes)
        self.cache.weigh_again(entry)
        if entry.status.ended:
            self._holders.pop(entry, None)
            for visitor in entry.asked_at:
                self.scheduler.remove(entry, visitor)

    def bury(self, worker: Worker, cause: str) -> None:
        """What a lost worker had begun starts again, unless workers keep dying at one place."""
        if (entry := worker.current) and not worker.is_dismissed:
            progress = entry.status.progress
            entry.deaths = [at for at in (*entry.deaths, progress) if progress - at < _SAME_PLACE]
            if len(entry.deaths) >= _MOST_DEATHS:
                self.record(worker, Report(error=cause))
        for entry in worker.begun:
            if self._holders.get(entry) is worker:
                del self._holders[entry]
        worker.current, worker.is_dismissed = None, False
        worker.begun.clear()
        if worker.warm_up and worker.warm_up.status.done:
            worker.warm_up = Entry(worker.warm_up.name)

    def _give(self, worker: Worker, entry: Entry, seconds: float) -> Turn:
        begins = self._holders.get(entry) is not worker
        self._holders[entry], worker.current = worker, entry
        worker.begun.pop(entry, None)
        held = [each for each in worker.begun if self._holders.get(each) is worker]
        paused = [each for each in held if not each.asked_at and each is not worker.warm_up]
        for each in paused[:-_MOST_PAUSED]:
            del self._holders[each]
        gone = [each for each in worker.begun if self._holders.get(each) is not worker]
        for each in gone:
            del worker.begun[each]
        worker.begun[entry] = None
        return Turn(entry, begins, seconds, [each.number for each in gone])

    def _renew_after_compiling(self) -> None:
        """Compiling leaves hundreds of MB behind, whereas a new worker only loads the result.

        So in a quiet moment one worker is replaced, each at most once.
        """
        is_quiet = not any(self.scheduler.waiting()) and all(
            worker.warm_up and worker.warm_up.status.done and not worker.is_dismissed
            for worker in self.workers
        )
        if not is_quiet:
            return
        for worker in self.workers:
            if not worker.was_renewed and worker.process.seconds_compiled > _LONG_COMPILING_SECONDS:
                worker.is_dismissed = worker.was_renewed = True
                return

    def _lose_patience(self, askers: Iterable[tuple[Entry, str]]) -> None:
        oldest = time.monotonic() - cache.PATIENCE_SECONDS
        for entry, visitor in list(askers):
            if entry.asked_at.get(visitor, 0) <= oldest:
                self.leave(entry, visitor)
