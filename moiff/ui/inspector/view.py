"""The inspector in a Streamlit page. Only opening another iteration reaches the server."""

import contextlib
import uuid
from collections.abc import Callable
from pathlib import Path
from typing import Any

import streamlit as st

from moiff import limits
from moiff.runs.replay import can_replay, first_difference
from moiff.runs.settings import RunSettings
from moiff.runs.trace import Trace
from moiff.ui.components import component
from moiff.ui.inspector.describe import Described, describing
from moiff.ui.shell import escape, visitor
from moiff.ui.waiting import result_of
from moiff.workers import BusyError, Priority, Work, shared_pool

FOLDER = Path(__file__).parent
_KEY = "inspector"
_WANTED = "inspector_wanted"
_SUMMONS = "inspector_summons"
_BYTES_A_VALUE = 60


def summon_inspector(settings: RunSettings, iteration: int) -> None:
    """Have the inspector open this iteration, and come into view."""
    st.session_state[_WANTED] = {"run": str(hash(settings)), "number": iteration}
    st.session_state[_SUMMONS] = uuid.uuid4().hex


def _note_wanted() -> None:
    st.session_state[_WANTED] = st.session_state[_KEY].get("wanted")


@st.fragment
def show_inspector(
    settings: RunSettings, trace: Trace, finished: bool, on_open: Callable[[int], None]
) -> None:
    """One iteration of a run, replayed and checked against its recorded `trace`."""
    # A user's algorithm may spend more or less on an iteration than the settings expect.
    last = len(trace.n_evals) - 1 if finished and trace.n_evals else settings.last_iteration
    if obstacle := _obstacle(settings, last):
        st.info(obstacle)
        return
    run_id, wanted = str(hash(settings)), st.session_state.get(_WANTED) or {}
    number = max(1, min(wanted["number"], last)) if wanted.get("run") == run_id else 1
    place = st.container()  # above the notice of a wait, so that the inspector stays put
    try:
        opened = result_of(_opening(settings, number), f"Replaying up to iteration {number}…")
    except ValueError as error:
        st.warning(escape(error))
        return
    data = _check(opened.fingerprints, trace) | {
        "iteration": opened.json,
        "algorithm": settings.algorithm.name,
        "title": settings.algorithm.title,
        "run": run_id,
        "number": number,
        "last": last,
        "evals": trace.n_evals,
        "summons": st.session_state.get(_SUMMONS),
    }
    with place:
        component(FOLDER)(key=_KEY, data=data, on_wanted_change=_note_wanted)
    on_open(number)
    if number < last:
        with contextlib.suppress(BusyError):
            shared_pool().ask(_opening(settings, number + 1), visitor(), Priority.IDLE)


def _size(settings: RunSettings) -> int:
    """N × (D + M + T), which bounds what one iteration sends to the browser."""
    n, problem = settings.pop_size, settings.problem
    T = max(settings.algorithm.values().get("T") or 0, n // 4)
    return int(n * (problem.n_var + problem.n_obj + min(T, n)))


def _opening(settings: RunSettings, number: int) -> Work[Described]:
    return Work(describing, settings, number, size=_BYTES_A_VALUE * _size(settings))


def _obstacle(settings: RunSettings, last: int) -> str:
    if not can_replay(settings):
        return "The inspector runs the problem again, and its Python function is not in the file."
    if last < 1:
        return "The budget ends with the first population, so there is no iteration to open."
    if (size := _size(settings)) > (most := limits.MAX_INSPECTED_VALUES):
        return (
            f"N × (D + M + T), with T at least N/4, is {size:,}. The inspector's limit is {most:,}."
        )
    return ""


def _check(fingerprints: list[int], trace: Trace) -> dict[str, Any]:
    frames = [frame for frame in trace.populations if frame.iteration < len(fingerprints)]
    differs_from = first_difference(fingerprints, frames)
    if differs_from is None:
        return {"differs": False, "check": f"Replay matches all {len(frames)} frames so far"}
    return {
        "differs": True,
        "check": f"This replay differs from the recorded run, from iteration {differs_from} at "
        "the latest. Another processor or release rounds differently, or the function is noisy. "
        "It is a true run with these settings, but not the one in the player.",
    }
