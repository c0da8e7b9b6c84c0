"""A front from another tool: shown and scored beside the runs, or used as their reference."""

import hashlib
import html
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
import pandas as pd
import plotly.graph_objects as go
import streamlit as st

from moiff import limits
from moiff.arrays import Floats
from moiff.files.front_file import Front, read_front
from moiff.indicators import Ruler, get_ruler
from moiff.problems.problem import Problem
from moiff.runs.jobs import Once
from moiff.runs.result import Result
from moiff.ui.player.entrants import Entrant
from moiff.ui.populations import population_figure
from moiff.ui.shell import escape, visitor
from moiff.ui.theme import Style, show_figure
from moiff.ui.waiting import wait_for

ROLES = ("Score it beside the runs", "Use it as the reference front")
_STYLE = Style("#7d8799", "solid", "x")
_MOST_DRAWN = 1500
_CROWD = 400  # more points than this would hide the runs
_REFERENCE_NOTE = (
    "The file's non-dominated rows are the reference, scaled by their ideal and nadir."
)


class Comparison(NamedTuple):
    front: Front
    ruler: str
    note: str
    scores: list[tuple[float, float, float]]  # IGD, HV and its error: the runs', then the file's


def compare(data: bytes, results: Sequence[Result], ruler: str, as_reference: bool) -> Comparison:
    """Score all sets afresh under one ruler."""
    settings = results[0].settings
    problem, sets = settings.problem, [result.F for result in results]
    front = read_front(data, problem.objective_names)
    if as_reference:
        measure = Ruler.from_union([front.F], problem.maximize)
    else:
        sets.append(front.F)
        if problem.has_front:
            measure = get_ruler(problem, ruler, settings.pop_size)
        else:
            measure = Ruler.from_union(sets, problem.maximize)
    scores = [(measure.igd(F), *measure.hv_with_error(F)) for F in sets]
    name, note = ("reference", _REFERENCE_NOTE) if as_reference else (measure.name, measure.note)
    return Comparison(front, name, note, scores)


@st.fragment
def show_uploaded_front(entrants: Sequence[Entrant], results: Sequence[Result], ruler: str) -> None:
    """The upload, and what follows from it. The file stays while the runs change."""
    if "uploaded_front" not in st.session_state:
        st.file_uploader(
            "Objective values from another tool: a row for each solution, as CSV, text or xlsx",
            key="front-file",
            on_change=_take_file,
            max_upload_size=limits.MAX_FRONT_BYTES // 2**20,
        )
        return
    name, data = st.session_state["uploaded_front"]
    with st.container(horizontal=True, vertical_alignment="center"):
        role = st.radio("Use of the file", ROLES, horizontal=True, label_visibility="collapsed")
        st.button(f"Remove {escape(name)}", on_click=st.session_state.pop, args=("uploaded_front",))
    runs = tuple(result.settings for result in results)
    key = ("uploaded front", visitor(), hashlib.sha256(data).digest(), runs, ruler, role)
    job = Once(key, lambda: compare(data, results, ruler, role == ROLES[1]), size=2 * len(data))
    try:
        comparison = wait_for(job, lambda job: job.value, "Scoring…")
    except ValueError as error:
        st.error(escape(f"{name}: {error}"))
        return
    for remark in comparison.front.remarks:
        st.info(escape(remark))
    sets = [
        (entrant.label, entrant.style, each.F)
        for entrant, each in zip(entrants, results, strict=True)
    ]
    sets.append((name, _STYLE, comparison.front.F))
    left, right = st.columns([2, 3])
    with left:
        _show_scores(sets, comparison)
    with right:
        show_figure(overlay_figure(runs[0].problem, sets), key="overlay")


def _take_file() -> None:
    if file := st.session_state["front-file"]:
        st.session_state["uploaded_front"] = (file.name[:60], file.getvalue())


def _show_scores(sets: list[tuple[str, Style, Floats]], comparison: Comparison) -> None:
    rows = [
        [escape(name), f"{igd:#.4g}", f"{hv:.4f}" + f" ± {error:.4f}" * bool(error), f"{len(F)}"]
        for (name, _, F), (igd, hv, error) in zip(sets, comparison.scores, strict=False)
    ]
    columns = ["Set", "IGD (lower is better)", "HV (higher is better)", "Rows"]
    st.table(pd.DataFrame(rows, columns=columns).set_index("Set"), border="horizontal")
    remarks = [f"Ruler: **{comparison.ruler}**.", escape(comparison.note)]
    if any(hv == 0 for _, hv, _ in comparison.scores):
        remarks.append("HV is 0 where no solution lies inside the reference box.")
    if len(comparison.front.F) > _MOST_DRAWN:
        remarks.append(f"All rows count; {_MOST_DRAWN:,} of them are drawn.")
    st.caption(" ".join(remarks))


def overlay_figure(problem: Problem, sets: list[tuple[str, Style, Floats]]) -> go.Figure:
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
