"""How a page waits for work."""

import time
from collections.abc import Callable
from typing import Any, TypeVar

import streamlit as st

from moiff.runs.jobs import AnyJob, shared_cache
from moiff.runs.queue import Work as Slices
from moiff.runs.queue import shared_queue
from moiff.ui.shell import visitor
from moiff.workers import BusyError, Status, Work, compute, shared_pool

Value = TypeVar("Value")
_POLL_SECONDS = 0.01
_NOTICE_SECONDS = 0.4
COMPILING = "Compiling the algorithms. The first time takes up to a minute."


def result_of(work: Work[Value], message: str = "Working…") -> Value:
    """The work's value. Its failure is raised here as a ValueError.

    It takes one place on the page, where the message stands if the wait is more than a moment.
    """
    pool, asker, place = shared_pool(), visitor(), st.empty()
    status: Status[Value] = Status()
    notice = message

    def has_ended() -> bool:
        nonlocal status, notice
        try:
            status, notice = pool.ask(work, asker), message
        except BusyError as error:
            notice = str(error)
        return status.ended

    try:
        while not pool.wait(has_ended, _NOTICE_SECONDS):
            # Drawing is also what lets Streamlit end the wait when the visitor moves on.
            place.caption(COMPILING if pool.is_compiling else notice)
    finally:
        pool.leave([work], asker)
    place.empty()
    return status.result()


def on_download(function: Callable[..., Value], *args: Any) -> Callable[[], Value]:
    """For a download button's `data`: when it is clicked, a worker makes the file."""
    asker = visitor()
    return lambda: compute(shared_pool(), Work(function, *args, key=object()), asker, forget=True)


def queued(make: Callable[[], Value]) -> Callable[[], Value]:
    """For a download button: when it is clicked, the file is made on the shared queue."""
    asker = visitor()

    def work() -> Slices:
        yield
        return make()

    def wait() -> Value:
        task = shared_queue().submit(work(), visitor=asker)
        task.wait()
        if task.error:
            raise task.error
        value: Value = task.result
        return value

    return wait


def wait_for(job: AnyJob, ready: Callable[[AnyJob], Value | None], message: str) -> Value:
    """Keep the job going until `ready` gives something. The job's error is raised here."""
    cache, place = shared_cache(), st.empty()
    job = cache.get(job)
    next_notice = time.monotonic() + _NOTICE_SECONDS
    while (value := ready(job)) is None:
        job = cache.watch(job, visitor())
        if job.error:
            raise job.error
        if time.monotonic() > next_notice:
            # Drawing is also what lets Streamlit stop the wait when the visitor moves on.
            place.caption(message)
            next_notice += _NOTICE_SECONDS
        time.sleep(_POLL_SECONDS)
    place.empty()
    return value
