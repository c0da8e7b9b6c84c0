"""The end of a race: its final scores."""

from collections.abc import Mapping, Sequence

import streamlit as st

from moiff.files.scored_fronts import Scores
from moiff.indicators import INDICATORS, RULERS
from moiff.runs.settings import RunSettings
from moiff.ui.player.entrants import Entrant
from moiff.ui.shell import escape
from moiff.workers.race import Snapshot


def show_results(entrants: Sequence[Entrant], snapshot: Snapshot) -> None:
    results = snapshot.results
    finals = [(run.scores[-1].values, run.scores[-1].errors) for run in snapshot.runs if run.scores]
    columns = {
        "Algorithm": [escape(entrant.name) for entrant in entrants],
        **(score_columns(finals) if len(finals) == len(entrants) else {}),
        "Time": [f"{result.seconds:.2f}\xa0s" for result in results],
        "Evaluations": [f"{result.n_evals:,}" for result in results],
        "Solutions": [f"{len(r.F)}" + ", from the archive" * r.settings.archive for r in results],
    }
    st.table(columns, border="horizontal", hide_index=True)
    st.caption(" ".join(_remarks(snapshot, finals)))
    for entrant, result in zip(entrants, results, strict=True):
        if result.message:
            st.warning(escape(f"{entrant.label}: {result.message}"))


def score_columns(scores: Sequence[Scores], contest: bool = True) -> dict[str, list[str]]:
    """A column for each indicator that all sets have. In a `contest`, the best is in bold."""
    columns = {}
    for name, indicator in INDICATORS.items():
        if not all(name in values for values, _ in scores):
            continue
        # Scores that look the same are marked the same. If all do, none stands out.
        texts = [indicator.text(values[name]) for values, _ in scores]
        losses = [indicator.loss(float(text)) for text in texts]
        best = min(losses) if contest and len(set(losses)) > 1 else None
        columns[indicator.axis] = [
            (f"**{text}**" if loss == best else text)
            + (f" ±\xa0{indicator.text(errors[name])}" if name in errors else "")
            for text, loss, (_, errors) in zip(texts, losses, scores, strict=True)
        ]
    return columns


def zero_remarks(scores: Sequence[Scores]) -> list[str]:
    has_zero = any(values.get("hv") == 0 for values, _ in scores)
    return ["HV is 0 where no solution lies inside the reference box."] if has_zero else []


def _remarks(snapshot: Snapshot, finals: Sequence[Scores]) -> list[str]:
    settings, measure = snapshot.race.runs[0], snapshot.measure
    remarks = [
        f"N = {settings.pop_size}, seed {settings.seed}: one run each, so small gaps may be luck."
    ]
    if any(run.archive for run in snapshot.race.runs):
        remarks.append(
            "With the archive on, the scores are those of at most N solutions picked from the "
            "whole run, not those of the last population."
        )
    if measure and measure.ruler:
        name, note = measure.ruler.name, measure.ruler.note
        remarks.append(f"Ruler: **{name}**. {RULERS.get(name, '')} {escape(note)}")
        if measure.targets and measure.ruler.targets is not None:
            count = len(measure.ruler.targets)
            remarks.append(f"The {count} target points score {_spelt(measure.targets)}.")
    return [*remarks, *zero_remarks(finals), "Time is the processor's, for the search alone."]


def _spelt(values: Mapping[str, float]) -> str:
    *most, last = [f"{each.title} {each.text(values[name])}" for name, each in INDICATORS.items()]
    return f"{', '.join(most)} and {last}"


def describe_setting(settings: RunSettings) -> str:
    """What all runs of a race share."""
    problem = settings.problem
    return (
        f"{problem.title}, M = {problem.n_obj}, N = {settings.pop_size}, "
        f"{settings.max_evals:,} evaluations, seed {settings.seed}."
    )
