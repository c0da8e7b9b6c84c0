"""The views of a study that are figures."""

import pandas as pd
import streamlit as st

from moiff.studies import statistics
from moiff.studies.convergence import reading_curves
from moiff.studies.names import MEASURES, instance_title, is_imported
from moiff.studies.results import read_populations
from moiff.ui.charts import show_chart
from moiff.ui.compare import figures
from moiff.ui.compare.results import Results
from moiff.ui.compare.side_by_side import show_side_by_side
from moiff.ui.state.remembered import choice, remembered

CENTRE_NAMES = {"mean": "Mean (sd)", "median": "Median (IQR)"}


def show_ranks(results: Results) -> None:
    runs, measure = results.runs, results.measure
    centre = choice("Rank by", "study-centre", {name: name.capitalize() for name in CENTRE_NAMES})
    found = results.worked_out(statistics.mean_ranks, runs, measure, centre, key=centre)
    if found is None:
        st.info("Ranks need two problems or values of M on which every column has runs.")
        return
    finding = "differ" if found.p < statistics.LEVEL else "cannot be told apart"
    text = (
        f"Ranks by {centre} {MEASURES[measure].title} on the {found.n_instances} instances that "
        f"all have run. By Friedman's test the algorithms {finding} (p = {found.p:.2g}). A grey "
        f"bar joins those that Nemenyi's test cannot separate at {statistics.LEVEL:.0%}."
    )
    caption, note = results.caption(text, runs), results.note(text, runs)
    show_chart(figures.critical_difference(found), key="ranks", caption=caption, note=note)


def show_boxes(results: Results) -> None:
    runs = _one_instance(results)
    text = "A dot is a run, and a box holds the middle half."
    caption = results.caption(f"Final {MEASURES[results.measure].title}. {text}", runs)
    figure = figures.box_plot(runs, results.measure)
    show_chart(figure, key="boxes", caption=caption, note=results.note(text, runs))


def show_convergence(results: Results) -> None:
    if results.measure == "seconds":
        st.info("Choose an indicator to see how it improves during the runs.")
        return
    runs, measure = _one_instance(results), results.measure
    instance = tuple(runs[statistics.INSTANCE].iloc[0])
    curves = results.worked_out(reading_curves, results.study, runs, [measure], key=instance)
    curves = curves[curves[measure].notna()].assign(ruler=runs["ruler"].iloc[0])
    title = MEASURES[measure].title
    if curves.empty:
        st.info(f"These runs kept no curves of {title}.")
        return
    drawn = runs.merge(curves[["algorithm", "seed"]].drop_duplicates())
    text = "A line is the median of the seeds, and a band holds their middle half."
    if drawn["archive"].any():
        text += " The curves are the population's, and only their last point is the archive's."
    if n_without := len(runs) - len(drawn):
        imported = ", such as the imported ones" if runs["algorithm"].map(is_imported).any() else ""
        text += f" Left out: {n_without:,} runs without a curve of {title}{imported}."
    caption, note = (
        results.caption(f"{title} during the runs. {text}", drawn),
        results.note(text, drawn),
    )
    show_chart(figures.convergence(curves, measure), key="convergence", caption=caption, note=note)


def show_populations(results: Results) -> None:
    with st.container(horizontal=True):
        runs = _one_instance(results)
        names = {name: name.capitalize() for name in ("median", "best", "worst")}
        which = choice("Run", "study-run", names, "Which of each algorithm's runs to show.")
    by_algorithm = runs.groupby("algorithm", sort=False)
    ids = [
        statistics.best_median_worst(own, results.measure)[which].name for _, own in by_algorithm
    ]
    if sets := read_populations(results.study, runs.loc[ids]):
        show_side_by_side(results, runs.loc[list(sets)], sets)
        st.caption(results.note("Final populations, all on the same axes.", runs))
    else:
        st.info("These runs kept no populations: the study was made with `--no-populations`.")


def _one_instance(results: Results) -> pd.DataFrame:
    runs = results.runs[results.runs[results.measure].notna()]
    instances = {instance_title(*each): each for each in statistics.instances_in(runs)}
    title = remembered(
        st.selectbox,
        "Problem",
        "study-instance",
        next(iter(instances)),
        options=list(instances),
        width=280,
    )
    return runs[(runs[statistics.INSTANCE] == list(instances[title])).all(axis=1)]
