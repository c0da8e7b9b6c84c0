"""The inspector in a Streamlit page. Only opening another iteration reaches the server."""

import uuid
from pathlib import Path
from typing import Any

import streamlit as st

from moiff import limits
from moiff.runs.jobs import shared_cache
from moiff.runs.replay import Replay, Verdict, can_replay, last_iteration
from moiff.runs.settings import RunSettings
from moiff.runs.trace import Trace
from moiff.ui.components import component
from moiff.ui.inspector.describe import describe
from moiff.ui.inspector.survival import survival_figure
from moiff.ui.shell import escape, visitor
from moiff.ui.theme import show_figure
from moiff.ui.waiting import wait_for

FOLDER = Path(__file__).parent
# N × (D + M + T), which bounds what one iteration sends to the browser.
_KEY = "inspector"
_WANTED = "inspector_wanted"
_SUMMONS = "inspector_summons"


def prepare_inspector(settings: RunSettings) -> None:
    """Start the replay ahead of need, so that any iteration then opens from a checkpoint."""
    if _obstacle(settings) or shared_cache().queue.others_at_work(visitor()):
        return
    cache, replay = shared_cache(), Replay(settings)
    earlier = st.session_state.get("inspector_replay", replay.key)
    if earlier != replay.key:
        cache.leave([earlier], visitor())
    st.session_state["inspector_replay"] = replay.key
    try:
        cache.watch(replay, visitor())
    except ValueError:  # The server is full. Opening an iteration will try again, and say so.
        return


def summon_inspector(settings: RunSettings, iteration: int) -> None:
    """Have the inspector open this iteration, and come into view."""
    number = max(1, min(iteration, last_iteration(settings)))
    st.session_state[_WANTED] = {"run": str(hash(settings)), "number": number}
    st.session_state[_SUMMONS] = uuid.uuid4().hex


def _note_wanted() -> None:
    st.session_state[_WANTED] = st.session_state[_KEY].get("wanted")


@st.fragment
def show_inspector(settings: RunSettings, trace: Trace) -> None:
    """One iteration of a run, replayed and checked against its recorded `trace`."""
    if obstacle := _obstacle(settings):
        st.info(obstacle)
        return
    prepare_inspector(settings)
    run_id, last = str(hash(settings)), last_iteration(settings)
    wanted = st.session_state.get(_WANTED) or {}
    number = wanted.get("number", 1) if wanted.get("run") == run_id else 1
    place = st.container()  # above the notice of a wait, so that the inspector stays put
    try:
        data = _open(settings, trace, number) | {
            "run": run_id,
            "last": last,
            "evals": trace.n_evals,
            "summons": st.session_state.get(_SUMMONS),
        }
    except ValueError as error:
        st.warning(escape(error))
        return
    with place:
        component(FOLDER)(key=_KEY, data=data, on_wanted_change=_note_wanted)


def show_survival(trace: Trace) -> None:
    """The chart of children's survival, for a run of MOIFF. It draws nothing for other runs."""
    if "fusion_survival" in trace.notes and len(trace.n_evals) > 1:
        show_figure(survival_figure(trace), key="survival")
        st.caption(
            "The share of children that outlive the selection right after their birth. "
            "The legend gives the mean over the run."
        )


def _obstacle(settings: RunSettings) -> str:
    if not can_replay(settings):
        return (
            f"The inspector opens MOIFF's iterations, and this run is {settings.algorithm.title}'s."
        )
    if settings.problem.spec is None:
        return "The inspector runs the problem again, and its Python function is not in the file."
    if last_iteration(settings) < 1:
        return "The budget ends with the first population, so there is no iteration to open."
    n, problem = settings.pop_size, settings.problem
    T = settings.algorithm.values().get("T") or n // 4
    if (size := n * (problem.n_var + problem.n_obj + T)) > limits.MAX_INSPECTED_VALUES:
        most = limits.MAX_INSPECTED_VALUES
        return f"N × (D + M + T) is {size:,}, and the inspector's limit is {most:,}."
    return ""


def _open(settings: RunSettings, trace: Trace, number: int) -> dict[str, Any]:
    def ready(replay: Replay) -> dict[str, Any] | None:
        iteration = replay.ask(number, visitor())
        if iteration is None:
            return None
        verdict = replay.check(trace.frames, number)
        return describe(iteration, settings.problem) | _verdict_wording(verdict)

    return wait_for(Replay(settings), ready, f"Replaying the run up to iteration {number}…")


def _verdict_wording(verdict: Verdict) -> dict[str, Any]:
    if verdict.first_difference is None:
        return {"differs": False, "check": f"Replay matches all {verdict.n_checked} frames so far"}
    return {
        "differs": True,
        "check": f"This replay differs from the recorded run, from iteration "
        f"{verdict.first_difference} at the latest. Another processor or release rounds "
        "differently. It is a true run with these settings, but not the one in the player.",
    }
