"""The three ways of tuning that try a fixed grid of values."""

from functools import partial

import pandas as pd
import streamlit as st
from plotly.graph_objects import Figure

from moiff.studies.plan import label_of
from moiff.studies.statistics import LEVEL, best_median_worst
from moiff.studies.tuning import findings
from moiff.studies.tuning.grid import BASELINE, MOST_VALUES, Grid
from moiff.studies.tuning.ranges import Range, ranges_of
from moiff.ui.many_runs import clicked_point, computed, watch
from moiff.ui.shell import escape
from moiff.ui.state.remembered import remembered
from moiff.ui.state.setup import Setup
from moiff.ui.theme import show_figure
from moiff.ui.tune import figures
from moiff.ui.tune.running import follow, offer

_UNASKED_SECONDS = 12
_GLANCE_COLUMNS = 4


def show_sweep(setup: Setup, measure: str) -> None:
    with st.container(horizontal=True, vertical_alignment="bottom"):
        swept = _parameter(setup, "Parameter", "sweep-parameter", preferred="CR")
        count, seeds = _size("sweep", count=9, seeds=5)
        make = partial(Grid.sweep, setup.runs[0], swept, count, seeds, setup.baselines)
        offer("sweep", "Run the sweep", make, _UNASKED_SECONDS)
    introduction = "Tries one parameter over its range, with the others as in the sidebar."
    follow("sweep", partial(_sweep_results, measure=measure, ruler=setup.ruler), introduction)


def show_glance(setup: Setup, measure: str) -> None:
    with st.container(horizontal=True, vertical_alignment="bottom"):
        count, seeds = _size("glance", count=5, seeds=4)
        ranges = list(_ranges(setup).values())
        offer("glance", "Sweep them all", partial(Grid.glance, setup.runs[0], ranges, count, seeds))
    introduction = (
        "**Which parameters matter here?** Each gets a small sweep, with the others as in the "
        "sidebar. They are then ordered by their effect, measured in the noise between seeds."
    )
    follow("glance", partial(_glance_results, measure=measure, ruler=setup.ruler), introduction)


def show_map(setup: Setup, measure: str) -> None:
    with st.container(horizontal=True, vertical_alignment="bottom"):
        across = _parameter(setup, "Across", "map-across", preferred="CR")
        up = _parameter(setup, "Up", "map-up", preferred="alpha", taken=across.name)
        count, seeds = _size("map", count=7, seeds=3)
        offer("map", "Run the map", partial(Grid.pair, setup.runs[0], across, up, count, seeds))
    introduction = (
        "**Do two parameters depend on each other?** Tries every pair of their values, and marks "
        "the cells that cannot be told from the best."
    )
    follow("map", partial(_map_results, measure=measure, ruler=setup.ruler), introduction)


def _ranges(setup: Setup) -> dict[str, Range]:
    return ranges_of(setup.algorithm, setup.runs[0].pop_size)


def _parameter(setup: Setup, label: str, key: str, preferred: str, taken: str = "") -> Range:
    ranges = _ranges(setup)
    names = [name for name in ranges if name != taken] or list(ranges)
    name = remembered(
        st.selectbox,
        label,
        key,
        preferred if preferred in names else names[0],
        options=names,
        format_func=lambda name: ranges[name].declared.symbol,
        width=130,
        help="\n\n".join(f"**{r.declared.symbol}**: {r.declared.meaning}" for r in ranges.values()),
    )
    return ranges[name]


def _size(name: str, count: int, seeds: int) -> tuple[int, int]:
    number = partial(remembered, st.number_input, width=130)
    values_help = "How many values of a parameter to try. The default is one of them."
    seeds_help = "Runs for each value. All values get the same seeds, from 1 on."
    return (
        number(
            "Values", f"{name}-values", count, min_value=3, max_value=MOST_VALUES, help=values_help
        ),
        number("Seeds", f"{name}-seeds", seeds, min_value=1, help=seeds_help),
    )


def _frame(grid: Grid, ruler: str) -> pd.DataFrame:
    return computed("grid", (grid.batch, len(grid.outcomes), ruler), lambda: grid.frame(ruler))


def _play_clicked_run(figure: Figure, key: str, frame: pd.DataFrame, ruler: str) -> None:
    if clicked := clicked_point(figure, key):
        group, x, seed = clicked
        found = frame[(frame["group"] == group) & (frame["x"] == float(x))]
        watch(found[found["seed"] == int(seed)]["run"].iloc[0], ruler)


def _remarks(grid: Grid) -> str:
    tuned = [each.name for each in grid.ranges]
    algorithm, problem = grid.base.algorithm, grid.base.problem
    held = {name: value for name, value in algorithm.changes().items() if name not in tuned}
    remarks = [f"Throughout: {label_of(algorithm, held)}." if held else "", problem.front_note]
    if not problem.has_front:
        remarks.append("No front is known, so the ruler is the union of these runs.")
    return escape(" ".join(remarks))


def _sweep_results(grid: Grid, measure: str, ruler: str) -> None:
    frame, swept = _frame(grid, ruler), grid.ranges[0]
    own = frame[frame["group"] != BASELINE]
    if own.empty:
        return
    height = 290 if grid.keep.modes else 410
    left, right = st.columns(2)
    with left:
        figure = figures.sweep(frame, swept, measure, height)
        _play_clicked_run(figure, "sweep", frame, ruler)
    with right:
        curves = computed(
            "sweep", (grid.batch, len(frame), ruler), lambda: grid.curves(frame, ruler)
        )
        curves = curves.assign(ruler=frame["ruler"].iloc[0])
        show_figure(figures.curves_by_value(curves, swept, measure, height), key="curves")
    if grid.keep.modes:
        modes = own.assign(modes=[grid.outcomes[run].modes for run in own["run"]]).dropna(
            subset="modes"
        )
        if len(modes):
            show_figure(figures.mode_strips(modes, swept, grid.base.max_evals), key="modes")
    st.markdown(
        f"**{swept.declared.symbol}**: {swept.declared.meaning} {_finding(grid, own, measure)}"
    )
    st.caption(
        "A dot is a seed: **click one to watch that run**. Lines are medians, and the band holds "
        f"the middle half. {_remarks(grid)}"
    )


def _finding(grid: Grid, own: pd.DataFrame, measure: str) -> str:
    if grid.share_done < 1 or grid.n_seeds < 2:
        return ""
    p = findings.effects(own, measure)["p"].iloc[0]
    finding = "is more than luck" if p < LEVEL else "cannot be told from luck"
    return f"**Its effect here {finding}** (ANOVA, p = {p:.2g})."


def _glance_results(grid: Grid, measure: str, ruler: str) -> None:
    frame, ranges = _frame(grid, ruler), {each.name: each for each in grid.ranges}
    if frame.empty:
        return
    effects = findings.effects(frame, measure)
    figure = figures.glance(frame, ranges, effects, measure, _GLANCE_COLUMNS)
    _play_clicked_run(figure, "glance", frame, ruler)
    st.caption(
        "The effect is the range of a parameter's medians, and the noise is the usual sd between "
        "seeds. “May be luck” is by ANOVA at 5%, with Holm's correction. The "
        f"dotted line is the default. **Click a dot to watch that run.** {_remarks(grid)}"
    )


def _map_results(grid: Grid, measure: str, ruler: str) -> None:
    frame = _frame(grid, ruler)
    if frame.empty:
        return
    cells = findings.map_cells(frame, measure).assign(ruler=frame["ruler"].iloc[0])
    if clicked := clicked_point(figures.heat_map(cells, grid, measure), "map"):
        cell = frame[(frame["x"] == float(clicked[0])) & (frame["y"] == float(clicked[1]))]
        watch(best_median_worst(cell, measure)["median"]["run"], ruler)
    st.caption(
        "A cell is the mean of its seeds: **click one to watch its median run**. It has a dot if "
        "Welch's t-test at 5% cannot tell it from the best: it is close, or its seeds vary widely. "
        f"{_remarks(grid)}"
    )
