"""Explore's controls. Each shows a part of the visitor's setup, and changes it."""

from dataclasses import replace
from typing import Any

import streamlit as st

from moiff.algorithms import ALGORITHMS
from moiff.algorithms.base import Algorithm
from moiff.algorithms.parameters import parameters_of
from moiff.indicators.ruler import RULERS, UNION_NOTE
from moiff.ui.explore.problem_picker import show_problem_picker
from moiff.ui.explore.weight_controls import show_weight_controls, show_weights_in_use
from moiff.ui.explore.what_if import show_fork, show_pin_button, show_pins
from moiff.ui.state.controls import setup_control
from moiff.ui.state.remembered import remembered
from moiff.ui.state.session import change_setup, redraw_page
from moiff.ui.state.setup import Setup
from moiff.ui.strips.sidebar import show_strips
from moiff.ui.widgets import parameter_widgets

_RULER_HELP = (
    "What the scores are measured against. Scores compare only under one ruler."
    + "".join(f"\n\n**{name}**: {meaning}" for name, meaning in RULERS.items())
)
_STRIPS_HELP = "Under each slider, the final score at each value. It is computed on idle cores."


def show_sidebar(setup: Setup, *, strips: bool = True) -> None:
    with st.sidebar, st.container(key="moiff-controls", gap="xsmall"):
        with st.empty():  # one place, with or without a fork
            show_fork(setup)
        show_problem_picker(setup)
        with st.container(gap="xsmall"):
            show_weights_in_use(setup)
        _budget_and_seed(setup)
        _algorithm_and_ruler(setup)
        _baselines(setup)
        _parameters(setup, strips)
        _more(setup)


def _budget_and_seed(setup: Setup) -> None:
    left, right = st.columns([3, 2], gap="xsmall")
    setup_control(
        left.number_input,
        "Budget",
        setup.runs[0].max_evals,
        lambda setup, evals: replace(setup, max_evals=evals),
        step=10_000,
        help=f"Evaluations for each algorithm. The default is {setup.problem.default_evals():,}.",
    )
    setup_control(
        right.number_input,
        "Seed",
        setup.seed,
        lambda setup, seed: replace(setup, seed=seed),
        step=1,
        help="Fixes the random numbers. All algorithms start from the same population.",
    )


def _title(name: str) -> str:
    return ALGORITHMS[name].title


def _algorithm_and_ruler(setup: Setup) -> None:
    has_front = setup.problem.has_front
    left, right = st.columns(2, gap="xsmall")
    setup_control(
        left.selectbox,
        "Algorithm",
        setup.algorithm.name,
        _choose_first,
        options=list(ALGORITHMS),
        format_func=_title,
        help="The one in the first panel, which you can tune, pin and fork.",
    )
    setup_control(
        right.selectbox,
        "Ruler",
        setup.ruler if has_front else "union",
        lambda setup, ruler: replace(setup, ruler=ruler),
        options=list(RULERS) if has_front else ["union"],
        disabled=not has_front,
        help=_RULER_HELP if has_front else UNION_NOTE,
    )


def _baselines(setup: Setup) -> None:
    setup_control(
        st.pills,
        "Baselines",
        [each.name for each in setup.baselines],
        lambda setup, names: setup.with_algorithms(setup.algorithm.name, names),
        options=[name for name in ALGORITHMS if name != setup.algorithm.name],
        format_func=_title,
        selection_mode="multi",
        help="The algorithms to race against, with the same budget.",
    )


def _widgets_of(algorithm: Algorithm, setup: Setup, *, advanced: bool = False) -> None:
    def on_change(name: str, value: Any) -> None:
        change_setup(lambda setup: setup.with_values(algorithm.name, **{name: value}))

    parameter_widgets(
        algorithm,
        pop_size=setup.runs[0].pop_size,
        key="setup",
        on_change=on_change,
        advanced=advanced,
        columns=1 if advanced else 2,
    )


def _parameters(setup: Setup, strips: bool) -> None:
    with st.container(key="parameters-heading", horizontal=True, vertical_alignment="center"):
        st.markdown(f"**{setup.algorithm.title}'s parameters**")
        show_pin_button(setup)
    _widgets_of(setup.algorithm, setup)
    below_sliders = st.container(gap="xsmall")
    with st.container(horizontal=True):
        if strips:
            with_strips = remembered(st.toggle, "Strips", "show-strips", True, help=_STRIPS_HELP)
            with below_sliders:
                show_strips(setup, wanted=with_strips)
        _archive(setup)
    show_pins(setup)
    st.button(
        "Back to the paper's values",
        on_click=change_setup,
        args=(_with_defaults,),
        disabled=not any(each.changes() for each in setup.algorithms),
        width="stretch",
        help="Puts back every algorithm's defaults: the paper's, and ours where it gives none.",
    )


def _with_defaults(setup: Setup) -> Setup:
    first, *others = (type(each)() for each in setup.algorithms)
    return replace(setup, algorithm=first, baselines=tuple(others))


def _archive(setup: Setup) -> None:
    setup_control(
        st.toggle,
        "Archive",
        setup.archive,
        lambda setup, archive: replace(setup, archive=archive),
        help="Picks each result from all that its run evaluated, not just from the last "
        "population. The search itself stays the same.",
    )


def _more(setup: Setup) -> None:
    sections = {
        "Advanced parameters": _advanced,
        "The baselines' parameters": _baseline_parameters,
        "Weights and population size": show_weight_controls,
    }
    for title, show in sections.items():
        # Widgets that are folded away would still slow every change.
        section = st.expander(title, key=f"section-{title}", on_change=redraw_page)
        if section.open:
            with section:
                show(setup)


def _advanced(setup: Setup) -> None:
    if any(each.advanced for each in parameters_of(type(setup.algorithm))):
        st.caption("Choices that the paper leaves open, and parts to switch off.")
        _widgets_of(setup.algorithm, setup, advanced=True)
    else:
        st.caption(f"{setup.algorithm.title} has none.")


def _baseline_parameters(setup: Setup) -> None:
    for baseline in setup.baselines:
        st.markdown(f"**{baseline.title}**", help=baseline.summary)
        _widgets_of(baseline, setup)
        _widgets_of(baseline, setup, advanced=True)
    if not setup.baselines:
        st.caption("No baseline is chosen.")


def _choose_first(setup: Setup, name: str) -> Setup:
    """If a baseline is chosen, the two change places."""
    first = setup.algorithm.name
    baselines = [first if each.name == name else each.name for each in setup.baselines]
    return setup.with_algorithms(name, baselines)
