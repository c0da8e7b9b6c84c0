"""The end of a race: final scores, and a final population as a figure."""

from collections.abc import Callable, Sequence

import streamlit as st

from moiff.indicators import RULERS
from moiff.runs.curves import Score
from moiff.runs.race import Snapshot
from moiff.runs.result import Result
from moiff.ui.player.entrants import Entrant
from moiff.ui.populations import population_figure
from moiff.ui.shell import escape
from moiff.ui.theme import show_figure


def show_results(entrants: Sequence[Entrant], snapshot: Snapshot) -> None:
    results = snapshot.results
    finals = [curve.scores[-1] for curve in snapshot.curves if curve]
    st.table(_score_table(entrants, results, finals), border="horizontal", hide_index=True)
    st.caption(" ".join(_remarks(snapshot, results[0])))
    for entrant, result in zip(entrants, results, strict=True):
        if result.message:
            st.warning(escape(f"{entrant.label}: {result.message}"))


def _score_table(
    entrants: Sequence[Entrant], results: Sequence[Result], finals: Sequence[Score]
) -> dict[str, list[str]]:
    columns = {"Algorithm": [escape(entrant.name) for entrant in entrants]}
    if len(finals) == len(entrants):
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


def _remarks(snapshot: Snapshot, first: Result) -> list[str]:
    settings = first.settings
    remarks = [
        f"N = {settings.pop_size}, seed {settings.seed}: one run each, so small gaps may be luck."
    ]
    yardstick = snapshot.yardstick.value
    if yardstick and yardstick.ruler:
        name, note = yardstick.ruler.name, yardstick.ruler.note
        remarks.append(f"Ruler: **{name}**. {RULERS.get(name, '')} {escape(note)}")
    if yardstick and yardstick.targets:
        igd, hv = yardstick.targets
        remarks.append(
            f"The {settings.pop_size} target points score IGD {igd:.4g} and HV {hv:.4f}."
        )
    if any(curve and curve.scores[-1].hv == 0 for curve in snapshot.curves):
        remarks.append("HV is 0 where no solution lies inside the reference box.")
    return [*remarks, "Time is the processor's, for the search alone."]


def show_population(entrant: Entrant, result: Result) -> None:
    if len(result.F):
        figure = population_figure(result.settings.problem, result.F, entrant.label, entrant.style)
        show_figure(figure, key="population")
