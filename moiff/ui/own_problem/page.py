"""The Own problem page: where to start from, the tables, and the ways out."""

import math
from dataclasses import replace
from typing import Any

import numpy as np
import streamlit as st

from moiff import limits
from moiff.problems.design import DEFINITIONS
from moiff.problems.formulas.build import MAX_DESCRIPTION_LENGTH, Mistake, find_mistakes
from moiff.problems.formulas.definition import Definition
from moiff.problems.formulas.file import read_definition, write_definition
from moiff.problems.formulas.reader import FUNCTIONS
from moiff.problems.problem import Problem
from moiff.ui.own_problem import shelf
from moiff.ui.own_problem.tables import edit_formulas, edit_variables, show_mistakes
from moiff.ui.shell import escape
from moiff.ui.state.session import change_setup, current_setup, open_in_explore
from moiff.ui.widgets import bound

_TRIAL_POINTS = 500
_FORMULA_HELP = f"""
- `+ - * /`, `^` for a power, `%` for a remainder, and the constants `pi` and `e`.
- A comparison such as `x < 1` is worth 1 or 0; `where(x < 1, a, b)` chooses.
- Functions: {", ".join(f"`{name}`" for name in FUNCTIONS)}. Angles are in radians.
- A formula has at most {limits.MAX_FORMULA_LENGTH:,} characters and
  {limits.MAX_FORMULA_DEPTH} levels.
"""


def show_own_problem() -> None:
    mistakes = find_mistakes(shelf.draft())
    _toolbar(mistakes)
    place = st.empty()
    if notice := st.session_state.pop("own_notice", ""):
        place.error(escape(notice))
    left, right = st.columns([2, 3], gap="large")
    with left, st.container(gap="xsmall"):
        _text_field("name", "What the problem is called on the other pages.")
        _text_field("description", "A line shown under its name.", max_chars=MAX_DESCRIPTION_LENGTH)
        show_mistakes([each.message for each in mistakes if not each.table])
        edit_variables(mistakes)
        with st.expander("What a formula may hold"):
            st.markdown(_FORMULA_HELP)
    with right, st.container(gap="xsmall"):
        for table in ("terms", "objectives", "constraints"):
            edit_formulas(table, mistakes)
        if problem := shelf.draft_problem():
            _show_trial(problem)
            _update_setup(problem)
        else:
            st.warning(escape(f"Not ready to run; see {mistakes[0]}."))


def _text_field(field: str, meaning: str, **options: Any) -> None:
    def on_change(text: str) -> None:
        changed: dict[str, Any] = {field: text.strip()}
        shelf.set_draft(replace(shelf.draft(), **changed))

    show = {"key": f"own-{field}", "value": getattr(shelf.draft(), field), "help": meaning}
    bound(st.text_input, field.capitalize(), on_change=on_change, **show, **options)


def _toolbar(mistakes: list[Mistake]) -> None:
    problem, previous = shelf.draft_problem(), shelf.previous_draft()
    with st.container(horizontal=True, vertical_alignment="center"):
        run = st.button(
            "Run in Explore",
            type="primary",
            icon=":material/play_arrow:",
            disabled=bool(mistakes),
            help="Races the algorithms on it. It is listed in Tune and Compare too.",
        )
        st.download_button(
            "Save as TOML",
            write_definition(shelf.draft()),
            file_name=f"{problem.name.removeprefix('own-') if problem else 'draft'}.toml",
            mime="application/toml",
            on_click="ignore",
            help="Problems last as long as this tab. Save one to keep it, or for `moiff run`.",
        )
        with st.popover("Open a file", key=f"own-open-{shelf.revision()}"):
            key = f"own-file-{shelf.revision()}"
            st.file_uploader(
                "A saved problem",
                key=key,
                on_change=_open_file,
                args=(key,),
                max_upload_size=math.ceil(limits.MAX_PROBLEM_FILE_BYTES / 2**20),
            )
        _starting_points()
        if previous:
            label = f"Back to {escape(previous.name or 'the last draft')}"
            st.button(label, type="tertiary", on_click=shelf.replace_draft, args=(previous,))
    if run and problem:
        _run(problem)


def _starting_points() -> None:
    choices = {f"Example: {each.name}": each for each in (shelf.EXAMPLE, *DEFINITIONS.values())}
    for problem in shelf.own_problems().values():
        assert problem.spec is not None
        choices[f"Yours: {problem.title}"] = Definition.from_dict(problem.spec["formulas"])
    key = f"own-start-{shelf.revision()}"
    st.selectbox(
        "Start from",
        list(choices),
        index=None,
        placeholder="Start from another problem…",
        key=key,
        on_change=lambda: shelf.replace_draft(choices[st.session_state[key]]),
        label_visibility="collapsed",
        width=300,
    )


def _open_file(key: str) -> None:
    if file := st.session_state[key]:
        try:
            shelf.replace_draft(read_definition(file.getvalue()))
        except ValueError as error:
            st.session_state["own_notice"] = f"{file.name} was not opened: {error}"


def _run(problem: Problem) -> None:
    try:
        setup = current_setup().with_problem(problem)
        shelf.keep(problem)
    except ValueError as error:
        st.session_state["own_notice"] = f"It cannot run: {error}"
    else:
        open_in_explore(setup)


def _update_setup(problem: Problem) -> None:
    """If the other pages have this problem chosen, they get it as it is now."""
    chosen = current_setup().problem
    if chosen.name == problem.name and chosen != problem:
        change_setup(lambda setup: setup.with_problem(problem))


def _show_trial(problem: Problem) -> None:
    """A few random points show a wrong sign or bound before a run does."""
    shares = np.random.default_rng(0).random((_TRIAL_POINTS, problem.n_var))
    Y = problem.function(problem.lower + shares * (problem.upper - problem.lower))
    valid = Y[np.isfinite(Y).all(axis=1)]
    feasible = (valid[:, problem.n_obj :] <= 0).all(axis=1).sum()
    sentences = [f"Ready. Of {_TRIAL_POINTS} random points, {feasible} are feasible."]
    if len(valid) < len(Y):
        sentences.append(f"{len(Y) - len(valid)} give no number, and would count as worst.")
    if len(valid):
        columns = zip(problem.objective_names, valid.T, strict=False)
        ranges = (f"{name} {values.min():.4g} to {values.max():.4g}" for name, values in columns)
        sentences.append(f"Ranges: {'; '.join(ranges)}.")
    show = st.success if feasible and len(valid) == len(Y) else st.warning
    show(escape(" ".join(sentences)))
