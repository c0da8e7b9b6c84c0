"""Many runs as batch tasks of the shared queue, which is how the app computes them."""

import math
import threading
import time
from collections import deque
from collections.abc import Callable, Iterable, Sequence
from typing import Generic, TypeVar

from moiff.runs.queue import Work, WorkQueue
from moiff.runs.settings import RunSettings
from moiff.studies.estimate import learn
from moiff.studies.measure import Keep, Outcome, measuring

Key = TypeVar("Key")


class Batch(Generic[Key]):
    """Works through rounds of runs. A round is asked for once the last is recorded.

    `settings_of` and `record` are called on the queue's threads. With `patience`, the batch stops
    once that many seconds pass without `keep_alive`.
    """

    def __init__(
        self,
        rounds: Iterable[Sequence[Key]],
        settings_of: Callable[[Key], RunSettings],
        record: Callable[[Key, Outcome], None],
        keep: Keep,
        patience: float = math.inf,
    ) -> None:
        self.error: Exception | None = None
        self.n_recorded = 0
        self._rounds = iter(rounds)
        self._settings_of, self._record, self._keep = settings_of, record, keep
        self._patience = patience
        self._waiting: deque[Key] = deque()
        self._n_tasks = 0
        self._lock = threading.Lock()
        self._stopped = False
        self._ended = threading.Event()
        self.started_at = self._wanted_at = time.monotonic()

    def start(self, queue: WorkQueue, visitor: str, threads: int) -> None:
        self._submit = lambda: queue.submit(self._work(), visitor=visitor, batch=True)
        self._threads = threads
        self._add_task()

    @property
    def running(self) -> bool:
        return not self._ended.is_set()

    def keep_alive(self) -> None:
        self._wanted_at = time.monotonic()

    def stop(self) -> None:
        """Drop the runs under way at their next slice. What is recorded stays."""
        self._stopped = True

    def wait(self, timeout: float | None = None) -> bool:
        return self._ended.wait(timeout)

    def _is_wanted(self) -> bool:
        if time.monotonic() - self._wanted_at > self._patience:
            self._stopped = True
        return not self._stopped

    def _add_task(self) -> None:
        with self._lock:
            self._submit()
            self._n_tasks += 1

    def _work(self) -> Work:
        """The last task to run out of work begins the next round."""
        while True:
            try:
                yield from self._drain()
                with self._lock:
                    if self._n_tasks > 1:
                        self._n_tasks -= 1
                        return
                if not self._begin_round():
                    self._ended.set()
                    return
            except Exception as error:  # such as a full disk, which whoever watches must be told
                self.error, self._stopped = error, True
            yield

    def _begin_round(self) -> bool:
        keys = next(self._rounds, None) if self._is_wanted() else None
        if keys is None:
            return False
        self._waiting.extend(keys)
        for _ in range(min(self._threads, len(keys)) - 1):
            self._add_task()
        return True

    def _drain(self) -> Work:
        while self._is_wanted():
            try:
                key = self._waiting.popleft()
            except IndexError:
                return
            yield from self._run(key)
            yield

    def _run(self, key: Key) -> Work:
        settings = self._settings_of(key)
        work = measuring(settings, self._keep)
        while self._is_wanted():
            try:
                next(work)
            except StopIteration as stop:
                if stop.value.seconds:
                    learn(settings, stop.value.seconds)
                self._record(key, stop.value)
                self.n_recorded += 1
                return
            yield
