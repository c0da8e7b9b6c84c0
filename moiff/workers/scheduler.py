"""Which work a free worker takes next.

Equal turns would make everyone in a class late. So first frames go first, and then the visitor
who is nearest the end. A share of the turns goes round regardless, so that nobody starves.
"""

import itertools
from collections.abc import Callable, Iterator

from moiff.workers.cache import Entry
from moiff.workers.work import BusyError, Priority

_ROUND_TURN = 7  # one turn in so many goes to the visitor who has waited longest
_BATCH_TURN = 10  # and one in so many to a study
_FIRST_SECONDS = 0.1  # the time that work has to show something, ahead of all else
MOST_WAITING = 4096  # of each priority
MOST_WAITING_EACH = 256

Line = dict[Entry, None]  # a set, in the order of asking
CanTake = Callable[[Entry], bool]


class Scheduler:
    """Each visitor has a line of unfinished work at each priority. Shared work is in several."""

    def __init__(self, most_each: int = MOST_WAITING_EACH) -> None:
        self._most_each = most_each
        # The visitor who was served last stands last.
        self._lines: dict[Priority, dict[str, Line]] = {priority: {} for priority in Priority}
        self._turns = 0

    def add(self, entry: Entry, visitor: str, priority: Priority) -> bool:
        """Return whether it is new to this line."""
        lines = self._lines[priority]
        if entry in lines.get(visitor, ()):
            return False
        if len(lines.get(visitor, ())) >= self._most_each:
            raise BusyError(f"You have {self._most_each} runs under way, which is the limit.")
        if sum(map(len, lines.values())) >= max(MOST_WAITING, self._most_each):
            raise BusyError("The server is full. Try again in a moment.")
        lines.setdefault(visitor, {})[entry] = None
        return True

    def remove(self, entry: Entry, visitor: str) -> None:
        for lines in self._lines.values():
            lines.get(visitor, {}).pop(entry, None)
            if not lines.get(visitor, True):
                del lines[visitor]

    def waiting(self) -> Iterator[tuple[Entry, str]]:
        for lines in self._lines.values():
            yield from ((entry, visitor) for visitor, line in lines.items() for entry in line)

    def visitors(self) -> set[str]:
        """Those who wait for anything but idle work."""
        return {*self._lines[Priority.WATCHED], *self._lines[Priority.BATCH]}

    def needed(self) -> set[Entry]:
        """All but the idle work."""
        lines = (*self._lines[Priority.WATCHED].values(), *self._lines[Priority.BATCH].values())
        return {entry for line in lines for entry in line}

    def next_needed(self, can_take: CanTake) -> Entry | None:
        """The watched or batch work whose turn it is."""
        turn = self._turns + 1
        watched = self._lines[Priority.WATCHED]
        choices = itertools.chain(
            self._in_rotation(Priority.BATCH) if turn % _BATCH_TURN == 0 else (),
            self._side_by_side(list(watched)) if turn % _ROUND_TURN == 0 else (),
            (choice for choice in self._in_rotation(Priority.WATCHED) if _is_new(choice[2])),
            self._side_by_side(sorted(watched, key=lambda each: _seconds_left(watched[each]))),
            self._in_rotation(Priority.BATCH),
        )
        entry = self._serve_first(choices, can_take)
        self._turns += entry is not None
        return entry

    def next_idle(self, can_take: CanTake) -> Entry | None:
        return self._serve_first(self._in_rotation(Priority.IDLE), can_take)

    def _in_rotation(self, priority: Priority) -> Iterator[tuple[Priority, str, Entry]]:
        for visitor, line in self._lines[priority].items():
            yield from ((priority, visitor, entry) for entry in line)

    def _side_by_side(self, visitors: list[str]) -> Iterator[tuple[Priority, str, Entry]]:
        """The panels of a race play together, so the run that lags goes first."""
        for visitor in visitors:
            line = self._lines[Priority.WATCHED][visitor]
            for entry in sorted(line, key=lambda each: (each.status.progress, each.seconds)):
                yield Priority.WATCHED, visitor, entry

    def _serve_first(
        self, choices: Iterator[tuple[Priority, str, Entry]], can_take: CanTake
    ) -> Entry | None:
        choice = next((choice for choice in choices if can_take(choice[2])), None)
        if choice is None:
            return None
        priority, visitor, entry = choice
        self._lines[priority][visitor] = self._lines[priority].pop(visitor)
        return entry


def _is_new(entry: Entry) -> bool:
    return not entry.status.parts and entry.seconds < _FIRST_SECONDS


def _seconds_left(line: Line) -> float:
    return sum(entry.seconds_left for entry in line)
