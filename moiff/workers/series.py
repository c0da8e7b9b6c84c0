"""Waiting for work away from a page: for one piece, or for a long series of them."""

import threading
from collections.abc import Callable, Generator, Iterable
from contextlib import suppress
from itertools import islice
from typing import TypeVar

from moiff.workers.pool import Pool
from moiff.workers.work import BusyError, Priority, Status, Value, Work

Label = TypeVar("Label")
_LOOK_SECONDS = 0.1  # between looks at `stop`, and at Ctrl+C on Windows


def as_completed(
    pool: Pool,
    works: Iterable[tuple[Label, Work[Value]]],
    visitor: str = "",
    *,
    priority: Priority = Priority.BATCH,
    stop: threading.Event | None = None,
    forget: bool = False,
) -> Generator[tuple[Label, Status[Value]], None, None]:
    """Each piece's label and status as it ends. `works` is read only a little ahead.

    Setting `stop`, or closing the generator, drops what is under way. With `forget`, the results
    do not stay in the cache.
    """
    waiting = iter(works)
    under_way: list[tuple[Label, Work[Value]]] = []
    ended: dict[int, Status[Value]] = {}

    def some_ended() -> bool:
        for index, (_, work) in enumerate(under_way):
            with suppress(BusyError):  # It is asked for again in a moment.
                if (status := pool.ask(work, visitor, priority)).ended:
                    ended[index] = status
        return bool(ended)

    try:
        while not (stop and stop.is_set()):
            # So many that no worker waits while a result is being stored.
            under_way += islice(waiting, 3 * pool.size - len(under_way))
            if not under_way:
                return
            pool.wait(some_ended, _LOOK_SECONDS)
            results = [(*under_way[index], status) for index, status in ended.items()]
            under_way[:] = [each for index, each in enumerate(under_way) if index not in ended]
            ended.clear()
            repeated = {work for _, work in under_way}
            pool.leave({work for _, work, _ in results} - repeated, visitor, forget=forget)
            yield from ((label, status) for label, _, status in results)
    finally:
        pool.leave([work for _, work in under_way], visitor, forget=forget)


def compute(pool: Pool, work: Work[Value], visitor: str = "", *, forget: bool = False) -> Value:
    """The value of one piece of work, however long it takes. Its failure is a ValueError."""
    series = as_completed(pool, [(None, work)], visitor, priority=Priority.WATCHED, forget=forget)
    ((_, status),) = series
    return status.result()


class Background:
    """A thread that sees a series through after its page has gone, as a study needs.

    `function` gets the event for `as_completed`'s `stop`. It should only hand out and store.
    """

    def __init__(self, function: Callable[[threading.Event], object]) -> None:
        self.error: Exception | None = None
        self._stop = threading.Event()
        self._thread = threading.Thread(target=self._run, args=(function,), daemon=True)
        self._thread.start()

    @property
    def running(self) -> bool:
        return self._thread.is_alive()

    def stop(self) -> None:
        self._stop.set()

    def wait(self, timeout: float | None = None) -> bool:
        """Block until it ends, or for so many seconds; return whether it has ended."""
        self._thread.join(timeout)
        return not self.running

    def _run(self, function: Callable[[threading.Event], object]) -> None:
        try:
            function(self._stop)
        except Exception as error:  # such as a full disk, which whoever looks must be told
            self.error = error
