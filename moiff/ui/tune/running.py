"""Starting, following and stopping an experiment. A visitor keeps the last one of each kind."""

from collections.abc import Callable
from typing import Any, TypeVar

import streamlit as st

from moiff.runs.queue import shared_queue
from moiff.studies.tuning.experiment import Experiment
from moiff.ui.shell import escape, visitor

Kind = TypeVar("Kind", bound=Experiment)

_REFRESH_SECONDS = 0.6
_FIRST_RESULTS_SECONDS = 0.2
# A browser may wake a tab in the background only once a minute.
_PATIENCE_SECONDS = 90


def _kept() -> dict[str, Any]:
    return st.session_state.setdefault("experiments", {})


def start(name: str, experiment: Experiment) -> None:
    """Begin it or go on with it, in the place of whatever else this visitor has under way."""
    for other in _kept().values():
        other.stop()
    try:
        batch = experiment.start(shared_queue(), visitor(), _PATIENCE_SECONDS)
    except ValueError as error:
        st.session_state["tune_notice"] = str(error)
        return
    _kept()[name] = experiment
    batch.wait(_FIRST_RESULTS_SECONDS)


def offer(
    name: str, label: str, make: Callable[[], Experiment], unasked_seconds: float = 0
) -> None:
    """A button for the experiment, with its estimate. One within `unasked_seconds` just starts."""
    try:
        wanted = make()
        estimate = wanted.checked_estimate(shared_queue().workers)
    except ValueError as error:
        st.warning(escape(error))
        return
    if _kept().get(name) == wanted:
        return
    others_run = any(each.running for kind, each in _kept().items() if kind != name)
    if estimate.seconds <= unasked_seconds and not others_run:
        start(name, wanted)
        return
    st.button(label, type="primary", on_click=start, args=(name, wanted))
    earlier = " Below are the results of earlier settings." if name in _kept() else ""
    st.caption(f"{estimate}.{earlier}")


def follow(name: str, show: Callable[[Kind], None], introduction: str) -> None:
    """Show the experiment's results, and again every moment while it runs."""
    if notice := st.session_state.pop("tune_notice", None):
        st.warning(escape(notice))
    experiment = _kept().get(name)
    if experiment is None:
        st.container(width=680).markdown(introduction)
        return
    running = experiment.running
    live = st.fragment(_live, run_every=_REFRESH_SECONDS if running else None)
    live(name, experiment, show, running)


def _live(name: str, experiment: Kind, show: Callable[[Kind], None], was_running: bool) -> None:
    if experiment.running != was_running:
        st.rerun()  # Only a run of the whole page starts or stops the timer.
    if experiment.batch:
        experiment.batch.keep_alive()
    # It keeps its height, so that the figures do not jump when the work ends.
    with st.container(horizontal=True, vertical_alignment="center", height=42, border=False):
        _progress(name, experiment, was_running)
    show(experiment)
    if errors := experiment.errors:
        st.warning(escape(f"Failed: {len(errors)}. The first: {errors[0]}"))


def _progress(name: str, experiment: Experiment, running: bool) -> None:
    first, count = experiment.workload()[0][0], f"{len(experiment.outcomes):,} runs"
    problems = dict.fromkeys(run.problem for run, _ in experiment.workload())
    where = ", ".join(f"{problem.title} at M = {problem.n_obj}" for problem in problems)
    if len(problems) == 1:
        where += f", with {first.max_evals:,} evaluations each"
    if running:
        st.button("Stop", on_click=experiment.stop, help="Finished runs are kept.")
        others = shared_queue().others_at_work(visitor())
        sharing = f", taking turns with {others} more" if others else ""
        st.progress(experiment.share_done, f"{count} so far{sharing}")
    elif experiment.share_done < 1:
        st.button("Continue", on_click=start, args=(name, experiment))
        st.caption(escape(f"Stopped after {count} on {where}."))
    else:
        st.caption(escape(f"Finished: {count} on {where}."))
