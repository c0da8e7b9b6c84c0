"""What stands under the player. Only the open tab is worked out."""

from collections.abc import Sequence

import streamlit as st

from moiff.runs.race import Standing
from moiff.runs.replay import can_replay
from moiff.runs.trace import Trace
from moiff.ui.choose.view import show_choice
from moiff.ui.explore.results import show_population, show_results
from moiff.ui.explore.sharing import show_population_downloads, show_sharing
from moiff.ui.inspector.view import show_inspector, show_survival, summon_inspector
from moiff.ui.player.lanes import Lane
from moiff.ui.remembered import remember, remembered
from moiff.ui.shell import escape
from moiff.ui.uploaded_front import show_uploaded_front

_TABS = "explore-tabs"
# The tabs go while a run is computed, and a widget that goes forgets its state.
_OPEN = "explore_open_tab"
_INSPECTOR = "Inspector"
_LANE = "explore-lane"


def open_inspector(lane: Lane, iteration: int) -> None:
    st.session_state[_OPEN] = _INSPECTOR
    remember(_LANE, lane.label)
    summon_inspector(lane.settings, iteration)


def show_tabs(lanes: Sequence[Lane], standing: Standing) -> None:
    contents = {
        "Scores": _scores,
        _INSPECTOR: _inspector,
        "Choose a solution": _choice,
        "Another tool's front": _uploaded_front,
        "Save and share": show_sharing,
    }
    wanted = st.session_state.get(_OPEN, "Scores")
    if st.session_state.get(_TABS) != wanted:
        st.session_state[_TABS] = wanted
    tabs = st.tabs(list(contents), key=_TABS, on_change=_note_open_tab)
    for tab, show in zip(tabs, contents.values(), strict=True):
        if tab.open:
            with tab:
                show(lanes, standing)


def show_inspector_if_open(lanes: Sequence[Lane], standing: Standing) -> None:
    """The one part that suits an unfinished race, or a projector."""
    if st.session_state.get(_OPEN) == _INSPECTOR:
        _inspector(lanes, standing)


def _note_open_tab() -> None:
    st.session_state[_OPEN] = st.session_state[_TABS]


def _pick(lanes: Sequence[Lane], among: Sequence[Lane]) -> int:
    """The index of the lane chosen. The choice holds across the tabs."""
    labels = [lane.label for lane in among]
    label = labels[0]
    if len(labels) > 1:
        label = remembered(
            st.segmented_control,
            "Run",
            _LANE,
            label,
            options=labels,
            format_func=escape,
            required=True,
            label_visibility="collapsed",
        )
    return [lane.label for lane in lanes].index(label)


def _scores(lanes: Sequence[Lane], standing: Standing) -> None:
    show_results(lanes, standing)
    st.subheader("Final population", anchor=False)
    with st.container(horizontal=True, vertical_alignment="center"):
        index = _pick(lanes, lanes)
        show_population_downloads(lanes[index], standing.results[index])
    show_population(lanes[index], standing.results[index])


def _inspector(lanes: Sequence[Lane], standing: Standing) -> None:
    with st.container():
        index = _pick(lanes, [lane for lane in lanes if can_replay(lane.settings)] or lanes[:1])
    run = standing.runs[index]
    trace = (run.result.trace if run.result else run.trace) or Trace()
    show_inspector(run.settings, trace)
    show_survival(trace)


def _choice(lanes: Sequence[Lane], standing: Standing) -> None:
    show_choice(standing.results[_pick(lanes, lanes)])


def _uploaded_front(lanes: Sequence[Lane], standing: Standing) -> None:
    show_uploaded_front(lanes, standing.results, standing.race.ruler)
