"""The Tune page: four ways to try parameters, and the tuning that the link names."""

from functools import partial

import streamlit as st

from moiff.indicators import INDICATORS
from moiff.studies.folder import StudyFolder
from moiff.studies.tuning.ranges import tunable
from moiff.studies.tuning.tuning import Tuning
from moiff.ui.compare import visit
from moiff.ui.reproduce import show_recipe
from moiff.ui.state.remembered import choice, remember
from moiff.ui.state.setup import Setup
from moiff.ui.tune import grids, search
from moiff.ui.tune.running import KIND, follow, tunings_in

LINK_KEYS = ("shelf", KIND)
_WAYS = {
    "glance": "All at a glance",
    "sweep": "Sweep one",
    "map": "Map two",
    "search": "Search for me",
}
_INTRODUCTIONS = {
    "glance": "**Which parameters matter here?** Each gets a small sweep, with the others as in "
    "the sidebar.",
    "sweep": "Tries one parameter over its range, with the others as in the sidebar.",
    "map": "**Do two parameters depend on each other?** Tries every pair of their values, and "
    "marks the cells that cannot be told from the best.",
    "search": "**Let Optuna look for better values.** Every trial runs on the same few seeds, so "
    "the winner may just have been lucky with them. It therefore meets the defaults and the "
    "baselines on 20 fresh seeds, and you are told whether it is really better.",
}


def show_tuning(setup: Setup) -> None:
    is_arriving = KIND not in st.session_state
    folder, number = visit.follow_link(KIND)
    if is_arriving and (linked := tunings_in(folder).get(number)):
        _set_controls(linked)
    notice = st.container()
    with st.container(horizontal=True, vertical_alignment="bottom"):
        way = choice(f"Tune {setup.algorithm.title}", "tune-way", _WAYS)
        measures = {name: each.title for name, each in INDICATORS.items()}
        measure = choice("Measure", "tune-measure", measures, "What the runs are judged by.")
        beside = st.container(horizontal=True, vertical_alignment="bottom", width="content")
        with st.popover("Take this setting away", help="The setting in the sidebar."):
            show_recipe(setup)
    if tunable(setup.algorithm, advanced=True):
        below = st.container(horizontal=True, vertical_alignment="bottom")
        with beside if way == "glance" else below:
            if way == "search":
                shown = search.show_controls(folder, setup, measure)
            else:
                shown = grids.show_controls(folder, setup, way)
        _show_results(folder, shown, setup, way, measure)
    else:
        st.info(f"{setup.algorithm.title} has no parameters. Choose another first algorithm.")
    with notice:
        visit.show_notice()


def _show_results(
    folder: StudyFolder, number: int | None, setup: Setup, way: str, measure: str
) -> None:
    if number is None:
        st.container(width=680).markdown(_INTRODUCTIONS[way])
        return
    visit.open_study(number, KIND)
    visit.follow_link(KIND)
    if way == "search":
        follow(folder, number, partial(search.show_results, folder, number), setup.ruler)
    else:
        follow(folder, number, partial(grids.show_results, measure, setup.ruler), setup.ruler)


def _set_controls(tuning: Tuning) -> None:
    """After a reload, the controls are those that made the tuning."""
    remember("tune-way", tuning.way)
    for key, value in (search if tuning.way == "search" else grids).controls_of(tuning).items():
        remember(key, value)
