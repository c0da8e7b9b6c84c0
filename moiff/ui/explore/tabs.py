"""What stands under the player. Only the open tab is worked out."""

from collections.abc import Sequence
from dataclasses import replace

import streamlit as st

from moiff.runs.trace import Trace
from moiff.ui.chooser.view import show_choice
from moiff.ui.explore.results import show_results
from moiff.ui.explore.sharing import show_population_downloads, show_sharing
from moiff.ui.explore.survival import show_survival
from moiff.ui.explore.uploaded_front import show_uploaded_front
from moiff.ui.inspector.view import show_inspector, summon_inspector
from moiff.ui.player.entrants import Entrant
from moiff.ui.shell import escape
from moiff.ui.state.link import to_query
from moiff.ui.state.remembered import remember, remembered
from moiff.ui.state.session import current_setup
from moiff.workers.race import Snapshot

_TABS = "explore-tabs"
# The tabs go while a run is computed, and a widget that goes forgets its state.
_OPEN = "explore_open_tab"
_INSPECTOR = "Inspector"
_ENTRANT = "explore-entrant"
_IN_LINK = "explore_inspected"  # the place that was last put in the link, or taken from it


def open_inspector(entrant: Entrant, iteration: int) -> None:
    st.session_state[_OPEN] = _INSPECTOR
    remember(_ENTRANT, entrant.label)
    summon_inspector(entrant.settings, iteration)


def show_tabs(entrants: Sequence[Entrant], snapshot: Snapshot) -> None:
    contents = {
        "Scores": _scores,
        _INSPECTOR: _inspector,
        "Choose a solution": _choice,
        "Another tool's front": _uploaded_front,
        "Save and share": show_sharing,
    }
    _open_from_link(entrants)
    wanted = st.session_state.get(_OPEN, "Scores")
    if wanted != _INSPECTOR:
        _put_in_link(None)
    if st.session_state.get(_TABS) != wanted:
        st.session_state[_TABS] = wanted
    tabs = st.tabs(list(contents), key=_TABS, on_change=_note_open_tab)
    for tab, show in zip(tabs, contents.values(), strict=True):
        if tab.open:
            with tab:
                show(entrants, snapshot)


def show_inspector_if_open(entrants: Sequence[Entrant], snapshot: Snapshot) -> None:
    """The one part that suits an unfinished race, or a projector."""
    _open_from_link(entrants)
    if st.session_state.get(_OPEN) == _INSPECTOR:
        _inspector(entrants, snapshot)


def _open_from_link(entrants: Sequence[Entrant]) -> None:
    place = current_setup().inspected
    if place and place != st.session_state.get(_IN_LINK) and place[0] <= len(entrants):
        st.session_state[_IN_LINK] = place
        open_inspector(entrants[place[0] - 1], place[1])


def _put_in_link(place: tuple[int, int] | None) -> None:
    """The runs stay the same, so the page need not be drawn again."""
    st.session_state[_IN_LINK] = place
    if place == current_setup().inspected:
        return
    setup = st.session_state["setup"] = replace(current_setup(), inspected=place)
    if place:
        st.query_params["inspect"] = to_query(setup)["inspect"]
    else:
        st.query_params.pop("inspect", None)


def _note_open_tab() -> None:
    st.session_state[_OPEN] = st.session_state[_TABS]


def _pick(entrants: Sequence[Entrant]) -> int:
    """The index of the entrant chosen. The choice holds across the tabs."""
    labels = [entrant.label for entrant in entrants]
    label = labels[0]
    if len(labels) > 1:
        label = remembered(
            st.segmented_control,
            "Run",
            _ENTRANT,
            label,
            options=labels,
            format_func=escape,
            required=True,
            label_visibility="collapsed",
        )
    return labels.index(label)


def _scores(entrants: Sequence[Entrant], snapshot: Snapshot) -> None:
    show_results(entrants, snapshot)
    with st.container(horizontal=True, vertical_alignment="center"):
        index = _pick(entrants)
        show_population_downloads(entrants[index], snapshot.results[index])


def _inspector(entrants: Sequence[Entrant], snapshot: Snapshot) -> None:
    with st.container():
        index = _pick(entrants)
    run = snapshot.runs[index]
    trace = (run.result.trace if run.result else run.trace) or Trace()

    def link_to(iteration: int) -> None:
        _put_in_link(None if entrants[index].file else (index + 1, iteration))

    show_inspector(run.settings, trace, run.result is not None, on_open=link_to)
    show_survival(run.settings, trace)


def _choice(entrants: Sequence[Entrant], snapshot: Snapshot) -> None:
    show_choice(snapshot.results[_pick(entrants)])


def _uploaded_front(entrants: Sequence[Entrant], snapshot: Snapshot) -> None:
    show_uploaded_front(entrants, snapshot.results, snapshot.race.ruler)
