"""Inside a worker: it takes one turn at a piece of work, reports, and waits for the next order."""

import os
import pickle
import time
import traceback
from collections.abc import Callable, Generator, Sequence
from dataclasses import dataclass, field
from typing import Any, NamedTuple, NoReturn

from numba.core import event

from moiff.files import plugins
from moiff.workers.work import Progress

# What a worker says in the middle of a turn.
COMPILING, COMPILED = b"compiling", b"compiled"


class Order(NamedTuple):
    number: int  # names the work between the pool and this worker
    work: bytes | None  # pickled, if this worker has not begun it
    n_parts: int  # those that the pool has already, from this worker or another
    seconds: float
    forget: Sequence[int]  # work that was begun here and will not go on here
    files: str  # see `loaded_files`


@dataclass
class Report:
    parts: list[Any] = field(default_factory=list)
    progress: float = 0.0
    seconds: float = 0.0
    done: bool = False
    value: Any = None
    error: str | None = None


@dataclass
class _Begun:
    steps: Generator[Any, None, Any]
    n_parts: int = 0


def loaded_files() -> str:
    """The host's files that this process has loaded, for `load_files` in another."""
    return os.environ.get(plugins.VARIABLE, "")


def load_files(files: str) -> None:
    """Their problems and algorithms are pickled by name, so this comes before any unpickling."""
    if files:
        os.environ[plugins.VARIABLE] = files
        plugins.load_named_by_host()


def describe_failure(error: Exception) -> str:
    """A ValueError is meant for the user. Any other is a fault, whose trace the host gets."""
    located = plugins.fault_in_loaded_file(error)
    if located or isinstance(error, ValueError):
        return located or str(error)
    traceback.print_exception(error)
    return f"{type(error).__name__}: {error}"


def serve(next_order: Callable[[], bytes], reply: Callable[[bytes], None]) -> NoReturn:
    event.register("numba:compile", _CompilerWatch(reply))
    begun: dict[int, _Begun] = {}
    while True:
        reply(_answer(pickle.loads(next_order()), begun))


def _answer(order: Order, begun: dict[int, _Begun]) -> bytes:
    for number in order.forget:
        begun.pop(number, None)
    try:
        load_files(order.files)
        if order.work is not None:
            begun[order.number] = _Begun(pickle.loads(order.work).steps())
        report = _take_turn(begun[order.number], order)
        if report.done:
            del begun[order.number]
        return pickle.dumps(report, pickle.HIGHEST_PROTOCOL)
    except Exception as error:  # A user's function may raise anything.
        begun.pop(order.number, None)
        return pickle.dumps(Report(error=describe_failure(error)))


def _take_turn(work: _Begun, order: Order) -> Report:
    report, started = Report(), time.perf_counter()
    try:
        while True:
            step = next(work.steps)
            if isinstance(step, Progress):
                report.progress = step.share
                work.n_parts += step.part is not None
                if step.part is not None and work.n_parts > order.n_parts:
                    report.parts.append(step.part)
            has_first_part = report.parts and order.n_parts == 0  # for which somebody waits
            if has_first_part or time.perf_counter() - started > order.seconds:
                break
    except StopIteration as stop:
        report = Report(progress=1.0, done=True, value=stop.value)
    report.seconds = time.perf_counter() - started
    return report


class _CompilerWatch(event.Listener):
    """Tells the pool of a long silence that is worth waiting for."""

    def __init__(self, reply: Callable[[bytes], None]) -> None:
        self._reply = reply
        self._depth = 0  # a kernel compiles those that it calls

    def on_start(self, _: event.Event) -> None:
        self._depth += 1
        if self._depth == 1:
            self._reply(COMPILING)

    def on_end(self, _: event.Event) -> None:
        self._depth -= 1
        if self._depth == 0:
            self._reply(COMPILED)
