"""Waiting in a page for a short job on the shared queue."""

import time
from collections.abc import Callable
from typing import TypeVar

import streamlit as st

from moiff.runs.jobs import AnyJob, shared_cache
from moiff.ui.shell import visitor

Value = TypeVar("Value")
_POLL_SECONDS = 0.01
_NOTICE_SECONDS = 0.4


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
