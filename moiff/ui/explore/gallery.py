"""Runs worth showing. tests/ui/explore/test_gallery.py checks each sentence against its run."""

from dataclasses import replace
from functools import cache
from typing import NamedTuple
from urllib.parse import parse_qsl

import streamlit as st

from moiff.ui.state.link import from_query
from moiff.ui.state.session import change_setup, current_setup, redraw_page
from moiff.ui.state.setup import Setup

_MENU = "gallery-menu"


class Exhibit(NamedTuple):
    link: str
    sentence: str  # what to watch for


GALLERY = {
    "A collapse": Exhibit(
        "problem=wfg4&m=10&evals=60000&algorithm=nsga3&baselines=moead&view=weights",
        "NSGA-III scales the objectives, and fills nearly every cell. "
        "MOEA/D does not, and crowds into fewer than one in ten.",
    ),
    "Vectors that miss": Exhibit(
        "problem=inverted_dtlz1&algorithm=nsga3&baselines=none&view=weights",
        "This front is a triangle on its tip. Only 28 of the 91 vectors point at it, "
        "so each of them ends with several solutions.",
    ),
    "Rays that move": Exhibit(
        "problem=inverted_dtlz1&algorithm=armoea&baselines=nsga3&view=scatter",
        "AR-MOEA moves the rays that miss the front onto it, "
        "and ends with a lower IGD than NSGA-III, whose rays stay.",
    ),
    "A focus": Exhibit(
        "problem=dtlz2&evals=10000&algorithm=nsga3&baselines=moead&focus=0.6,0.2,0.2&view=scatter",
        "All rays but the axes are drawn towards one direction, and the solutions follow them. "
        "Click in the Weights view to send them elsewhere.",
    ),
    "Filling a polygon": Exhibit(
        "problem=maf8&m=6&evals=40000&algorithm=armoea&baselines=rvea&view=variables",
        "Each objective is the distance to one corner. AR-MOEA spreads over all sides of the "
        "hexagon, while RVEA keeps fewer than half as many solutions.",
    ),
    "Why subspace search": Exhibit(
        "problem=dtlz3&baselines=none&fork=20&fork.search_mode=full&view=objectives",
        "Sweeping one variable at a time brings MOIFF close to the front. "
        "Kept in full space, it ends with an IGD over ten times as large.",
    ),
    "Local fronts": Exhibit(
        "problem=dtlz3&baselines=nsga3&view=variables",
        "From x3 on, variables gather in bands 0.1 apart, and the bands close in on the middle. "
        "NSGA-III gets there first.",
    ),
    "A front in pieces": Exhibit(
        "problem=dtlz7&view=scatter",
        "Every algorithm finds all four patches, but MOEA/D crowds most of its solutions on one.",
    ),
    "Ten objectives": Exhibit(
        "problem=dtlz2&m=10&evals=110000&baselines=rvea&view=objectives",
        "The first lines reach far above the grey front. They sink into it, "
        "and each axis keeps a solution near its top.",
    ),
    "A constrained design": Exhibit(
        "problem=car_side_impact&evals=5000&baselines=nsga3&view=objectives&frame=0",
        "Most of the first car designs break a constraint (grey dashes). "
        "Step forward: within five iterations, none does.",
    ),
    "Where MOIFF loses": Exhibit(
        "problem=dtlz1&evals=12000&baselines=nsga3&view=scatter",
        "On a short budget, NSGA-III reaches DTLZ1's triangle, "
        "while MOIFF is still too far away to score any HV.",
    ),
}


@cache
def setup_of(exhibit: Exhibit) -> Setup:
    return from_query(dict(parse_qsl(exhibit.link)))[0]


def show_gallery_menu() -> None:
    menu = st.popover("Gallery", type="tertiary", key=_MENU, on_change=redraw_page)
    if menu.open:
        with menu, st.container(width=320, horizontal=True, gap="xsmall"):
            st.caption("Each plays with a sentence on what to watch for.", width=310)
            for title, exhibit in GALLERY.items():
                st.button(title, on_click=_play, args=(exhibit,), width=155)


def _play(exhibit: Exhibit) -> None:
    change_setup(lambda _: setup_of(exhibit))
    st.session_state[_MENU] = False


def show_gallery_sentence(setup: Setup | None) -> None:
    """Shown while the runs are an exhibit's. It takes one place, with or without a sentence."""
    place = st.empty()
    if setup and (exhibit := _exhibit_of(setup)):
        place.container(key="gallery-sentence").markdown(f"**Watch:** {exhibit.sentence}")


def step_gallery(step: int) -> None:
    """Play the next exhibit, or the one before. From any other run, start at an end."""
    exhibits, present = list(GALLERY.values()), current_setup().cue.present
    shown = _exhibit_of(current_setup())
    index = exhibits.index(shown) + step if shown else min(step, 0)
    setup = setup_of(exhibits[index % len(exhibits)])
    change_setup(lambda _: replace(setup, cue=replace(setup.cue, present=present)))


def _exhibit_of(setup: Setup) -> Exhibit | None:
    return next((each for each in GALLERY.values() if setup_of(each).race == setup.race), None)
