"""Waiting in a page for a short job on the shared queue."""

import time
from collections.abc import Callable
from typing import TypeVar

import streamlit as st

from moiff.runs.jobs import AnyJob, shared_cache
from moiff.runs.queue import Work, shared_queue
from moiff.ui.shell import visitor

Value = TypeVar("Value")
_POLL_SECONDS = 0.01
_NOTICE_SECONDS = 0.4


def queued(make: Callable[[], Value]) -> Callable[[], Value]:
    """For a download button: when it is clicked, the file is made on the shared queue."""
    asker = visitor()

    def work() -> Work:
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
