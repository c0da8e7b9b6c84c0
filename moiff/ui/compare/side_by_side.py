"""Final populations side by side, on the same axes."""

import html
from collections.abc import Mapping

import numpy as np
import pandas as pd
import plotly.graph_objects as go
import streamlit as st

from moiff.arrays import Floats
from moiff.problems import Problem
from moiff.studies.names import MEASURES, algorithm_title, is_imported
from moiff.studies.statistics import INSTANCE
from moiff.ui.charts import show_chart
from moiff.ui.compare.figures import styles_of
from moiff.ui.compare.results import Results
from moiff.ui.many_runs import watch
from moiff.ui.populations import population_figure
from moiff.ui.shell import escape
from moiff.ui.theme import Style, styled

# Browsers allow about 16 WebGL figures at once, and each 3-D one is such a figure.
_MOST_PANELS = 12


def show_side_by_side(results: Results, runs: pd.DataFrame, sets: Mapping[int, Floats]) -> None:
    """A panel for each row of `runs`, which are of one instance."""
    study, measure = results.study, MEASURES[results.measure]
    problem = study.instance(*runs[INSTANCE].iloc[0]).problem
    styles = styles_of(list(runs["algorithm"]))
    everything = np.vstack([*sets.values(), *([problem.front()] if problem.has_front else [])])
    across = len(runs) if len(runs) <= 4 else 3
    for place, (run, row) in enumerate(runs.head(_MOST_PANELS).iterrows()):
        if place % across == 0:
            columns = st.columns(across, gap="small")
        with columns[place % across]:
            title, is_ours = algorithm_title(row["algorithm"]), not is_imported(row["algorithm"])
            score = f"{measure.title} {measure.text(row[measure.name])}"
            which = f"{'seed' if is_ours else 'run'} {row['seed']}"
            with st.container(horizontal=True, vertical_alignment="center", wrap=False):
                st.markdown(f"**{escape(title)}**  \n{which}, {score}", width="content")
                if is_ours and watch_button(f"watch-{place}"):
                    watch(study.settings(run), row["ruler"])
            if len(sets[run]):
                figure = panel(problem, sets[run], styles[row["algorithm"]], everything)
                grey = " Grey shows the true front." * problem.has_front
                text = f"Final solutions of {title}: {score}.{grey}"
                caption = results.caption(text, runs.loc[[run]])
                show_chart(figure, key=f"population-{place + 1}", caption=caption)
            else:
                st.caption("Nothing feasible was found.")
    if len(runs) > _MOST_PANELS:
        st.caption(f"Only the first {_MOST_PANELS} algorithms are shown.")


def watch_button(key: str) -> bool:
    icon, meaning = ":material/play_arrow:", "Play this run in Explore."
    return st.button("Watch", key=key, icon=icon, type="tertiary", help=meaning)


def panel(problem: Problem, F: Floats, style: Style, everything: Floats) -> go.Figure:
    """One population, on axes that hold all rows of `everything`."""
    low, span = everything.min(axis=0), np.ptp(everything, axis=0)
    span[span == 0] = 1
    ranges = np.column_stack([low - 0.04 * span, low + 1.04 * span])
    if problem.n_obj > 3 and not problem.has_front:
        figure = _scaled_lines(problem, (F - low) / span, style)
    else:
        figure = population_figure(problem, F, "", style)
        if problem.n_obj == 2:
            figure.update_layout(xaxis_range=ranges[0], yaxis_range=ranges[1])
        elif problem.n_obj == 3:
            axes = {f"{name}axis": {"range": r} for name, r in zip("xyz", ranges, strict=True)}
            figure.update_layout(scene=axes | {"camera": {"eye": {"x": 1.7, "y": 1.7, "z": 1.2}}})
        else:
            figure.update_yaxes(range=[ranges.min(), ranges.max()])
    return figure.update_layout(height=300, showlegend=False, margin={"t": 10, "l": 0, "r": 0})


def _scaled_lines(problem: Problem, heights: Floats, style: Style) -> go.Figure:
    """Objectives in unlike units, each scaled alike in all panels."""
    gaps = np.full(len(heights), np.nan)
    figure = go.Figure()
    figure.add_scatter(
        x=np.tile(np.arange(problem.n_obj + 1), len(heights)),
        y=np.column_stack([heights, gaps]).ravel(),
        mode="lines",
        line={"color": style.faint(0.55), "width": 1},
        hoverinfo="skip",
    )
    names = [html.escape(name, quote=False) for name in problem.objective_names]
    figure.update_xaxes(tickvals=list(range(problem.n_obj)), ticktext=names, showgrid=True)
    return styled(figure.update_yaxes(title="share of the range shown", range=[-0.04, 1.04]))
