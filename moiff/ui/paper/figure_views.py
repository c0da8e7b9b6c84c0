"""Figures 3 to 9."""

import numpy as np
import pandas as pd
import streamlit as st

from moiff.studies.names import MEASURES, algorithm_title, instance_title
from moiff.studies.paper.again import settings_of
from moiff.studies.paper.experiment import N_OBJS, runnable
from moiff.studies.paper.shipped import Shipped, only
from moiff.studies.paper.summary import column_title
from moiff.studies.remarks import span
from moiff.studies.results import final_set, under_ruler
from moiff.studies.statistics import best_median_worst
from moiff.ui.charts import show_chart
from moiff.ui.compare.figures import box_plot, convergence
from moiff.ui.compare.side_by_side import panel, watch_button
from moiff.ui.many_runs import watch
from moiff.ui.paper.figures import add_published, with_plus_marked
from moiff.ui.paper.live import run_again
from moiff.ui.paper.parts import PUBLISHED_BY, caption_of, paper_ruler
from moiff.ui.state.remembered import choice
from moiff.ui.theme import style_of

_GROUPS = {
    "3 4": "3, 4: curves on DTLZ2",
    "5 6": "5, 6: curves on DTLZ3",
    "7 8": "7, 8: box plots",
    "9": "9: WFG8",
}
# The paper's caption of Figure 6 repeats that of Figure 4; we read it as DTLZ3.
_SUBJECTS = {
    3: ("dtlz2", "igd"),
    4: ("dtlz2", "hv"),
    5: ("dtlz3", "igd"),
    6: ("dtlz3", "hv"),
    7: ("dtlz2", "hv"),
    8: ("dtlz3", "igd"),
}
_FIRST_BOX_PLOT = 7
_FIGURE_9 = ("wfg8", 5)


def show_figures(results: Shipped) -> None:
    with st.container(horizontal=True):
        group = choice("Figure", "paper-figure", _GROUPS, "The paper's figures, from our runs.")
        ruler = paper_ruler()
        if group != "9":
            names = {str(each): str(each) for each in N_OBJS}
            n_obj = int(choice("M", "paper-m", names, "The number of objectives."))
    if group == "9":
        _show_final_sets(results, ruler)
        return
    for column, number in zip(st.columns(2, gap="medium"), group.split(), strict=True):
        with column:
            _show_scores(results, int(number), n_obj, ruler)
    whose = "MOIFF's" if ruler == "targets" else "a baseline's"
    st.caption(
        f"A star is {whose} published final mean. The other published means appear to use the "
        "other ruler, so they show when you choose that one."
    )


def _show_scores(results: Shipped, number: int, n_obj: int, ruler: str) -> None:
    (problem, measure), is_box_plot = _SUBJECTS[number], number >= _FIRST_BOX_PLOT
    st.markdown(
        f"**Figure {number}.** {MEASURES[measure].title} on {instance_title(problem, n_obj)}"
    )
    source = results.runs if is_box_plot else results.curves
    rows = under_ruler(only(source, problem=problem, n_obj=n_obj), ruler)
    if rows.empty:
        st.info("We have no runs for this figure yet.")
        return
    figure = with_plus_marked((box_plot if is_box_plot else convergence)(rows, measure))
    end = None if is_box_plot else rows["n_evals"].max()
    seeds = rows.groupby("algorithm")["seed"].nunique()
    what = "A dot is a seed, and a box" if is_box_plot else "A line is the median, and a band"
    missing = ", ".join(algorithm_title(name) for name in runnable() if name not in seeds)
    absent = f" No runs yet: {missing}." if missing else ""
    note = f"{what} holds the middle half of {span(seeds)} runs.{absent}"
    text = f"{MEASURES[measure].title}. {note} A star is a published final mean."
    caption = f"{caption_of(text, rows, ruler)} {PUBLISHED_BY}"
    add_published(figure, problem, n_obj, measure, ruler, end)
    show_chart(figure, key=f"figure-{number}", caption=caption, note=note)


def _show_final_sets(results: Shipped, ruler: str) -> None:
    problem, n_obj = _FIGURE_9
    st.markdown(
        f"**Figure 9.** Final solutions on {instance_title(problem, n_obj)}, run on this server: "
        "each algorithm's median shipped seed by IGD, or else seed 1. Grey is the front's range."
    )
    runs = under_ruler(only(results.runs, problem=problem, n_obj=n_obj), ruler)
    for place, name in enumerate(runnable()):
        if place % 3 == 0:
            columns = st.columns(3)
        own = only(runs, algorithm=name)
        seed = int(best_median_worst(own, "igd")["median"]["seed"]) if len(own) else 1
        settings = settings_of(problem, n_obj, name, seed)
        with columns[place % 3]:
            outcome = run_again(settings)
            if outcome is None:
                continue
            igd = outcome.scores[f"igd_{ruler}"]
            with st.container(horizontal=True, vertical_alignment="center"):
                st.markdown(f"**{column_title(name)}**, seed {seed}: {ruler} IGD {igd:.3g}")
                if watch_button(f"watch-{place}"):
                    watch(settings, ruler)
            # The axes hold every value that WFG can take, so that all panels share them.
            top = settings.problem.front().max() + 1
            figure = panel(
                settings.problem, final_set(outcome), style_of(name), np.array([[0], [top]])
            )
            figure.update_layout(height=230, margin_r=20)
            text = f"Final solutions of {column_title(name)}: IGD {igd:.3g}."
            run = pd.DataFrame([{"problem": problem, "n_obj": n_obj, "seed": seed}])
            show_chart(figure, key=f"figure-9-{place + 1}", caption=caption_of(text, run, ruler))
