"""Figures of sweeps and maps. A point's custom data says which run it stands for."""

from collections.abc import Callable, Mapping
from typing import Any

import numpy as np
import pandas as pd
import plotly.graph_objects as go
from numpy.typing import ArrayLike
from plotly.colors import sample_colorscale

from moiff.arrays import Floats
from moiff.indicators import INDICATORS
from moiff.runs.settings import RunSettings
from moiff.studies.statistics import quartiles
from moiff.studies.tuning.effects import Effect
from moiff.studies.tuning.grid import BASELINE, Grid
from moiff.studies.tuning.ranges import Range
from moiff.ui.compare.figures import add_band, score_axis, shown
from moiff.ui.theme import NEUTRAL, style_of, styled

# Viridis without its ends, which would vanish on a black or a white page.
SHADES = sample_colorscale("Viridis", np.linspace(0.15, 0.92, 9))
_DEFAULT_LINE = {"color": NEUTRAL, "dash": "dot", "width": 1.5}


def sweep(runs: pd.DataFrame, swept: Range, effect: Effect, measure: str, height: int) -> go.Figure:
    """The final score against a parameter's value. A dot's custom data is its row in `runs`."""
    own, figure = runs[runs["group"] != BASELINE], go.Figure()
    algorithm, values = own["setting"].iloc[0], effect.values
    style, place = style_of(algorithm.name), _placer(swept, values)
    median = {"x": place(values), "y": effect.median, "name": shown(algorithm.name)}
    if swept.options:
        marker = {"symbol": "line-ew", "size": 28, "line": style.line(3)}
        figure.add_scatter(**median, mode="markers", marker=marker, hoverinfo="skip")
    else:
        add_band(figure, place(values), effect.low, effect.high, style.faint(0.18))
        figure.add_scatter(**median, mode="lines", line=style.line(), hoverinfo="skip")
    figure.add_scatter(
        x=place(own["x"]),
        y=own[measure],
        customdata=[[row] for row in own.index],
        text=[
            f"{swept.text(x)}, seed {seed}" for x, seed in zip(own["x"], own["seed"], strict=True)
        ],
        mode="markers",
        marker={"color": style.faint(0.65), "size": 7},
        showlegend=False,
        hovertemplate=swept.symbol + " = %{text}: %{y:.4g}<extra></extra>",
    )
    ends = place([values[0], values[-1]]) + np.array([-0.4, 0.4]) * bool(swept.options)
    baselines = runs[runs["group"] == BASELINE].groupby("algorithm", sort=False)[measure]
    add_baselines(figure, {label: quartiles(scores)[1] for label, scores in baselines}, ends)
    default = place([swept.default])[0]
    figure.add_vline(default, line=_DEFAULT_LINE)
    figure.add_annotation(
        x=default, y=1, yref="paper", text=" default", xanchor="left", showarrow=False
    )
    axis: dict[str, Any] = {"title": swept.symbol}
    if swept.options or swept.declared.log:
        axis |= {"tickvals": place(values), "ticktext": [swept.text(x) for x in values]}
    figure.update_layout(xaxis=axis, yaxis=score_axis(measure, runs), hovermode="closest")
    return styled(figure, height=height)


def _placer(swept: Range, values: list[float]) -> Callable[[ArrayLike], Floats]:
    """From values to their places on an axis. Those of a logarithmic range are evenly spaced."""
    if swept.declared.log:
        return lambda x: np.interp(np.asarray(x, float), values, range(len(values)))
    return lambda x: np.asarray(x, float)


def add_baselines(figure: go.Figure, scores: Mapping[str, float], ends: ArrayLike) -> None:
    """A level line for each label. The names stand in the legend, where they cannot overlap."""
    for label, score in scores.items():
        line = style_of(label.split(":")[0]).line(1.5)
        figure.add_scatter(
            x=ends, y=[score] * 2, name=shown(label), mode="lines", line=line, hoverinfo="skip"
        )


def curves_by_value(medians: pd.DataFrame, swept: Range, measure: str, height: int) -> go.Figure:
    """Each value's median convergence curve. The default's is the thick one."""
    figure, curves = go.Figure(), medians.groupby("x")
    colors = sample_colorscale(SHADES, np.linspace(0, 1, len(curves)))
    for (x, curve), color in zip(curves, colors, strict=True):
        figure.add_scatter(
            x=curve["n_evals"],
            y=curve[measure],
            name=swept.text(x),
            mode="lines",
            line={"color": color, "width": 3.5 if x == swept.default else 1.5},
            hovertemplate=f"{swept.symbol} = {swept.text(x)}: %{{y:.4g}}<extra></extra>",
        )
    figure.update_layout(xaxis_title="Evaluations", yaxis=score_axis(measure, medians))
    legend = {"orientation": "v", "x": 1.02, "y": 1, "yanchor": "top", "title": swept.symbol}
    return styled(figure, height=height).update_layout(legend=legend)


def mode_strips(runs: pd.DataFrame, swept: Range, base: RunSettings) -> go.Figure:
    """A strip for each run, stacked by value. `runs` has a column `modes`."""
    runs = runs.sort_values(["x", "seed"]).reset_index(drop=True)
    strips, style = np.vstack(list(runs["modes"])), style_of(base.algorithm.name)
    step = base.max_evals / strips.shape[1]
    heat = go.Heatmap(
        z=strips, x0=step / 2, dx=step, zmin=0, zmax=1, showscale=False, hoverinfo="skip"
    )
    figure = go.Figure(heat.update(colorscale=[[0, style.faint(0.12)], [1, style.color]]))
    rows = runs.groupby("x").indices
    for own in list(rows.values())[1:]:
        figure.add_hline(own[0] - 0.5, line={"color": NEUTRAL, "width": 1})
    figure.update_yaxes(
        title=swept.symbol,
        tickvals=[own.mean() for own in rows.values()],
        ticktext=[f"{value:g}" for value in rows],
        showgrid=False,
    )
    title = "Evaluations. A strip is a run: solid in subspace mode, faint in full-space mode."
    return styled(figure.update_xaxes(title=title), height=190).update_layout(margin_t=0)


def heat_map(cells: pd.DataFrame, grid: Grid, measure: str) -> go.Figure:
    """Brighter is better. Cells are evenly spaced, whatever the gaps between their values."""
    across, up = grid.ranges
    xs, ys = across.spread(grid.count), up.spread(grid.count)
    cells = cells.assign(column=cells["x"].map(xs.index), row=cells["y"].map(ys.index))
    figure = go.Figure(_heat(cells, len(xs), len(ys), measure))
    look = {"size": 13, "color": "white", "line": {"color": "black", "width": 1.5}}
    marks = {
        "the best": (cells[cells["best"]], look | {"symbol": "star", "size": 19}),
        "cannot be told from the best": (cells[cells["close"] & ~cells["best"]], look),
    }
    for name, (marked, marker) in marks.items():
        places = {"x": marked["column"], "y": marked["row"]}
        figure.add_scatter(**places, name=name, mode="markers", marker=marker, hoverinfo="skip")
    # A heat map reports no clicks, so each cell gets an unseen point.
    figure.add_scatter(
        x=cells["column"],
        y=cells["row"],
        customdata=cells[["x", "y"]].to_numpy().tolist(),
        text=[
            f"{across.symbol} = {across.text(x)}, {up.symbol} = {up.text(y)}: {mean:.4g}"
            for x, y, mean in cells[["x", "y", "mean"]].itertuples(index=False)
        ],
        mode="markers",
        marker={"color": "rgba(0,0,0,0)", "size": 10},
        showlegend=False,
        hovertemplate="%{text}<extra></extra>",
    )
    figure.update_layout(xaxis=_value_axis(across, xs), yaxis=_value_axis(up, ys))
    return styled(figure.update_layout(hovermode="closest", hoverdistance=-1), height=440)


def _heat(cells: pd.DataFrame, n_columns: int, n_rows: int, measure: str) -> go.Heatmap:
    """Colours go by rank, or a few bad cells would leave all the good ones alike."""
    ordered = np.sort(cells["mean"])
    z = np.full((n_rows, n_columns), np.nan)
    z[cells["row"], cells["column"]] = cells["mean"].rank() - 1
    ticks = np.unique(np.linspace(0, len(ordered) - 1, 6).astype(int))
    bar = {
        "title": {
            "text": f"{INDICATORS[measure].axis}, {cells['ruler'].iloc[0]} ruler",
            "side": "right",
        },
        "tickvals": ticks,
        "ticktext": [f"{score:.4g}" for score in ordered[ticks]],
        "thickness": 14,
    }
    reverse = INDICATORS[measure].lower_is_better
    return go.Heatmap(
        z=z, colorscale=SHADES, reversescale=reverse, colorbar=bar, xgap=2, ygap=2, hoverinfo="skip"
    )


def _value_axis(swept: Range, values: list[Any]) -> dict[str, Any]:
    return {
        "title": swept.symbol,
        "tickvals": list(range(len(values))),
        "ticktext": [swept.text(x) + " (default)" * (x == swept.default) for x in values],
        "range": [-0.5, len(values) - 0.5],
        "showgrid": False,
    }
