"""What a visitor has written. It lives in their session alone."""

from contextlib import suppress
from pathlib import Path

import streamlit as st

from moiff import limits
from moiff.problems.formulas.build import build_problem
from moiff.problems.formulas.definition import Definition
from moiff.problems.formulas.file import load_definition
from moiff.problems.problem import Problem

EXAMPLE = load_definition(Path(__file__).with_name("example.toml"))


def own_problems() -> dict[str, Problem]:
    """The visitor's problems by `Problem.name`: those kept, and the one being edited if it runs."""
    problems = dict(st.session_state.get("own_problems", {}))
    if problem := st.session_state.get("own_draft_problem"):
        problems[problem.name] = problem
    return problems


def keep(problem: Problem) -> None:
    """Keep a problem for the session, in the place of any of the same name."""
    kept = st.session_state.setdefault("own_problems", {})
    if problem.name not in kept and len(kept) >= limits.MAX_OWN_PROBLEMS:
        raise ValueError(
            f"you have {limits.MAX_OWN_PROBLEMS} problems, which is the limit; "
            "reuse one of their names"
        )
    kept[problem.name] = problem


def draft() -> Definition:
    """The problem being edited, mistakes and all."""
    if "own_draft" not in st.session_state:
        set_draft(EXAMPLE)
    definition: Definition = st.session_state["own_draft"]
    return definition


def draft_problem() -> Problem | None:
    """The draft as a problem, unless it has mistakes."""
    return st.session_state.get("own_draft_problem")


def set_draft(definition: Definition) -> None:
    st.session_state["own_draft"] = definition
    st.session_state["own_draft_problem"] = None
    with suppress(ValueError):
        st.session_state["own_draft_problem"] = build_problem(definition)


def replace_draft(definition: Definition) -> None:
    """Start on another problem. The present one can be had back with `previous_draft`."""
    edited = draft() != st.session_state.get("own_start", EXAMPLE)
    if edited and (problem := draft_problem()):
        with suppress(ValueError):
            keep(problem)
    st.session_state["own_start"] = definition
    st.session_state["own_previous"] = draft()
    st.session_state["own_revision"] = revision() + 1
    set_draft(definition)


def previous_draft() -> Definition | None:
    return st.session_state.get("own_previous")


def revision() -> int:
    """How often the draft has been replaced. Widgets with it in their key then start afresh."""
    return int(st.session_state.get("own_revision", 0))
