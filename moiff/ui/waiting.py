"""How a page waits for work."""

from collections.abc import Callable
from typing import Any, TypeVar

import streamlit as st

from moiff.ui.shell import visitor
from moiff.ui.streamlit_private import app_is_stopping
from moiff.workers import BusyError, Status, Work, shared_pool

Value = TypeVar("Value")
_NOTICE_SECONDS = 0.4
COMPILING = "Compiling the algorithms. The first time takes up to a minute."


def result_of(work: Work[Value], message: str = "Working…") -> Value:
    """The work's value. Its failure is raised here as a ValueError.

    It takes one place on the page, where the message stands if the wait is more than a moment.
    """
    place = st.empty()
    # Drawing is also what lets Streamlit end the wait when the visitor moves on.
    status = _wait(work, visitor(), lambda obstacle: place.caption(obstacle or message))
    place.empty()
    return status.result()


def on_download(function: Callable[..., Value], *args: Any) -> Callable[[], Value]:
    """For a download button's `data`: when it is clicked, a worker makes the file."""
    asker = visitor()

    def make() -> Value:
        work = Work(function, *args, key=object())
        return _wait(work, asker, lambda _: None, forget=True).result()

    return make


def _wait(
    work: Work[Value], asker: str, meanwhile: Callable[[str], object], forget: bool = False
) -> Status[Value]:
    pool, obstacle = shared_pool(), ""
    status: Status[Value] = Status()

    def has_ended() -> bool:
        nonlocal status, obstacle
        try:
            status, obstacle = pool.ask(work, asker), COMPILING * pool.is_compiling
        except BusyError as error:
            obstacle = str(error)
        return status.ended

    try:
        while not pool.wait(has_ended, _NOTICE_SECONDS):
            if app_is_stopping():
                return Status(error="The app is stopping.")
            meanwhile(obstacle)
    finally:
        pool.leave([work], asker, forget=forget)
    return status
