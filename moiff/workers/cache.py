"""All the work that the pool knows of, done or not, within a bound on its memory."""

import itertools
import math
import time
from collections import OrderedDict
from typing import Any

from moiff.workers.turns import Report
from moiff.workers.work import BusyError, Status, Work

# An open page asks for its work several times a second. One that is silent this long has gone.
PATIENCE_SECONDS = 15.0
_ENTRY_BYTES = 4096
_numbers = itertools.count()


class Entry:
    """One piece of work, who wants it, and what has come of it so far."""

    def __init__(self, work: Work[Any]) -> None:
        self.number = next(_numbers)
        self.name = Work(work.function, key=work.key)  # equal to the work, without its arguments
        self.work = work
        self.status: Status[Any] = Status()
        self.asked_at: dict[str, float] = {}  # by visitor
        self.left_at = 0.0
        self.seconds = 0.0  # spent on it
        self.pace = math.inf  # the seconds that all of it would take, going by its best turn
        self.has_moved = False  # from one worker to another
        self.deaths: list[float] = []  # its progress each time that a worker died of it
        self.n_bytes = 0  # of its arguments and parts, or else of its value

    @property
    def is_wanted(self) -> bool:
        oldest = time.monotonic() - PATIENCE_SECONDS
        return any(asked > oldest for asked in self.asked_at.values())

    @property
    def seconds_left(self) -> float:
        """Work whose pace is unknown is taken to be half done."""
        return self.seconds if self.pace == math.inf else self.pace * (1 - self.status.progress)

    @property
    def size(self) -> int:
        return _ENTRY_BYTES + max(self.n_bytes, self.work.size)

    def record(self, report: Report, n_bytes: int) -> None:
        before = self.status
        self.seconds += report.seconds
        # The turn that gives the first part is mostly setting up, and says little of the rest.
        if report.progress > before.progress and (before.parts or not report.parts):
            self.pace = min(self.pace, report.seconds / (report.progress - before.progress))
        progress = max(before.progress, report.progress)
        parts = () if report.done else (*before.parts, *report.parts)
        self.status = Status(report.done, report.value, report.error, progress, parts)
        self.n_bytes = n_bytes if report.done else self.n_bytes + n_bytes * bool(report.parts)
        if self.status.ended:
            self.work = Work(self.work.function, key=self.work.key, size=self.work.size)


class Cache:
    """To make room, it forgets what nobody wants, the longest unused first."""

    def __init__(self, max_bytes: int) -> None:
        self.max_bytes = max_bytes
        self.size = 0
        self._entries: OrderedDict[Work[Any], Entry] = OrderedDict()
        self._sizes: dict[Entry, int] = {}

    def __contains__(self, entry: Entry) -> bool:
        return entry in self._sizes

    def get(self, work: Work[Any]) -> Entry | None:
        entry = self._entries.get(work)
        if entry is not None:
            self._entries.move_to_end(entry.name)
        return entry

    def add(self, work: Work[Any]) -> Entry:
        entry = Entry(work)
        if entry.size > self.max_bytes:
            raise ValueError(
                f"this needs {entry.size / 2**20:,.0f} MB of the server's memory, and the limit "
                f"is {self.max_bytes / 2**20:,.0f} MB"
            )
        if not self._make_room(entry.size):
            raise BusyError("The server's memory is full. Waiting for other runs to end.")
        self._entries[entry.name], self._sizes[entry] = entry, entry.size
        self.size += entry.size
        return entry

    def weigh_again(self, entry: Entry) -> None:
        if entry in self:
            self.size += entry.size - self._sizes[entry]
            self._sizes[entry] = entry.size
            self._make_room(0)

    def remove(self, entry: Entry) -> None:
        if entry in self:
            self.size -= self._sizes.pop(entry)
            del self._entries[entry.name]

    def _make_room(self, needed: int) -> bool:
        """Forgets nothing if that would not be enough."""
        excess, unwanted = self.size + needed - self.max_bytes, []
        for entry in self._entries.values():
            if excess <= 0:
                break
            if not entry.is_wanted:
                unwanted.append(entry)
                excess -= self._sizes[entry]
        if excess > 0:
            return False
        for entry in unwanted:
            self.remove(entry)
        return True
