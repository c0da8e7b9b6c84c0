"""Figures of many runs. Each is a plain function of a DataFrame, and names its ruler."""

import html
from collections.abc import Callable, Sequence
from dataclasses import replace
from itertools import cycle

import numpy as np
import pandas as pd
import plotly.graph_objects as go

from moiff.arrays import Floats
from moiff.studies.names import MEASURES, algorithm_title, is_imported
from moiff.studies.statistics import MeanRanks, algorithms_in, quartiles
from moiff.ui.theme import NEUTRAL, PIN_STYLES, Style, style_of, styled

_VARIANT_LOOKS = (
    ("dash", "diamond-open"),
    ("dot", "square-open"),
    ("dashdot", "triangle-up-open"),
    ("longdash", "circle-open"),
)
# Scores that span more than this factor get a logarithmic axis.
_WIDE = 8


def styles_of(labels: Sequence[str]) -> dict[str, Style]:
    """Further settings of an algorithm keep its colour, with another dash and marker."""
    styles: dict[str, Style] = {}
    spare = cycle(PIN_STYLES)
    for label in labels:
        if is_imported(label):
            styles[label] = next(spare)
            continue
        name = label.split(":")[0]
        earlier = sum(other.split(":")[0] == name for other in styles)
        dash, marker = _VARIANT_LOOKS[(earlier - 1) % len(_VARIANT_LOOKS)]
        style = style_of(name)
        styles[label] = replace(style, dash=dash, marker=marker) if earlier else style
    return styles


def shown(label: str) -> str:
    """Plotly reads some HTML in its labels."""
    return html.escape(algorithm_title(label), quote=False)


def score_axis(measure: str, scores: pd.DataFrame) -> dict[str, object]:
    """The options of an axis for this measure. `scores` may have a column `ruler`."""
    title = MEASURES[measure].axis
    if measure != "seconds" and "ruler" in scores and len(scores):
        title += f", {scores['ruler'].iloc[0]} ruler"
    values = scores[measure][np.isfinite(scores[measure].astype(float))]
    wide = MEASURES[measure].log_scale and len(values) and values.max() > _WIDE * values.min() > 0
    if not wide:
        return {"title": title}
    low, high = np.log10([values.min(), values.max()])
    steps = (1, 2, 5) if high - low < 3 else (1,)
    ticks = [step * 10.0**power for power in range(int(low) - 1, int(high) + 2) for step in steps]
    return {"title": title, "type": "log", "tickvals": ticks, "ticktext": [f"{t:g}" for t in ticks]}


def add_band(figure: go.Figure, x: Floats, low: Floats, high: Floats, color: str) -> None:
    known = np.isfinite(low) & np.isfinite(high)
    x, low, high = x[known], low[known], high[known]
    figure.add_scatter(
        x=np.r_[x, x[::-1]],
        y=np.r_[low, high[::-1]],
        mode="none",
        fill="toself",
        fillcolor=color,
        hoverinfo="skip",
        showlegend=False,
    )


def box_plot(runs: pd.DataFrame, measure: str) -> go.Figure:
    """The runs of one instance: a box for each algorithm, and a dot for each seed."""
    figure = go.Figure()
    for label, style in styles_of(algorithms_in(runs)).items():
        own = runs[runs["algorithm"] == label]
        figure.add_box(
            y=own[measure],
            name=shown(label),
            customdata=own["seed"],
            boxpoints="all",
            pointpos=0,
            jitter=0.5,
            hoveron="points",
            marker={"color": style.color, "symbol": style.marker},
            fillcolor=style.faint(0.12),
            line_width=1.5,
            hovertemplate="seed %{customdata}: %{y:.4g}<extra></extra>",
        )
    figure.update_layout(showlegend=False, yaxis=score_axis(measure, runs))
    return styled(figure, height=420)


def convergence(curves: pd.DataFrame, measure: str) -> go.Figure:
    """Each algorithm's median over seeds, in a band from the first to the third quartile.

    `curves` has a row a checkpoint: algorithm, seed, n_evals and the measure.
    """
    figure = go.Figure()
    for label, style in styles_of(algorithms_in(curves)).items():
        own = curves[curves["algorithm"] == label]
        by_seed = own.pivot_table(measure, "seed", "n_evals", aggfunc="first")
        x, (low, median, high) = by_seed.columns.to_numpy(), quartiles(by_seed)
        add_band(figure, x, low, high, style.faint(0.16))
        figure.add_scatter(x=x, y=median, name=shown(label), mode="lines", line=style.line())
    figure.update_layout(xaxis_title="Evaluations", yaxis=score_axis(measure, curves))
    return styled(figure.update_layout(hovermode="x unified", yaxis_hoverformat=".4g"), height=420)


def critical_difference(found: MeanRanks, title_of: Callable[[str], str] = shown) -> go.Figure:
    """Demšar's diagram: mean ranks on an axis, and bars under those that cannot be told apart."""
    ranks, groups, figure = found.ranks, found.groups, go.Figure()
    k, styles = len(ranks), styles_of(sorted(ranks.index))
    ends = [0.9, max(k, 1 + found.critical_difference) + 0.1]
    # The names are the ticks of a left and a right axis, for which Plotly makes room at any size.
    names: list[dict[float, str]] = [{}, {}]
    for place, (label, rank) in enumerate(ranks.items()):
        side = int(place >= k / 2)
        depth = 0.45 * len(groups) + 1 + (k - 1 - place if side else place)
        names[side][-depth] = f" {title_of(label)} {rank:.2f} "
        figure.add_scatter(
            x=[rank, rank, ends[side]],
            y=[0, -depth, -depth],
            yaxis="y2" if side else "y",
            mode="lines+markers",
            line={"color": styles[label].color, "width": 1.5},
            marker={"size": [11, 0, 0], "symbol": styles[label].marker, "opacity": 1},
        )
    for level, group in enumerate(groups, start=1):
        span = [ranks[group[0]] - 0.03, ranks[group[-1]] + 0.03]
        line = {"color": NEUTRAL, "width": 6}
        figure.add_scatter(x=span, y=[-0.45 * level] * 2, mode="lines", line=line)
    figure.add_scatter(
        x=[1, 1 + found.critical_difference],
        y=[0.6, 0.6],
        mode="lines+markers+text",
        text=[f"critical difference {found.critical_difference:.2f}", ""],
        textposition="top right",
        line={"color": NEUTRAL, "width": 2},
        marker={"symbol": "line-ns-open", "size": 9},
    )
    ticks = list(range(1, k + 1))
    figure.update_xaxes(
        title="Mean rank (1 is best)", range=ends, tickvals=ticks, side="top", showgrid=True
    )
    heights = [-0.45 * len(groups) - (k + 1) // 2 - 0.5, 1.6]
    shared = {"range": heights, "showgrid": False, "showline": False, "tickfont_size": 14}
    left, right = ({"tickvals": list(n), "ticktext": list(n.values()), **shared} for n in names)
    right |= {"overlaying": "y", "side": "right"}
    figure.update_layout(yaxis=left, yaxis2=right, showlegend=False, hovermode=False)
    return styled(figure, height=230 + 20 * k + 12 * len(groups))
