"""Figures that hold published numbers too."""

import pandas as pd
import plotly.graph_objects as go

from moiff.studies.names import MEASURES, algorithm_title, instance_title
from moiff.studies.paper.experiment import PLUS
from moiff.studies.paper.headline import PUBLISHED
from moiff.studies.paper.published import published, ruler_of
from moiff.studies.paper.shipped import only
from moiff.studies.paper.summary import column_title
from moiff.studies.statistics import INSTANCE
from moiff.ui.theme import NEUTRAL, style_of, styled


def rank_slopes(ranks: pd.DataFrame, measure: str) -> go.Figure:
    """A line an algorithm, through the columns of `headline.ranks_by_source`."""
    sources = [
        "As published" if each == PUBLISHED else f"Our runs,<br>{each} ruler" for each in ranks
    ]
    figure = go.Figure()
    for name, row in ranks.iterrows():
        style, is_subject = style_of(name), name == "moiff"
        figure.add_scatter(
            x=sources,
            y=list(row),
            name=column_title(name),
            mode="lines+markers+text" if is_subject else "lines+markers",
            texttemplate="<b>%{y:.2f}</b>",
            textposition=["middle left", *["top right"] * (len(row) - 2), "middle right"],
            textfont={"color": style.color, "size": 15},
            line=style.line(5 if is_subject else 2),
            marker={"symbol": style.marker, "size": 14 if is_subject else 9},
            hovertemplate="%{y:.2f}",
        )
    title = f"Mean rank by {MEASURES[measure].title} (1 is best)"
    figure.update_yaxes(title=title, range=[len(ranks) + 0.1, 0.9], dtick=1)
    figure.update_xaxes(range=[-0.4, len(sources) - 0.6], tickfont_size=14, tickangle=0)
    return styled(figure.update_layout(hovermode="x unified"), height=450)


def ours_against_published(cells: pd.DataFrame, ruler: str) -> go.Figure:
    """Rows of `findings.agreement` for IGD, all by one ruler."""
    means = cells[["mean", "paper_mean"]].to_numpy()
    ends = [means.min() / 1.5, means.max() * 1.5]
    figure = go.Figure()
    line = {"color": NEUTRAL, "width": 1}
    figure.add_scatter(x=ends, y=ends, mode="lines", line=line, showlegend=False, hoverinfo="skip")
    for name, own in cells.groupby("algorithm", sort=False):
        style = style_of(name)
        for agrees, marks in own.groupby("agrees"):
            figure.add_scatter(
                x=marks["paper_mean"],
                y=marks["mean"],
                text=[instance_title(*each) for each in marks[INSTANCE].itertuples(index=False)],
                name=column_title(name),
                legendgroup=name,
                showlegend=bool(agrees or not own["agrees"].any()),
                mode="markers",
                marker={
                    "color": style.color,
                    "symbol": style.marker if agrees else f"{style.marker}-open",
                    "size": 6 if agrees else 10,
                },
                hovertemplate="%{text}<br>ours %{y:.3g}, published %{x:.3g}",
            )
    figure.update_xaxes(title="Published mean IGD (lower is better)", type="log", dtick=1)
    figure.update_yaxes(title=f"Our mean IGD, {ruler} ruler", type="log", dtick=1)
    return styled(figure.update_layout(showlegend=True), height=400)


def add_published(
    figure: go.Figure, problem: str, n_obj: int, measure: str, ruler: str, x: float | None = None
) -> go.Figure:
    """A star for each published mean that appears to use this ruler: at `x`, or on its box."""
    for cell in only(published(measure), problem=problem, n_obj=n_obj).itertuples():
        if ruler_of(cell.algorithm) == ruler:
            name, color = column_title(cell.algorithm), style_of(cell.algorithm).color
            figure.add_scatter(
                x=[name if x is None else x],
                y=[cell.paper_mean],
                name=f"{name}, published",
                mode="markers",
                marker={"symbol": "star-open", "size": 15, "color": color, "line_width": 1.5},
                showlegend=False,
            )
    return figure


def with_plus_marked(figure: go.Figure) -> go.Figure:
    """Wherever MOIFF+ stands among the paper's algorithms, it says that it is ours."""
    return figure.for_each_trace(
        lambda trace: trace.update(name=column_title(PLUS)),
        selector={"name": algorithm_title(PLUS)},
    )
