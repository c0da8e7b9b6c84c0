"""The end of a race: final scores, and each final population as a figure and as CSV."""

from collections.abc import Sequence

import pandas as pd
import streamlit as st

from moiff.indicators import RULERS
from moiff.runs.race import Standing
from moiff.runs.result import Result
from moiff.ui.player.scene import Lane
from moiff.ui.populations import population_csv, population_figure
from moiff.ui.shell import escape
from moiff.ui.theme import show_figure


def show_results(lanes: Sequence[Lane], standing: Standing) -> None:
    results = [run.result for run in standing.runs if run.result]
    st.subheader("Final scores", anchor=False)
    st.table(_score_table(lanes, standing), border="horizontal")
    st.caption(" ".join(_remarks(standing, results[0])))
    for lane, result in zip(lanes, results, strict=True):
        if result.message:
            st.warning(escape(f"{lane.label}: {result.message}"))
    st.subheader("Final population", anchor=False)
    _show_population(lanes, results)


def _score_table(lanes: Sequence[Lane], standing: Standing) -> pd.DataFrame:
    """The best IGD and HV are in bold."""
    finals = [curve.scores[-1] if curve else None for curve in standing.curves]
    best_igd = min((score.igd for score in finals if score), default=None)
    best_hv = max((score.hv for score in finals if score), default=None)
    rows = []
    for run, score in zip(standing.runs, finals, strict=True):
        igd = hv = "–"
        if score:
            igd = _marked(f"{score.igd:#.4g}", score.igd == best_igd)
            error = f" ± {score.hv_error:.4f}" if score.hv_error else ""
            hv = _marked(f"{score.hv:.4f}", score.hv == best_hv and score.hv > 0) + error
        if result := run.result:
            rows.append(
                [igd, hv, f"{result.seconds:.2f} s", f"{result.n_evals:,}", f"{len(result.F)}"]
            )
    columns = ["IGD (lower is better)", "HV (higher is better)", "Time", "Evaluations", "Solutions"]
    names = [
        escape(f"{lane.label} ({lane.detail})" if lane.detail else lane.label) for lane in lanes
    ]
    return pd.DataFrame(rows, index=pd.Index(names, name="Algorithm"), columns=columns)


def _marked(text: str, best: bool) -> str:
    return f"**{text}**" if best else text


def _remarks(standing: Standing, first: Result) -> list[str]:
    settings = first.settings
    remarks = [
        f"N = {settings.pop_size}, seed {settings.seed}: one run each, so small gaps may be luck."
    ]
    yardstick = standing.yardstick.value
    if yardstick and yardstick.ruler:
        name, note = yardstick.ruler.name, yardstick.ruler.note
        remarks.append(f"Ruler: **{name}**. {RULERS.get(name, '')} {escape(note)}")
    if yardstick and yardstick.targets:
        igd, hv = yardstick.targets
        remarks.append(
            f"The {settings.pop_size} target points score IGD {igd:.4g} and HV {hv:.4f}."
        )
    if any(curve and curve.scores[-1].hv == 0 for curve in standing.curves):
        remarks.append("HV is 0 where no solution lies inside the reference box.")
    return remarks


def _show_population(lanes: Sequence[Lane], results: Sequence[Result]) -> None:
    with st.container(horizontal=True, vertical_alignment="center"):
        index = st.segmented_control(
            "Final population of",
            range(len(lanes)),
            format_func=lambda index: escape(lanes[index].label),
            default=0,
            required=True,
            label_visibility="collapsed",
        )
        lane, result = lanes[index], results[index]
        problem = result.settings.problem
        st.download_button(
            "Download CSV",
            lambda: population_csv(result),
            file_name=f"{result.settings.algorithm.name}-{problem.name}-m{problem.n_obj}.csv",
            mime="text/csv",
            on_click="ignore",
            help="The feasible, non-dominated solutions: their objectives, then their variables.",
        )
    if len(result.F):
        show_figure(population_figure(problem, result.F, lane.label, lane.style), key="population")
