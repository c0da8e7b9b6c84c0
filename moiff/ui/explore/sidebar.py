"""Explore's controls. Each shows a part of the visitor's setup, and changes it."""

from collections.abc import Callable
from dataclasses import replace
from typing import Any

import streamlit as st

from moiff import limits
from moiff.algorithms import ALGORITHMS
from moiff.algorithms.base import Algorithm
from moiff.algorithms.parameters import parameters_of
from moiff.indicators import RULERS
from moiff.problems import PROBLEMS, get_problem
from moiff.problems.problem import Problem, ProblemEntry
from moiff.runs.loop import pop_size_remark
from moiff.ui.explore.what_if import show_fork, show_pin_button, show_pins
from moiff.ui.own_problem import own_problems
from moiff.ui.shell import escape
from moiff.ui.state.session import change_setup, redraw_page
from moiff.ui.state.setup import Setup
from moiff.ui.widgets import bound, parameter_widgets

_RULER_HELP = (
    "What IGD and HV are measured against. Scores compare only under one ruler."
    + "".join(f"\n\n**{name}**: {meaning}" for name, meaning in RULERS.items())
)


def show_sidebar(setup: Setup) -> None:
    with st.sidebar, st.container(key="moiff-controls", gap="xsmall"):
        with st.empty():  # one place, with or without a fork
            show_fork(setup)
        problem_controls(setup)
        _budget_and_seed(setup)
        _algorithm_and_ruler(setup)
        _baselines(setup)
        _parameters(setup)
        _more(setup)


def _control(
    widget: Callable[..., Any],
    label: str,
    value: Any,
    change: Callable[[Setup, Any], Setup],
    **options: Any,
) -> None:
    def on_change(new: Any) -> None:
        change_setup(lambda setup: change(setup, new))

    bound(widget, label, key=f"setup-{label}", value=value, on_change=on_change, **options)


def problem_controls(setup: Setup) -> None:
    """The problem, its number of objectives, and what makes it hard."""
    problem = setup.problem
    choices: dict[str, ProblemEntry | Problem] = {**PROBLEMS, **own_problems()}
    titles = {name: each.title for name, each in (choices | {problem.name: problem}).items()}
    scalable = problem.name in PROBLEMS and PROBLEMS[problem.name].n_obj is None
    left, right = st.columns([3, 2], gap="xsmall")
    _control(
        left.selectbox,
        "Problem",
        problem.name,
        _choose_problem,
        options=list(titles),
        format_func=titles.get,
        help="What to optimise. A new problem brings back its own budget and population size.",
    )
    _control(
        right.selectbox,
        "M",
        problem.n_obj,
        lambda setup, n_obj: setup.with_problem(get_problem(setup.problem.name, n_obj)),
        options=range(2, limits.MAX_OBJECTIVES + 1),
        disabled=not scalable,
        help="The number of objectives.",
    )
    st.caption(escape(problem.hint))
    if setup.pop_size not in (None, setup.runs[0].pop_size):
        st.caption(pop_size_remark(setup.pop_size, setup.runs[0]))


def _choose_problem(setup: Setup, name: str) -> Setup:
    if name not in PROBLEMS:
        return setup.with_problem(own_problems().get(name, setup.problem))
    return setup.with_problem(get_problem(name, PROBLEMS[name].n_obj or setup.problem.n_obj))


def _budget_and_seed(setup: Setup) -> None:
    left, right = st.columns([3, 2], gap="xsmall")
    _control(
        left.number_input,
        "Budget",
        setup.runs[0].max_evals,
        lambda setup, evals: replace(setup, max_evals=evals),
        step=10_000,
        help=f"Evaluations for each algorithm. The default is {setup.problem.default_evals():,}.",
    )
    _control(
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
    left, right = st.columns(2, gap="xsmall")
    _control(
        left.selectbox,
        "Algorithm",
        setup.algorithm.name,
        _choose_first,
        options=list(ALGORITHMS),
        format_func=_title,
        help="The one in the first panel, which you can tune, pin and fork.",
    )
    _control(
        right.selectbox,
        "Ruler",
        setup.ruler,
        lambda setup, ruler: replace(setup, ruler=ruler),
        options=list(RULERS),
        disabled=not setup.problem.has_front,
        help=_RULER_HELP,
    )


def _baselines(setup: Setup) -> None:
    _control(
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


def _parameters(setup: Setup) -> None:
    with st.container(key="parameters-heading", horizontal=True, vertical_alignment="center"):
        st.markdown(f"**{setup.algorithm.title}'s parameters**")
        show_pin_button(setup)
    _widgets_of(setup.algorithm, setup)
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


def _more(setup: Setup) -> None:
    sections = {
        "Advanced parameters": _advanced,
        "The baselines' parameters": _baseline_parameters,
        "Population size": _population,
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


def _population(setup: Setup) -> None:
    _control(
        st.number_input,
        "Population size N",
        setup.pop_size or setup.runs[0].pop_size,
        lambda setup, size: replace(setup, pop_size=size),
        step=10,
        help="One solution for each weight vector. The largest lattice that fits is used.",
    )


def _choose_first(setup: Setup, name: str) -> Setup:
    """If a baseline is chosen, the two change places."""
    first = setup.algorithm.name
    baselines = [first if each.name == name else each.name for each in setup.baselines]
    return setup.with_algorithms(name, baselines)
