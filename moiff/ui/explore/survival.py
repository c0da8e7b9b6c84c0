"""The share of children that survive, over a run: by operator and by search mode."""

import numpy as np
import plotly.graph_objects as go

from moiff.algorithms.moiff.search_mode import FULL_SPACE
from moiff.runs.settings import RunSettings
from moiff.runs.trace import Trace
from moiff.ui.charts import show_chart
from moiff.ui.theme import styled

_OPERATORS = {
    "optimisation_survival": ("soil optimisation", "#1f83d0", "circle"),
    "fusion_survival": ("soil fusion", "#e0620d", "diamond"),
}
_MOST_POINTS = 60


def show_survival(settings: RunSettings, trace: Trace) -> None:
    """The chart of children's survival, for a run whose notes tell it."""
    if "fusion_survival" in trace.notes and len(trace.n_evals) > 1:
        problem = settings.problem
        show_chart(
            survival_figure(trace),
            key="survival",
            caption=f"Children that survive: {settings.algorithm.title} on {problem.name}, "
            f"M = {problem.n_obj}, N = {settings.pop_size}, seed {settings.seed}",
            note="The share of children that outlive the selection right after their birth. "
            "The legend gives the mean over the run.",
        )


def survival_figure(trace: Trace) -> go.Figure:
    """Each point is a mean over a stretch of iterations. The legend has the whole run's."""
    n = len(trace.n_evals)
    full_space = np.array(trace.notes["variable"][:n]) == FULL_SPACE
    stretch = np.arange(n) // max(1, -(-n // _MOST_POINTS))
    figure = go.Figure()
    for note, (operator, color, symbol) in _OPERATORS.items():
        shares = np.array(trace.notes[note][:n])
        for mode, in_mode in (("full space", full_space), ("subspace", ~full_space)):
            iterations = np.flatnonzero(in_mode & np.isfinite(shares))
            if len(iterations) == 0:
                continue
            groups = np.split(iterations, np.flatnonzero(np.diff(stretch[iterations])) + 1)
            solid = mode == "full space"
            figure.add_scatter(
                x=[group.mean() for group in groups],
                y=[shares[group].mean() for group in groups],
                name=f"{operator}, {mode}: {shares[iterations].mean():.1%}",
                mode="lines+markers",
                line={"color": color, "width": 1.5, "dash": "solid" if solid else "dot"},
                marker={"symbol": symbol if solid else f"{symbol}-open", "size": 6},
            )
    figure.update_xaxes(title="iteration")
    figure.update_yaxes(title="children that survive", tickformat=".0%", rangemode="tozero")
    return styled(figure.update_layout(showlegend=True), height=320)
