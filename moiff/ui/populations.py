"""A set of solutions that stands still, as a Plotly figure."""

import html

import numpy as np
import plotly.graph_objects as go

from moiff.arrays import Floats
from moiff.problems.problem import Problem
from moiff.ui.theme import NEUTRAL, Style, styled

_FRONT_POINTS = 1500


def population_figure(problem: Problem, F: Floats, name: str, style: Style) -> go.Figure:
    """A scatter over the true front for up to three objectives; else parallel coordinates."""
    # Plotly reads some HTML in its labels.
    axes = [html.escape(each, quote=False) for each in problem.objective_names]
    draw = _scatter if problem.n_obj <= 3 else _parallel
    figure = draw(problem, F, axes, html.escape(name, quote=False), style)
    return styled(figure.update_layout(showlegend=True), height=460)


def _scatter(problem: Problem, F: Floats, axes: list[str], name: str, style: Style) -> go.Figure:
    flat = problem.n_obj == 2
    kind, figure = go.Scatter if flat else go.Scatter3d, go.Figure()

    def add(points: Floats, **options: object) -> None:
        figure.add_trace(
            kind(**dict(zip("xyz", points.T, strict=False)), mode="markers", **options)
        )

    if problem.has_front:
        front = problem.front()
        sample = np.random.default_rng(0).permutation(len(front))[:_FRONT_POINTS]
        marker = {"color": NEUTRAL, "size": 3 if flat else 1.5, "opacity": 0.45}
        add(front[sample], name="true front", marker=marker, hoverinfo="skip")
    add(F, name=name, marker={"color": style.color, "size": 8 if flat else 4})
    if flat:
        return figure.update_layout(xaxis_title=axes[0], yaxis_title=axes[1])
    scene = {f"{axis}axis": {"title": title} for axis, title in zip("xyz", axes, strict=True)}
    return figure.update_layout(scene=scene | {"aspectmode": "cube"})


def _parallel(problem: Problem, F: Floats, axes: list[str], name: str, style: Style) -> go.Figure:
    """Lines in raw objectives, or scaled to the set's range where their sizes differ widely."""
    sizes = np.abs(F).max(axis=0)
    scaled = not problem.has_front and sizes.max() > 30 * sizes.min()
    heights = (F - F.min(axis=0)) / np.maximum(np.ptp(F, axis=0), 1e-300) if scaled else F
    positions = np.arange(problem.n_obj, dtype=float)
    figure = go.Figure()
    if problem.has_front:
        front = problem.front()
        figure.add_scatter(
            x=np.r_[positions, positions[::-1]],
            y=np.r_[front.max(axis=0), front.min(axis=0)[::-1]],
            name="range of the true front",
            mode="none",
            fill="toself",
            fillcolor=Style(NEUTRAL, "solid", "circle").faint(0.18),
            hoverinfo="skip",
        )
    figure.add_scatter(
        x=_one_path(np.broadcast_to(positions, F.shape)),
        y=_one_path(heights),
        customdata=_one_path(F),
        name=name,
        mode="lines",
        line={"color": style.faint(0.55), "width": 1},
        hovertemplate="%{customdata:.4g}<extra></extra>",
    )
    figure.update_xaxes(title="objective", tickvals=positions, ticktext=axes, showgrid=True)
    return figure.update_yaxes(title="share of the set's range" if scaled else "value")


def _one_path(rows: Floats) -> Floats:
    """All rows as one trace, with gaps between them: far faster than a trace each."""
    return np.column_stack([rows, np.full(len(rows), np.nan)]).ravel()
