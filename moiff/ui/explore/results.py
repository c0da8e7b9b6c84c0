"""The end of a race: final scores, and each final population as a figure and as CSV."""

from collections.abc import Callable, Sequence

import streamlit as st

from moiff.indicators import RULERS
from moiff.runs.race import Standing
from moiff.runs.result import Result
from moiff.runs.scored import Score
from moiff.ui.player.scene import Lane
from moiff.ui.populations import population_csv, population_figure
from moiff.ui.shell import escape
from moiff.ui.theme import show_figure


def show_results(lanes: Sequence[Lane], standing: Standing) -> None:
    results = [run.result for run in standing.runs if run.result]
    st.subheader("Final scores", anchor=False)
    finals = [curve.scores[-1] for curve in standing.curves if curve]
    st.table(_score_table(lanes, results, finals), border="horizontal", hide_index=True)
    st.caption(" ".join(_remarks(standing, results[0])))
    for lane, result in zip(lanes, results, strict=True):
        if result.message:
            st.warning(escape(f"{lane.label}: {result.message}"))
    st.subheader("Final population", anchor=False)
    _show_population(lanes, results)


def _score_table(
    lanes: Sequence[Lane], results: Sequence[Result], finals: Sequence[Score]
) -> dict[str, list[str]]:
    names = [f"{lane.label} ({lane.detail})" if lane.detail else lane.label for lane in lanes]
    columns = {"Algorithm": [escape(name) for name in names]}
    if finals:
        igd = _best_in_bold([f"{score.igd:#.4g}" for score in finals], min)
        hv = _best_in_bold([f"{score.hv:.4f}" for score in finals], max)
        errors = [f" ± {score.hv_error:.4f}" if score.hv_error else "" for score in finals]
        columns["IGD (lower is better)"] = igd
        columns["HV (higher is better)"] = [a + b for a, b in zip(hv, errors, strict=True)]
    columns["Time"] = [f"{result.seconds:.2f} s" for result in results]
    columns["Evaluations"] = [f"{result.n_evals:,}" for result in results]
    columns["Solutions"] = [str(len(result.F)) for result in results]
    return columns


def _best_in_bold(texts: list[str], choose: Callable[[list[float]], float]) -> list[str]:
    """Scores that look the same are marked the same. If all do, none stands out."""
    values = [float(text) for text in texts]
    best = choose(values) if len(set(values)) > 1 else None
    return [f"**{text}**" if float(text) == best else text for text in texts]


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
    return [*remarks, "Time is for the search alone; a server's first runs also load their code."]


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
