"""Figures of sweeps and maps. A point's custom data says which run it stands for."""

from collections.abc import Mapping
from typing import Any

import numpy as np
import pandas as pd
import plotly.graph_objects as go
from plotly.colors import sample_colorscale
from plotly.subplots import make_subplots

from moiff.studies.names import MEASURES
from moiff.studies.statistics import LEVEL, quartiles
from moiff.studies.tuning.grid import BASELINE, Grid
from moiff.studies.tuning.ranges import Range
from moiff.ui.compare.figures import add_band, score_axis, shown
from moiff.ui.theme import NEUTRAL, style_of, styled

# Viridis without its ends, which would vanish on a black or a white page.
SHADES = sample_colorscale("Viridis", np.linspace(0.15, 0.92, 9))
_DEFAULT_LINE = {"color": NEUTRAL, "dash": "dot", "width": 1.5}


def sweep(frame: pd.DataFrame, swept: Range, measure: str, height: int) -> go.Figure:
    """The final score against a parameter's value, with the baselines' medians as lines."""
    figure = go.Figure(_swept_traces(frame[frame["group"] != BASELINE], swept, measure))
    for name, runs in frame[frame["group"] == BASELINE].groupby("algorithm", sort=False):
        figure.add_scatter(
            x=[swept.low, swept.high],
            y=[quartiles(runs[measure])[1]] * 2,
            name=shown(name),
            mode="lines",
            line=style_of(name).line(1.5),
            hoverinfo="skip",
        )
    figure.add_vline(swept.default, line=_DEFAULT_LINE)
    figure.add_annotation(
        x=swept.default, y=1, yref="paper", text=" default", xanchor="left", showarrow=False
    )
    figure.update_layout(xaxis_title=swept.declared.symbol, yaxis=score_axis(measure, frame))
    return styled(figure.update_layout(hovermode="closest"), height=height)


def _swept_traces(runs: pd.DataFrame, swept: Range, measure: str) -> Any:
    style, figure = style_of(runs["algorithm"].iloc[0]), go.Figure()
    by_value = {x: quartiles(scores) for x, scores in runs.groupby("x")[measure]}
    values, (low, median, high) = np.array(list(by_value)), np.array(list(by_value.values())).T
    add_band(figure, values, low, high, style.faint(0.18))
    name, symbol = shown(runs["algorithm"].iloc[0]), swept.declared.symbol
    figure.add_scatter(
        x=values, y=median, name=name, mode="lines", line=style.line(), hoverinfo="skip"
    )
    figure.add_scatter(
        x=runs["x"],
        y=runs[measure],
        customdata=runs[["group", "x", "seed"]].to_numpy().tolist(),
        mode="markers",
        marker={"color": style.faint(0.65), "size": 7},
        showlegend=False,
        hovertemplate=symbol + " = %{x}, seed %{customdata[2]}: %{y:.4g}<extra></extra>",
    )
    return figure.data


def curves_by_value(curves: pd.DataFrame, swept: Range, measure: str, height: int) -> go.Figure:
    """Each value's median convergence curve. The default's is the thick one."""
    figure, symbol = go.Figure(), swept.declared.symbol
    medians = curves.groupby(["x", "n_evals"])[measure].median()
    for value, curve in medians.groupby("x"):
        share = np.clip((value - swept.low) / (swept.high - swept.low or 1), 0, 1)
        color = sample_colorscale(SHADES, [share])[0]
        figure.add_scatter(
            x=curve.index.get_level_values("n_evals"),
            y=curve,
            mode="lines",
            line={"color": color, "width": 3.5 if value == swept.default else 1.5},
            hovertemplate=f"{symbol} = {value:g}: %{{y:.4g}}<extra></extra>",
        )
    bar = {"title": symbol, "thickness": 12}
    scale = {"colorscale": SHADES, "cmin": swept.low, "cmax": swept.high, "colorbar": bar}
    figure.add_scatter(x=[None], y=[None], mode="markers", marker={"color": [swept.low], **scale})
    figure.update_layout(
        showlegend=False, xaxis_title="Evaluations", yaxis=score_axis(measure, curves)
    )
    return styled(figure, height=height)


def mode_strips(runs: pd.DataFrame, swept: Range, max_evals: int) -> go.Figure:
    """A strip for each run, stacked by value. `runs` has a column `modes`."""
    runs = runs.sort_values(["x", "seed"]).reset_index(drop=True)
    strips, style = np.vstack(list(runs["modes"])), style_of(runs["algorithm"].iloc[0])
    step = max_evals / strips.shape[1]
    heat = go.Heatmap(
        z=strips, x0=step / 2, dx=step, zmin=0, zmax=1, showscale=False, hoverinfo="skip"
    )
    figure = go.Figure(heat.update(colorscale=[[0, style.faint(0.12)], [1, style.color]]))
    rows = runs.groupby("x").indices
    for own in list(rows.values())[1:]:
        figure.add_hline(own[0] - 0.5, line={"color": NEUTRAL, "width": 1})
    figure.update_yaxes(
        title=swept.declared.symbol,
        tickvals=[own.mean() for own in rows.values()],
        ticktext=[f"{value:g}" for value in rows],
        showgrid=False,
    )
    title = "Evaluations. A strip is a run: solid in subspace mode, faint in full-space mode."
    return styled(figure.update_xaxes(title=title), height=190).update_layout(margin_t=0)


def glance(
    frame: pd.DataFrame,
    ranges: Mapping[str, Range],
    effects: pd.DataFrame,
    measure: str,
    across: int,
) -> go.Figure:
    """A small sweep for each parameter, in the order of `effects`, on one scale."""
    across = min(across, len(effects))
    down = -(-len(effects) // across)
    titles = [_glance_title(ranges[name], effect) for name, effect in effects.iterrows()]
    figure = make_subplots(
        down,
        across,
        shared_yaxes="all",
        subplot_titles=titles,
        horizontal_spacing=0.03,
        vertical_spacing=0.36 / down,
    )
    for index, name in enumerate(effects.index):
        row, column = index // across + 1, index % across + 1
        traces = _swept_traces(frame[frame["group"] == name], ranges[name], measure)
        figure.add_traces(traces, row, column)
        figure.add_vline(ranges[name].default, row, column, line=_DEFAULT_LINE)
    axis = score_axis(measure, frame)
    title = {"text": axis.pop("title"), "textangle": -90, "showarrow": False, "xshift": -62}
    figure.update_yaxes(**axis).add_annotation(x=0, y=0.5, xref="paper", yref="paper", **title)
    figure.update_annotations(font_size=14).update_layout(showlegend=False, hovermode="closest")
    return styled(figure, height=60 + 195 * down).update_layout(margin_l=70)


def _glance_title(swept: Range, effect: pd.Series) -> str:
    name = f"<b>{swept.declared.symbol}</b>"
    if not np.isfinite(effect["ratio"]):
        return name
    size = f"{effect['ratio']:,.{0 if effect['ratio'] >= 10 else 1}f} × the noise"
    return f"{name}: {size}{'' if effect['p'] < LEVEL else ', may be luck'}"


def heat_map(cells: pd.DataFrame, grid: Grid, measure: str) -> go.Figure:
    """Brighter is better. Cells are evenly spaced, whatever the gaps between their values."""
    across, up = grid.ranges
    points = pd.DataFrame(grid.points)
    xs, ys = sorted(set(points["x"])), sorted(set(points["y"]))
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
    names = (
        f"{across.declared.symbol} = %{{customdata[0]}}, {up.declared.symbol} = %{{customdata[1]}}"
    )
    figure.add_scatter(
        x=cells["column"],
        y=cells["row"],
        customdata=cells[["x", "y"]].to_numpy().tolist(),
        text=[f"{mean:.4g}" for mean in cells["mean"]],
        mode="markers",
        marker={"color": "rgba(0,0,0,0)", "size": 10},
        showlegend=False,
        hovertemplate=names + ": %{text}<extra></extra>",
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
            "text": f"{MEASURES[measure].axis}, {cells['ruler'].iloc[0]} ruler",
            "side": "right",
        },
        "tickvals": ticks,
        "ticktext": [f"{score:.4g}" for score in ordered[ticks]],
        "thickness": 14,
    }
    reverse = MEASURES[measure].lower_is_better
    return go.Heatmap(
        z=z, colorscale=SHADES, reversescale=reverse, colorbar=bar, xgap=2, ygap=2, hoverinfo="skip"
    )


def _value_axis(swept: Range, values: list[Any]) -> dict[str, Any]:
    return {
        "title": swept.declared.symbol,
        "tickvals": list(range(len(values))),
        "ticktext": [f"{v:g} (default)" if v == swept.default else f"{v:g}" for v in values],
        "range": [-0.5, len(values) - 0.5],
        "showgrid": False,
    }
