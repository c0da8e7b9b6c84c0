"""What a visitor has written. It lives in their session, and the draft in their tab too."""

from contextlib import suppress
from pathlib import Path

import streamlit as st

from moiff import limits
from moiff.problems.formulas.build import build_problem
from moiff.problems.formulas.definition import Definition, Objective, Variable
from moiff.problems.formulas.file import load_definition, read_definition, write_definition
from moiff.problems.problem import Problem
from moiff.ui.components import component
from moiff.ui.shell import visitor

EXAMPLE = load_definition(Path(__file__).with_name("example.toml"))
BLANK = Definition(
    variables=(Variable("x", 0.0, 1.0),), objectives=(Objective("f1", ""), Objective("f2", ""))
)
_STORAGE = "own-tab-storage"


def own_problems() -> dict[str, Problem]:
    """The visitor's problems by `Problem.name`: those kept, and the one being edited if it runs."""
    problems = dict(st.session_state.get("own_problems", {}))
    if problem := st.session_state.get("own_draft_problem"):
        problems[problem.name] = problem
    return problems


def definition_of(problem: Problem) -> Definition | None:
    """What was typed, if the problem is made of a visitor's formulas."""
    formulas = (problem.spec or {}).get("formulas")
    return Definition.from_dict(formulas) if formulas else None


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


def receive(problem: Problem) -> None:
    """Have the editor open this problem on its next visit, if it is made of formulas."""
    if definition_of(problem):
        st.session_state["own_arrival"] = problem


def open_arrival(chosen: Problem) -> None:
    """Edit a problem that has come by file, or been chosen elsewhere, since the last visit."""
    is_new = chosen != st.session_state.get("own_chosen")
    note_chosen(chosen)
    problem = st.session_state.pop("own_arrival", chosen if is_new else None)
    if problem and problem != draft_problem() and (definition := definition_of(problem)):
        replace_draft(definition)
        with suppress(ValueError):
            keep(problem)


def note_chosen(problem: Problem) -> None:
    """The editor knows that the other pages have this problem, so it is no arrival."""
    st.session_state["own_chosen"] = problem


def keep_draft_in_the_tab() -> None:
    """A reload starts a new session, to which the browser then hands the last one's draft."""
    data = {
        "session": visitor(),
        "text": write_definition(draft()).decode(),
        "handedOver": "own_handed_over" in st.session_state,
    }
    component(Path(__file__).parent, "tab_storage.js", css=False)(
        key=_STORAGE, data=data, on_earlier_change=_take_over, width="content"
    )


def _take_over() -> None:
    st.session_state["own_handed_over"] = True
    with suppress(ValueError):
        earlier = read_definition(str(st.session_state[_STORAGE]["earlier"]).encode())
        if draft() == EXAMPLE and not revision():
            set_draft(earlier)
        elif earlier not in (draft(), EXAMPLE):  # the visitor has moved on, but may go back
            st.session_state["own_previous"] = earlier
