"""A front from another tool: shown and scored beside the runs, or used as their reference."""

import hashlib
import html
from collections.abc import Sequence

import numpy as np
import plotly.graph_objects as go
import streamlit as st

from moiff import limits
from moiff.arrays import Floats
from moiff.files.scored_fronts import ScoredFronts, compare
from moiff.problems.problem import Problem
from moiff.runs.result import Result
from moiff.ui.charts import show_chart
from moiff.ui.explore.results import describe_setting, score_columns, zero_remarks
from moiff.ui.player.entrants import Entrant
from moiff.ui.populations import population_figure
from moiff.ui.shell import escape, visitor
from moiff.ui.theme import Style
from moiff.ui.waiting import result_of
from moiff.workers import Work

ROLES = ("Score it beside the runs", "Use it as the reference front")
_UPLOADED = "uploaded_front"
_STYLE = Style("#7d8799", "solid", "x")
_MOST_DRAWN = 1500
_CROWD = 400  # more points than this would hide the runs
_SETS_IN_VIEW = 6

Shown = tuple[str, Style, Floats]


@st.fragment
def show_uploaded_front(entrants: Sequence[Entrant], results: Sequence[Result], ruler: str) -> None:
    """The upload, and what follows from it. The file stays while the runs change."""
    if _UPLOADED not in st.session_state:
        _ask_for_file()
        return
    name, data = st.session_state[_UPLOADED]
    with st.container(horizontal=True, vertical_alignment="center"):
        role = st.radio("Use of the file", ROLES, horizontal=True, label_visibility="collapsed")
        st.button(f"Remove {escape(name)}", on_click=st.session_state.pop, args=(_UPLOADED, None))
    runs, finals = tuple(each.settings for each in results), [each.F for each in results]
    key = (visitor(), hashlib.sha256(data).digest(), tuple(e.key for e in entrants), ruler, role)
    work = Work(compare, data, runs[0], finals, ruler, role == ROLES[1], key=key)
    try:
        comparison = result_of(work, "Scoring…")
    except ValueError as error:
        st.error(escape(f"{name}: {error}"))
        return
    fronts = comparison.fronts
    if fronts.remarks:
        st.info(escape(" ".join(fronts.remarks)))
    sets = [(each.label, each.style, F) for each, F in zip(entrants, finals, strict=True)]
    sets.append(
        (name + f", all {len(fronts.sets)} sets" * (len(fronts.sets) > 1), _STYLE, fronts.F)
    )
    left, right = st.columns(2)
    with left:
        _show_scores(sets, comparison)
    with right:
        caption = f"{name} beside the final solutions on {describe_setting(runs[0])}"
        show_chart(overlay_figure(runs[0].problem, sets), key="overlay", caption=caption)


def _ask_for_file() -> None:
    st.file_uploader(
        "Objective values from another tool, a solution a row: CSV, text, xlsx, .npy or .mat",
        key="front-file",
        on_change=_take_file,
        max_upload_size=limits.MAX_FRONT_BYTES // 2**20,
    )
    with st.form("front-form", border=False):
        st.text_area("Or paste them, from a spreadsheet, MATLAB, Python or R", key="front-text")
        st.form_submit_button("Score the pasted values", on_click=_take_text)


def _take_file() -> None:
    if file := st.session_state["front-file"]:
        st.session_state[_UPLOADED] = (file.name[:60], file.getvalue())


def _take_text() -> None:
    if text := st.session_state["front-text"].strip("\n"):
        st.session_state[_UPLOADED] = ("pasted values", text.encode()[: limits.MAX_FRONT_BYTES + 1])


def _show_scores(sets: list[Shown], comparison: ScoredFronts) -> None:
    fronts, together, alone = comparison.fronts, comparison.of_file[:1], comparison.of_file[1:]
    scores = comparison.of_runs + together
    names, _, values = zip(*sets[: len(scores)], strict=True)
    # Pooled runs would win a contest against single ones.
    _show_table(names, score_columns(scores, contest=not alone), values)
    if alone:
        st.markdown("Each set of the file alone:")
        with st.container(height=260 if len(alone) > _SETS_IN_VIEW else "content", border=False):
            _show_table(fronts.labels, score_columns(alone), fronts.sets)
    remarks = [f"Ruler: **{comparison.ruler}**.", escape(comparison.note)]
    remarks += zero_remarks(scores + alone)
    if len(fronts.F) > _MOST_DRAWN:
        remarks.append(f"All rows count; {_MOST_DRAWN:,} of them are drawn.")
    st.caption(" ".join(remarks))


def _show_table(names: Sequence[str], scores: dict[str, list[str]], sets: Sequence[Floats]) -> None:
    columns = {"Set": list(map(escape, names)), **scores, "Rows": [f"{len(F):,}" for F in sets]}
    st.table(columns, border="horizontal", hide_index=True)


def overlay_figure(problem: Problem, sets: list[Shown]) -> go.Figure:
    """All sets on the same axes. The first and the last show; the legend brings in the others."""
    drawn = [np.random.default_rng(0).permutation(F)[:_MOST_DRAWN] for _, _, F in sets]
    # Drawn as one set, so that all share one scale, and then cut apart.
    figure = population_figure(problem, np.vstack(drawn), "", _STYLE)
    whole, figure.data = figure.data[-1].to_plotly_json(), figure.data[:-1]
    per_row, start = len(whole["x"]) // sum(map(len, drawn)), 0
    for index, ((name, style, _), F) in enumerate(zip(sets, drawn, strict=True)):
        part = slice(start * per_row, (start + len(F)) * per_row)
        arrays = {key: whole[key][part] for key in ("x", "y", "z", "customdata") if key in whole}
        figure.add_trace(whole | arrays)
        trace = figure.data[-1]
        trace.update(name=html.escape(name, quote=False), line_color=style.faint(0.55))
        trace.update(marker_color=style.color)
        if index == len(sets) - 1:
            trace.update(marker_symbol="diamond-open", opacity=0.7)
            if len(F) > _CROWD:
                trace.update(marker_size=2, opacity=0.45)
        elif index > 0:
            trace.update(visible="legendonly")
        start += len(F)
    return figure
