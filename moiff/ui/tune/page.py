"""Tune's main area: the choice of a way to tune, which then has the rest of the page."""

import streamlit as st

from moiff.studies.tuning.ranges import ranges_of
from moiff.ui.reproduce import show_takeaway
from moiff.ui.state.remembered import choice
from moiff.ui.state.setup import Setup
from moiff.ui.tune.grids import show_glance, show_map, show_sweep
from moiff.ui.tune.search import show_search

_WAYS = {
    "Sweep one": show_sweep,
    "All at a glance": show_glance,
    "Map two": show_map,
    "Search for me": show_search,
}


def show_tuning(setup: Setup) -> None:
    with st.container(horizontal=True, vertical_alignment="bottom"):
        way = choice(f"Tune {setup.algorithm.title}", "tune-way", {name: name for name in _WAYS})
        measures = {"igd": "IGD", "hv": "HV"}
        measure = choice("Measure", "tune-measure", measures, "What the runs are judged by.")
        st.space("stretch")
        with st.popover("Take this setting away", help="The setting in the sidebar."):
            show_takeaway(setup)
    if ranges_of(setup.algorithm, setup.runs[0].pop_size):
        _WAYS[way](setup, measure)
    else:
        st.info(f"{setup.algorithm.title} has no parameters. Choose another first algorithm.")
