"""The pool: worker processes, and the one way to ask them for anything."""

import atexit
import pickle
import threading
from collections.abc import Callable, Iterable
from typing import Any, Self

from moiff import limits
from moiff.workers.board import Board, Turn, Worker
from moiff.workers.cache import Entry
from moiff.workers.process import WorkerLostError
from moiff.workers.turns import Order, Report, describe_failure, loaded_files
from moiff.workers.work import Priority, Status, Value, Work

_SWEEP_SECONDS = 0.5
_RETRY_SECONDS = 5.0


class Pool:
    """Work goes on for as long as some visitor keeps asking for it. Any thread may ask."""

    def __init__(
        self, size: int, cache_mb: float = limits.CACHE_MB, warm_up: Work[Any] | None = None
    ) -> None:
        self.size = size
        self.max_bytes = int(cache_mb * 2**20)
        self._workers = [Worker(Entry(warm_up) if warm_up else None) for _ in range(size)]
        self._board = Board(self._workers, self.max_bytes)
        self._lock = threading.RLock()
        self._more_to_do = threading.Condition(self._lock)
        self._more_to_show = threading.Condition(self._lock)
        self._closed = threading.Event()
        atexit.register(self.close)
        # A thread for each worker, as Windows can wait for only 61 pipes in one call.
        for worker in self._workers:
            threading.Thread(target=self._keep_up, args=(worker,), daemon=True).start()
        threading.Thread(target=self._sweep, daemon=True).start()

    def ask(
        self, work: Work[Value], visitor: str, priority: Priority = Priority.WATCHED
    ) -> Status[Value]:
        """Begin the work or keep it going, and say how it stands. It never waits."""
        with self._lock:
            if self._closed.is_set():
                return Status(error="the workers have been stopped")
            status, is_new = self._board.ask(work, visitor, priority)
            if is_new:
                self._more_to_do.notify_all()
            return status

    def peek(self, work: Work[Value]) -> Status[Value]:
        """How it stands, without wanting it."""
        with self._lock:
            entry = self._board.cache.get(work)
            return entry.status if entry else Status()

    def leave(self, works: Iterable[Work[Any]], visitor: str, *, forget: bool = False) -> None:
        """Stop wanting them. What nobody else wants pauses, and stays while there is room."""
        with self._lock:
            for entry in filter(None, map(self._board.cache.get, works)):
                self._board.leave(entry, visitor)
                if forget and not entry.asked_at:
                    self._board.cache.remove(entry)

    def wait(self, until: Callable[[], object], timeout: float) -> bool:
        """Block until this is true. It is tried whenever work ends or gives its first part."""
        with self._lock:
            return bool(self._more_to_show.wait_for(until, timeout))

    def others_at_work(self, visitor: str) -> int:
        """With how many other visitors this one is taking turns."""
        with self._lock:
            return len(self._board.scheduler.visitors() - {visitor})

    @property
    def is_compiling(self) -> bool:
        return any(worker.process.compiling for worker in self._workers)

    @property
    def pids(self) -> list[int]:
        return [pid for worker in self._workers if (pid := worker.process.pid)]

    def close(self) -> None:
        atexit.unregister(self.close)
        with self._lock:
            self._closed.set()
            self._more_to_do.notify_all()
            self._more_to_show.notify_all()
        for worker in self._workers:
            worker.process.kill()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *exception: object) -> None:
        self.close()

    def _keep_up(self, worker: Worker) -> None:
        """Give one worker its turns, and replace it whenever it is lost."""
        while not self._closed.is_set():
            cause = ""
            try:
                worker.process.start()
                while turn := self._next_turn(worker, lambda: worker.process.is_alive):
                    self._take_turn(worker, turn)
            except WorkerLostError as error:
                cause = str(error)
            had_started = worker.process.is_ready
            worker.process.close()
            if not had_started:
                self._wait_to_try_again(worker)
            with self._lock:
                self._board.bury(worker, cause)
                self._more_to_do.notify_all()
                self._more_to_show.notify_all()

    def _wait_to_try_again(self, worker: Worker) -> None:
        """If no worker can start, work must take the blame, or it would wait for ever."""
        if any(other.process.is_ready for other in self._workers):
            self._closed.wait(_RETRY_SECONDS)
        else:
            self._next_turn(worker, lambda: True)

    def _next_turn(self, worker: Worker, can_work: Callable[[], bool]) -> Turn | None:
        with self._lock:
            while can_work() and not self._closed.is_set():
                if turn := self._board.next_turn(worker):
                    self._more_to_do.notify()  # Another may now take over what this one holds.
                    return turn
                self._more_to_do.wait(_SWEEP_SECONDS)
        return None

    def _take_turn(self, worker: Worker, turn: Turn) -> None:
        entry, n_parts, answer = turn.entry, len(turn.entry.status.parts), b""
        try:
            work = pickle.dumps(entry.work, pickle.HIGHEST_PROTOCOL) if turn.begins else None
            entry.n_bytes = max(entry.n_bytes, len(work or b""))
            order = Order(entry.number, work, n_parts, turn.seconds, turn.forget, loaded_files())
            answer = worker.process.take_turn(order)
            report = pickle.loads(answer)
        except WorkerLostError:
            raise
        except Exception as error:  # such as a lambda, which cannot be pickled
            report = Report(error=describe_failure(error))
        with self._lock:
            self._board.record(worker, report, len(answer))
            if entry.status.ended or (report.parts and n_parts == 0):
                self._more_to_show.notify_all()

    def _sweep(self) -> None:
        while not self._closed.wait(_SWEEP_SECONDS):
            with self._lock:
                for worker in self._board.sweep():
                    worker.process.kill()
