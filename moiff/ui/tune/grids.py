"""The three ways of tuning that try a fixed grid of values."""

from functools import partial
from typing import Any

import pandas as pd
import streamlit as st
from plotly.graph_objects import Figure

from moiff.algorithms.parameters import find_parameter
from moiff.indicators import INDICATORS
from moiff.studies.folder import StudyFolder
from moiff.studies.statistics import best_median_worst
from moiff.studies.store import Study
from moiff.studies.tuning.effects import FEWEST_SEEDS, effects_of, in_words
from moiff.studies.tuning.grid import BASELINE, GLANCE_SEEDS, GLANCE_VALUES, MOST_VALUES, Grid
from moiff.studies.tuning.ranges import tunable
from moiff.studies.tuning.stored import GridResults, map_cells, read_grid
from moiff.ui.charts import show_chart
from moiff.ui.many_runs import clicked_point, watch
from moiff.ui.shell import escape
from moiff.ui.state.remembered import remember, remembered
from moiff.ui.state.setup import Setup
from moiff.ui.tune import figures
from moiff.ui.tune.glance import show_cards
from moiff.ui.tune.remarks import baseline_scores, caption_of, held_values
from moiff.ui.tune.running import offer
from moiff.ui.waiting import result_of
from moiff.workers import Work

_SIZES = {"glance": (GLANCE_VALUES, GLANCE_SEEDS), "sweep": (9, 5), "map": (7, 3)}
_BUTTONS = {"glance": "Sweep them all", "sweep": "Run the sweep", "map": "Run the map"}
_PICKERS = {
    "glance": {},
    "sweep": {"sweep-parameter": ("Parameter", "CR")},
    "map": {"map-across": ("Across", "CR"), "map-up": ("Up", "alpha")},
}


def show_controls(folder: StudyFolder, setup: Setup, way: str) -> int | None:
    """Return the number of the tuning to show."""
    names: list[str] = []
    for key, (label, preferred) in _PICKERS[way].items():
        names.append(_parameter(setup, label, key, preferred, taken=names))
    names = names or tunable(setup.algorithm) or tunable(setup.algorithm, advanced=True)
    number, (count, seeds) = partial(remembered, st.number_input, width=110), _SIZES[way]
    values_help = "How many values of a parameter to try. The default is one of them."
    seeds_help = "Runs for each value. All values get the same seeds, from 1 on."
    count = number(
        "Values", f"{way}-values", count, min_value=3, max_value=MOST_VALUES, help=values_help
    )
    seeds = number("Seeds", f"{way}-seeds", seeds, min_value=1, help=seeds_help)
    make = partial(Grid.of, way, setup.runs[0], names, count, seeds, setup.baselines)
    return offer(folder, way, _BUTTONS[way], make, eager=way != "map")


def controls_of(grid: Any) -> dict[str, Any]:
    sizes = {f"{grid.way}-values": grid.count, f"{grid.way}-seeds": grid.seeds}
    return sizes | dict(zip(_PICKERS[grid.way], grid.names, strict=False))


def _parameter(setup: Setup, label: str, key: str, preferred: str, taken: list[str]) -> str:
    offered = tunable(setup.algorithm, advanced=True)
    names = [name for name in offered if name not in taken] or offered
    declared = {name: find_parameter(type(setup.algorithm), name) for name in names}
    return remembered(
        st.selectbox,
        label,
        key,
        preferred if preferred in names else names[0],
        options=names,
        format_func=lambda name: declared[name].symbol.replace("_", " "),
        width=170,
        help="\n\n".join(f"**{each.symbol}**: {each.meaning}" for each in declared.values()),
    )


def show_results(measure: str, ruler: str, grid: Grid, study: Study) -> None:
    key = (study.path, grid, measure, ruler, study.progress())
    found = result_of(Work(read_grid, study, grid, measure, ruler, key=key), "Scoring…")
    if (found.runs["group"] != BASELINE).any():
        show = {"glance": _glance, "sweep": _sweep, "map": _map}[grid.way]
        show(grid, found, measure, found.runs["ruler"].iloc[0])


def _glance(grid: Grid, found: GridResults, measure: str, ruler: str) -> None:
    if name := show_cards(grid, found.scores(measure), measure, ruler):
        remember("tune-way", "sweep")
        remember("sweep-parameter", name)
        st.rerun()
    st.caption(
        "**Click a parameter to open its sweep.** The line is the median, the band holds the "
        "middle half of the seeds, and the dotted upright is the default. Luck is judged by ANOVA "
        f"at 5%, with Holm's correction, from {FEWEST_SEEDS} seeds on. {escape(held_values(grid))}"
    )


def _sweep(grid: Grid, found: GridResults, measure: str, ruler: str) -> None:
    swept, caption = grid.ranges[0], caption_of(grid, ruler)
    (effect,) = effects_of(grid, found.scores(measure), measure)
    test = "" if effect.p is None else f" (ANOVA, p = {effect.p:.2g})"
    finding = in_words(effect, measure)
    finding = f"is more than luck: it {finding}" if effect.is_real else finding
    finding = f"has {finding}" if effect.p is None else finding
    st.markdown(
        f"**{escape(swept.symbol)}**: {swept.declared.meaning} **Its effect here {finding}**{test}."
    )
    height = 380 if found.modes is None else 270
    left, right = st.columns(2)
    with left:
        figure = figures.sweep(found.runs, swept, effect, measure, height)
        _play_clicked_run(figure, grid, found.runs, caption)
    with right:
        if found.curves is not None and len(found.curves):
            figure = figures.curves_by_value(
                found.curves.assign(ruler=ruler), swept, measure, height
            )
            show_chart(figure, key="curves", caption=caption)
    if found.modes is not None and len(found.modes):
        show_chart(figures.mode_strips(found.modes, swept, grid.base), key="modes", caption=caption)
    st.caption(
        "A dot is a seed: **click one to watch that run**. Lines are medians, and the band holds "
        f"the middle half. {escape(held_values(grid))}"
    )


def _play_clicked_run(figure: Figure, grid: Grid, runs: pd.DataFrame, caption: str) -> None:
    if clicked := clicked_point(figure, "sweep", caption):
        row = runs.loc[int(clicked[0])]
        watch(grid.run(row["setting"], int(row["seed"])), row["ruler"])


def _map(grid: Grid, found: GridResults, measure: str, ruler: str) -> None:
    runs = found.runs[found.runs["group"] != BASELINE]
    cells = map_cells(runs, measure).assign(ruler=ruler)
    best = min(cells["mean"], key=INDICATORS[measure].loss)
    others = found.runs[found.runs["group"] == BASELINE].groupby("algorithm", sort=False)
    st.markdown(
        f"The best cell's mean {INDICATORS[measure].title} is **{best:.4g}**. "
        + escape(baseline_scores(others[measure].mean().to_dict()))
    )
    figure = figures.heat_map(cells, grid, measure)
    if clicked := clicked_point(figure, "map", caption_of(grid, ruler)):
        cell = runs[(runs["x"] == float(clicked[0])) & (runs["y"] == float(clicked[1]))]
        row = best_median_worst(cell, measure)["median"]
        watch(grid.run(row["setting"], int(row["seed"])), ruler)
    st.caption(
        "A cell is the mean of its seeds: **click one to watch its median run**. From "
        f"{FEWEST_SEEDS} seeds on, it has a dot if Welch's t-test at 5% cannot tell it from the "
        f"best: it is close, or its seeds vary widely. {escape(held_values(grid))}"
    )
