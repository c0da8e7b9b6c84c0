"""Explore's main area: the player, what its buttons ask for, and the tabs under it."""

from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from moiff.ui.explore.advice import show_units_advice
from moiff.ui.explore.gallery import show_gallery_menu, show_gallery_sentence, step_gallery
from moiff.ui.explore.opened import opened_file, show_file_sidebar, show_open_menu
from moiff.ui.explore.sidebar import show_sidebar
from moiff.ui.explore.tabs import open_inspector, show_inspector_if_open, show_tabs
from moiff.ui.explore.what_if import fork_at
from moiff.ui.player.answers import answer
from moiff.ui.player.entrants import Entrant, entrants_of
from moiff.ui.player.live import feed_player, feed_saved, show_player, stop_computing, take_request
from moiff.ui.state.session import page_is_behind, show_way_back
from moiff.ui.state.setup import Setup


def show_race(setup: Setup) -> None:
    show_gallery_sentence(setup if opened_file() is None else None)
    show_player()
    _feed_and_tabs(setup)


def show_controls(setup: Setup, header: DeltaGenerator) -> None:
    """Call it after `show_race`, which then has no widget to wait for."""
    if setup.cue.present:
        st.html(Path(__file__).with_name("present.css"))
        return
    with header:
        st.space("stretch")
        show_way_back()
        show_gallery_menu()
        show_open_menu()
    if opened := opened_file():
        show_file_sidebar(opened)
    else:
        show_sidebar(setup)


@st.fragment
def _feed_and_tabs(setup: Setup) -> None:
    if page_is_behind():
        st.rerun()
    opened = opened_file()
    entrants = opened.entrants if opened else entrants_of(setup.race)
    if request := take_request():
        _answer(request, entrants)
    if opened:
        snapshot = feed_saved(entrants, opened.snapshot, opened.extent, setup.cue)
    else:
        snapshot = feed_player(entrants, setup.ruler, setup.cue)
    if snapshot is None:
        return
    if setup.cue.present or not snapshot.finished:
        show_inspector_if_open(entrants, snapshot)
    else:
        if not opened:
            show_units_advice(setup, snapshot.measure and snapshot.measure.ruler)
        show_tabs(entrants, snapshot)


def _answer(request: Mapping[str, Any], entrants: Sequence[Entrant]) -> None:
    if request["kind"] == "gallery":
        step_gallery(request["step"])
        st.rerun()
    if request["kind"] not in ("inspect", "fork"):
        answer(request)
        st.rerun()
    entrant = next((entrant for entrant in entrants if entrant.key == request["entrant"]), None)
    if entrant is None:  # The click was on runs that have since been replaced.
        return
    if request["kind"] == "inspect":
        stop_computing()
        open_inspector(entrant, request["iteration"])
        return
    fork_at(request["iteration"])
    st.rerun()
