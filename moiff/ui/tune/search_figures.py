"""Figures of a search: its history, what mattered, its trials, and the check on fresh seeds."""

from collections.abc import Sequence

import numpy as np
import pandas as pd
import plotly.graph_objects as go
from plotly.colors import sample_colorscale

from moiff.indicators import INDICATORS
from moiff.studies.tuning.search import Findings, ParameterSearch
from moiff.studies.tuning.verdict import DEFAULTS, TUNED
from moiff.ui.compare.figures import score_axis, shown
from moiff.ui.theme import NEUTRAL, style_of, styled
from moiff.ui.tune.figures import SHADES, add_baselines

_HEIGHT = 270


def _titled(figure: go.Figure, title: str) -> go.Figure:
    figure.update_layout(title={"text": title, "font_size": 14}, showlegend=False)
    return styled(figure, height=_HEIGHT)


def _axis(search: ParameterSearch, scores: Sequence[float]) -> dict[str, object]:
    return score_axis(search.measure, pd.DataFrame({search.measure: scores}))


def history(search: ParameterSearch, found: Findings) -> go.Figure:
    """Each trial's score, and the best so far. A point's custom data is its trial's index."""
    trials = found.trials
    scores, style = [trial.score for trial in trials], style_of(search.base.algorithm.name)
    better = np.minimum if INDICATORS[search.measure].lower_is_better else np.maximum
    numbers, figure = np.arange(1, len(trials) + 1), go.Figure()
    line = style.line() | {"shape": "hv"}
    figure.add_scatter(
        x=numbers, y=better.accumulate(scores), mode="lines", line=line, hoverinfo="skip"
    )
    figure.add_scatter(
        x=numbers,
        y=scores,
        customdata=[[index] for index in range(len(trials))],
        text=[
            ", ".join(f"{each.symbol} = {each.text(values[each.name])}" for each in search.ranges)
            for values, _ in trials
        ],
        mode="markers",
        marker={"color": NEUTRAL, "size": 7},
        hovertemplate="%{y:.4g}<br>%{text}<extra></extra>",
    )
    figure.update_traces(showlegend=False)
    add_baselines(figure, found.baselines, [1, max(2, len(trials))])
    figure.update_layout(
        xaxis_title="Trial (the first has the defaults), and the best so far",
        yaxis=_axis(search, [*scores, *found.baselines.values()]),
    )
    return styled(figure.update_layout(hovermode="closest"), height=_HEIGHT)


def importances(search: ParameterSearch, found: Findings) -> go.Figure:
    symbols = {each.name: each.symbol for each in search.ranges}
    shares, color = found.importances, style_of(search.base.algorithm.name).color
    figure = go.Figure()
    names = [symbols[name] for name in shares]
    figure.add_bar(x=list(shares.values()), y=names, orientation="h", marker_color=color)
    figure.update_xaxes(title="Importance, roughly (PED-ANOVA)", tickformat=".0%")
    return _titled(
        figure.update_yaxes(autorange="reversed", dtick=1), "What set the best trials apart"
    )


def fresh_seeds(search: ParameterSearch, found: Findings) -> go.Figure:
    colors = {DEFAULTS: NEUTRAL, TUNED: style_of(search.base.algorithm.name).color}
    colors |= {label: style_of(label.split(":")[0]).color for label in found.baselines}
    figure = go.Figure()
    for name, color in colors.items():
        box = {"boxpoints": "all", "pointpos": 0, "marker_color": color, "line_width": 1.5}
        figure.add_box(y=found.fresh_scores[name], name=shown(name), **box)
    everything = [score for scores in found.fresh_scores.values() for score in scores]
    return _titled(figure.update_layout(yaxis=_axis(search, everything)), "On fresh seeds")


def parallel(search: ParameterSearch, found: Findings) -> go.Figure:
    """A line for each trial through its parameters. Better ones are brighter, and on top."""
    ranges, measure, figure = search.ranges, INDICATORS[search.measure], go.Figure()
    ordered = sorted(found.trials, key=lambda trial: -measure.loss(trial.score))
    merits = np.linspace(0, 1, len(ordered))
    for trial, merit, color in zip(ordered, merits, sample_colorscale(SHADES, merits), strict=True):
        heights = [(trial.values[r.name] - r.low) / (r.high - r.low or 1) for r in ranges]
        figure.add_scatter(
            y=[*heights, merit],
            text=[*(r.text(trial.values[r.name]) for r in ranges), f"{trial.score:.4g}"],
            mode="lines",
            line={"color": color, "width": 4 if trial is ordered[-1] else 1.2},
            opacity=0.35 + 0.65 * merit,
            hovertemplate="%{text}<extra></extra>",
        )
    ends = [(r.text(r.low), r.text(r.high)) for r in ranges]
    ends.append((f"{ordered[0].score:.4g}", f"{ordered[-1].score:.4g}"))
    for x, (low, high) in enumerate(ends):
        figure.add_annotation(x=x, y=0, text=low, yanchor="top", showarrow=False)
        figure.add_annotation(x=x, y=1, text=high, yanchor="bottom", showarrow=False)
    names = [*(each.symbol for each in ranges), f"{measure.title}, by rank"]
    figure.update_xaxes(tickvals=list(range(len(names))), ticktext=names, showgrid=True)
    figure.update_xaxes(range=[-0.2, len(ranges) + 0.3]).update_yaxes(
        visible=False, range=[-0.15, 1.15]
    )
    return _titled(figure, "Every trial: the brighter the better, and the best is thick")
