"""Work as plain data, and what is known of it while a worker does it."""

from collections.abc import Callable, Generator, Hashable
from dataclasses import dataclass
from enum import IntEnum
from typing import Any, Generic, NamedTuple, TypeVar, cast, overload

Value = TypeVar("Value")


class Priority(IntEnum):
    WATCHED = 0  # somebody looks at the page and waits
    BATCH = 1  # a study, which gets a small share while anything is watched
    IDLE = 2  # ahead of need, on workers that have nothing else to do


class BusyError(ValueError):
    """There is no room for more work just now. Asking again later may succeed."""


class Progress(NamedTuple):
    """What work may yield: how far it is, from 0 to 1, and a part of its result to show early."""

    share: float
    part: Any = None


class Work(Generic[Value]):
    """A call of a module-level function with arguments that can be pickled.

    Equal calls are the same work, which is done once. `key` stands for arguments that are large
    or cannot be hashed. `size` is the memory to set aside for a large result, in bytes.

    Whatever takes more than a moment should be a generator that yields often, with a `Progress`
    or with nothing: only there can its worker turn to other work. It must be repeatable, part for
    part, because it starts again if its worker is lost.
    """

    @overload
    def __init__(
        self,
        function: Callable[..., Generator[Any, None, Value]],
        *args: Any,
        key: Hashable = None,
        size: int = 0,
    ) -> None: ...

    @overload
    def __init__(
        self, function: Callable[..., Value], *args: Any, key: Hashable = None, size: int = 0
    ) -> None: ...

    def __init__(
        self, function: Callable[..., Any], *args: Any, key: Hashable = None, size: int = 0
    ) -> None:
        self.function, self.args, self.size = function, args, size
        self.key = args if key is None else key
        self._hash = hash((function, self.key))

    def __hash__(self) -> int:
        return self._hash

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Work) and (self.function, self.key) == (other.function, other.key)

    def __reduce__(self) -> tuple[Any, ...]:
        # A key has no use in another process, and a hash no meaning.
        return _unpickled, (self.function, self.args)

    def steps(self) -> Generator[Any, None, Value]:
        """The call as a generator, whichever kind of function it has."""
        value = self.function(*self.args)
        return (yield from value) if isinstance(value, Generator) else value

    def here(self) -> Value:
        """Do it in this process, to its end."""
        steps = self.steps()
        while True:
            try:
                next(steps)
            except StopIteration as stop:
                return stop.value


def _unpickled(function: Callable[..., Value], args: tuple[Any, ...]) -> Work[Value]:
    return Work(function, *args, key=object())


@dataclass(frozen=True)
class Status(Generic[Value]):
    """How work stood when it was asked for. It does not change afterwards."""

    done: bool = False
    value: Value | None = None
    error: str | None = None
    progress: float = 0.0
    parts: tuple[Any, ...] = ()  # those so far; once it is done, the value takes their place

    @property
    def ended(self) -> bool:
        return self.done or self.error is not None

    def result(self) -> Value:
        """The value of work that has ended. Its failure is raised as a ValueError."""
        if not self.done:
            raise ValueError(self.error or "the work has not ended")
        return cast(Value, self.value)
