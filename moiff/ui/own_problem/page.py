"""The Own problem page: where to start from, the tables, and the ways out."""

import math
from dataclasses import replace
from pathlib import Path
from typing import Any

import numpy as np
import streamlit as st

from moiff import limits
from moiff.problems.design import DEFINITIONS
from moiff.problems.formulas.build import find_mistakes
from moiff.problems.formulas.file import read_definition, write_definition
from moiff.problems.formulas.vocabulary import ALL_FUNCTIONS
from moiff.problems.problem import Problem
from moiff.ui.own_problem import drafts
from moiff.ui.own_problem.tables import edit_table, show_mistakes
from moiff.ui.shell import escape
from moiff.ui.state.session import change_setup, current_setup, open_in_explore
from moiff.ui.widgets import bound

_TRIAL_POINTS = 500
_FORMULA_HELP = f"""
- `+ - * /`, `^` for a power, `a % b` for a remainder, and the constants `pi` and `e`.
- `sum(x[i]^2, i = 2..30)` and `prod(…)` run over an indexed variable.
- A comparison such as `x < 1` is worth 1 or 0; `where(x < 1, a, b)` chooses.
- Paste from a paper, a spreadsheet or MATLAB: `2πr²`, `√|a − b|`, `=IF(…)` and `x.^2` work.
- Functions: {", ".join(f"`{name}`" for name in ALL_FUNCTIONS)}. Angles are in radians.
- A formula may use the variables, and the terms and objectives above it.
"""


def show_own_problem() -> None:
    st.html(Path(__file__).with_name("page.css"))
    drafts.open_arrival(current_setup().problem)
    mistakes = find_mistakes(drafts.draft())
    problem = drafts.draft_problem()
    if problem:
        _update_setup(problem)
    _toolbar(problem)
    place = st.empty()
    if notice := st.session_state.pop("own_notice", ""):
        place.error(escape(notice))
    left, right = st.columns(2, gap="medium")
    with left, st.container(gap="xsmall"):
        with st.container(horizontal=True, gap="xsmall"):
            _text_field("name", "What the problem is called on the other pages.", width=203)
            _text_field("description", "An optional line, shown under its name.")
        show_mistakes([each.message for each in mistakes if not each.table])
        edit_table("variables", mistakes)
        edit_table("terms", mistakes)
    with right, st.container(gap="xsmall"):
        edit_table("objectives", mistakes)
        edit_table("constraints", mistakes)
        if problem:
            _show_trial(problem)
        else:
            st.warning(escape(f"Not ready to run; see {mistakes[0]}."))
        with st.expander("What a formula may hold"):
            st.markdown(_FORMULA_HELP)


def _text_field(field: str, meaning: str, **options: Any) -> None:
    def on_change(text: str) -> None:
        changed: dict[str, Any] = {field: text.strip()}
        drafts.set_draft(replace(drafts.draft(), **changed))

    show = {"key": f"own-{field}", "value": getattr(drafts.draft(), field), "help": meaning}
    bound(st.text_input, field.capitalize(), on_change=on_change, **show, **options)


def _toolbar(problem: Problem | None) -> None:
    with st.container(horizontal=True, vertical_alignment="center"):
        run = st.button(
            "Run in Explore",
            type="primary",
            icon=":material/play_arrow:",
            disabled=problem is None,
            help="Races the algorithms on it. It is listed in Tune and Compare too.",
        )
        st.download_button(
            "Save as TOML",
            write_definition(drafts.draft()),
            file_name=f"{problem.name.removeprefix('own-') if problem else 'draft'}.toml",
            mime="application/toml",
            on_click="ignore",
            help="Problems last as long as this tab. Save one to keep it, or for `moiff run`.",
        )
        with st.popover("Open a file", key=f"own-open-{drafts.revision()}"):
            key = f"own-file-{drafts.revision()}"
            st.file_uploader(
                "A saved problem",
                key=key,
                on_change=_open_file,
                args=(key,),
                max_upload_size=math.ceil(limits.MAX_PROBLEM_FILE_BYTES / 2**20),
            )
        _starting_points()
        drafts.keep_draft_in_the_tab()
        if previous := drafts.previous_draft():
            label = f"Back to {escape(previous.name or 'the last draft')}"
            st.button(label, type="tertiary", on_click=drafts.replace_draft, args=(previous,))
    if run and problem:
        _run(problem)


def _starting_points() -> None:
    examples = (drafts.EXAMPLE, *DEFINITIONS.values())
    choices = {"A blank problem": drafts.BLANK} | {f"Example: {e.name}": e for e in examples}
    for problem in drafts.own_problems().values():
        if definition := drafts.definition_of(problem):
            choices[f"Yours: {problem.title}"] = definition
    key = f"own-start-{drafts.revision()}"
    st.selectbox(
        "Start from",
        list(choices),
        index=None,
        placeholder="Start from another problem…",
        key=key,
        on_change=lambda: drafts.replace_draft(choices[st.session_state[key]]),
        label_visibility="collapsed",
        width=300,
    )


def _open_file(key: str) -> None:
    if file := st.session_state[key]:
        try:
            drafts.replace_draft(read_definition(file.getvalue()))
        except ValueError as error:
            st.session_state["own_notice"] = f"{file.name} was not opened: {error}"


def _run(problem: Problem) -> None:
    try:
        setup = current_setup()
        if setup.problem != problem:
            # A designer wants the best that was found, not the last population.
            setup = replace(setup.with_problem(problem), archive=True)
        drafts.keep(problem)
    except ValueError as error:
        st.session_state["own_notice"] = f"It cannot run: {error}"
    else:
        open_in_explore(setup)


def _update_setup(problem: Problem) -> None:
    """If the other pages have this problem chosen, they get it as it is now."""
    chosen = current_setup().problem
    if chosen.name == problem.name and chosen != problem:
        change_setup(lambda setup: setup.with_problem(problem))
        drafts.note_chosen(current_setup().problem)


def _show_trial(problem: Problem) -> None:
    """A few random points show a wrong sign or bound before a run does."""
    shares = np.random.default_rng(0).random((_TRIAL_POINTS, problem.n_var))
    points = problem.lower + shares * (problem.upper - problem.lower)
    Y = problem.function(problem.domain.decode(points))
    F, G = np.hsplit(Y, [problem.n_obj])
    valid = Y[np.isfinite(F).all(axis=1) & (np.inf > G).all(axis=1)]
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
