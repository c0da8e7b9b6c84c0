"""The one queue through which all heavy work of the app goes.

Work is a generator that yields every few tens of milliseconds. At each yield its worker moves on
to the next visitor, so nobody waits for the end of somebody else's work:

    def work():
        while not run.finished:
            run.advance(SLICE_SECONDS)
            yield
        return run.result()

    task = shared_queue().submit(work(), visitor="a tab", batch=True)
    task.wait(); task.result
"""

import os
import threading
import time
from collections import deque
from collections.abc import Generator
from typing import Any, Literal

SLICE_SECONDS = 0.03
# Interactive work goes first, but a busy class must not halt every study: it gets one turn in ten.
_BATCH_TURN = 10

Work = Generator[Any, None, Any]
State = Literal["waiting", "running", "done", "failed", "cancelled"]


class QueueFullError(ValueError):
    """The queue, or one visitor's share of it, is full."""


class Task:
    """Submitted work. It is "waiting" until its first turn, then "running" until it ends."""

    def __init__(self, work: Work, visitor: str, batch: bool, patience: float | None) -> None:
        self.visitor = visitor
        self.batch = batch
        self.state: State = "waiting"
        self.result: Any = None
        self.error: Exception | None = None
        self._work = work
        self._patience = patience
        self._wanted_at = time.monotonic()
        self._cancelled = False
        self._ended = threading.Event()

    @property
    def ended(self) -> bool:
        """Whether it is done, has failed or has been cancelled."""
        return self._ended.is_set()

    def keep_alive(self) -> None:
        """Say that somebody still wants it. See `patience` in `WorkQueue.submit`."""
        self._wanted_at = time.monotonic()

    def cancel(self) -> None:
        """Let it run no further slice. The generator is closed, so its `finally` blocks run."""
        self._cancelled = True

    def wait(self, timeout: float | None = None) -> bool:
        """Block until it ends, or for `timeout` seconds; return whether it has ended."""
        return self._ended.wait(timeout)

    def _unwanted(self) -> bool:
        unasked_for = time.monotonic() - self._wanted_at
        return self._cancelled or (self._patience is not None and unasked_for > self._patience)

    def _take_turn(self) -> State:
        try:
            if self._unwanted():
                self._work.close()
                return "cancelled"
            self.state = "running"
            next(self._work)
        except StopIteration as stop:
            self.result = stop.value
            return "done"
        except Exception as error:  # It belongs to whoever waits; the worker must live on.
            self.error = error
            return "failed"
        return "running"


class _Line:
    """Tasks that are ready for a turn. Visitors go round, however many tasks each has."""

    def __init__(self) -> None:
        self.by_visitor: dict[str, deque[Task]] = {}

    def add(self, task: Task, *, first: bool = False) -> None:
        tasks = self.by_visitor.setdefault(task.visitor, deque())
        tasks.insert(0 if first else len(tasks), task)

    def take(self) -> Task:
        visitor = next(iter(self.by_visitor))
        tasks = self.by_visitor.pop(visitor)
        task = tasks.popleft()
        if tasks:
            self.by_visitor[visitor] = tasks
        return task


class WorkQueue:
    """A bounded, fair queue over worker threads."""

    def __init__(self, workers: int, max_tasks: int = 4096, max_per_visitor: int = 256) -> None:
        self.workers = workers
        self._max_tasks = max_tasks
        self._max_per_visitor = max_per_visitor
        self._interactive = _Line()
        self._batch = _Line()
        self._live: set[Task] = set()
        self._turns = 0
        self._changed = threading.Condition()
        for number in range(workers):
            threading.Thread(target=self._serve, name=f"moiff-{number}", daemon=True).start()

    def submit(
        self, work: Work, *, visitor: str, batch: bool = False, patience: float | None = None
    ) -> Task:
        """Queue a generator; what it returns becomes the task's `result`.

        A visitor's interactive tasks advance side by side, and batch tasks one after another. A
        task uses one core at a time. With `patience`, it is cancelled once that many seconds pass
        without `keep_alive`, as when its tab has closed.
        """
        task = Task(work, visitor, batch, patience)
        with self._changed:
            if len(self._live) >= self._max_tasks:
                raise QueueFullError("The server is full. Try again in a moment.")
            if sum(other.visitor == visitor for other in self._live) >= self._max_per_visitor:
                raise QueueFullError(
                    f"You have {self._max_per_visitor} tasks under way, which is the limit."
                )
            self._live.add(task)
            self._line_of(task).add(task)
            self._changed.notify()
        return task

    def others_at_work(self, visitor: str) -> int:
        """With how many other visitors this one is taking turns."""
        with self._changed:
            return len({task.visitor for task in self._live} - {visitor})

    def _line_of(self, task: Task) -> _Line:
        return self._batch if task.batch else self._interactive

    def _next_task(self) -> Task:
        with self._changed:
            self._changed.wait_for(lambda: self._interactive.by_visitor or self._batch.by_visitor)
            self._turns += 1
            batch_is_due = self._turns % _BATCH_TURN == 0 or not self._interactive.by_visitor
            line = self._batch if batch_is_due and self._batch.by_visitor else self._interactive
            return line.take()

    def _give_turn(self, task: Task) -> None:
        state = task._take_turn()
        with self._changed:
            if state == "running":
                self._line_of(task).add(task, first=task.batch)
                self._changed.notify()
            else:
                self._live.remove(task)
                task.state = state
                task._ended.set()

    def _serve(self) -> None:
        while True:
            self._give_turn(self._next_task())


_shared: WorkQueue | None = None
_shared_lock = threading.Lock()


def shared_queue() -> WorkQueue:
    """The queue of this process, with a worker for each core that it may use."""
    global _shared
    with _shared_lock:
        if _shared is None:
            _shared = WorkQueue(workers=usable_cores())
        return _shared


def usable_cores() -> int:
    if hasattr(os, "sched_getaffinity"):
        return len(os.sched_getaffinity(0))
    return os.cpu_count() or 1
