"""The sidebar's choice of a problem and its number of objectives."""

import streamlit as st

from moiff import limits
from moiff.problems import PROBLEMS, SUITE_TITLES, get_problem, suite_members
from moiff.ui.own_problem import own_problems
from moiff.ui.shell import escape
from moiff.ui.state.controls import setup_control
from moiff.ui.state.setup import Setup

_OWN = "Your own"


def show_problem_picker(setup: Setup) -> None:
    problem, titles = setup.problem, dict[str, str]()
    for heading, members in _by_suite(setup).items():
        titles |= {heading: heading, **members}
    entry = PROBLEMS.get(problem.name)
    left, right = st.columns([3, 2], gap="xsmall")
    setup_control(
        left.selectbox,
        "Problem",
        problem.name,
        _choose,
        options=list(titles),
        format_func=titles.get,
        help="What to optimise. A new problem brings back its own budget and population size.",
    )
    setup_control(
        right.selectbox,
        "M",
        problem.n_obj,
        lambda setup, n_obj: setup.with_problem(get_problem(setup.problem.name, n_obj)),
        options=range(2, limits.MAX_OBJECTIVES + 1),
        disabled=entry is None or entry.n_obj is not None,
        help="The number of objectives.",
    )
    st.caption(escape(problem.hint))


def _by_suite(setup: Setup) -> dict[str, dict[str, str]]:
    """Each suite's heading, and under it the titles of its problems by name."""
    own = own_problems() | ({} if setup.problem.name in PROBLEMS else {"": setup.problem})
    listed = [(_OWN, each.name, each.title) for each in own.values()]
    listed += [
        (title, name, PROBLEMS[name].title)
        for suite, title in SUITE_TITLES.items()
        for name in suite_members(suite)
    ]
    suites: dict[str, dict[str, str]] = {}
    for suite, name, title in listed:
        suites.setdefault(f"── {suite} ──", {})[name] = title
    return suites


def _choose(setup: Setup, name: str) -> Setup:
    """A heading stands for its suite's first problem."""
    name = next(iter(_by_suite(setup).get(name, [name])))
    if name not in PROBLEMS:
        return setup.with_problem(own_problems().get(name, setup.problem))
    entry = PROBLEMS[name]
    n_obj = entry.n_obj or max(setup.problem.n_obj, entry.least_n_obj)
    return setup.with_problem(get_problem(name, n_obj))
