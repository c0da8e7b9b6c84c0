"""Explore's main area: the player, and the results once they are in."""

from collections.abc import Sequence

import streamlit as st

from moiff.ui.explore.results import show_results
from moiff.ui.player.live import feed_player, show_player
from moiff.ui.player.scene import Lane
from moiff.ui.setup import Setup


def show_race(setup: Setup) -> None:
    show_player()
    _feed_and_results([Lane.of(run) for run in setup.runs], setup.ruler)


@st.fragment
def _feed_and_results(lanes: Sequence[Lane], ruler: str) -> None:
    if standing := feed_player(lanes, ruler):
        show_results(lanes, standing)
