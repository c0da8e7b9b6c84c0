"""The ways of looking at a study's runs."""

from collections.abc import Hashable
from dataclasses import dataclass

import numpy as np
import pandas as pd
import streamlit as st

from moiff.indicators import RULERS
from moiff.studies import statistics, tables
from moiff.studies.exports import runs_csv
from moiff.studies.names import MEASURES, algorithm_title, instance_title
from moiff.studies.results import read_curves, read_populations, read_runs
from moiff.studies.store import Progress, Study
from moiff.ui.compare import figures
from moiff.ui.compare.side_by_side import show_side_by_side
from moiff.ui.compare.table import download_buttons, show_table
from moiff.ui.many_runs import computed, watch
from moiff.ui.shell import escape
from moiff.ui.state.remembered import choice, remembered
from moiff.ui.theme import show_figure

_MEASURE_NAMES = {"igd": "IGD", "hv": "HV", "seconds": "Time"}
_CENTRE_NAMES = {"mean": "Mean (sd)", "median": "Median (IQR)"}
_FAILURES_SHOWN = 20


@dataclass(frozen=True)
class Results:
    study: Study
    runs: pd.DataFrame
    measure: str
    version: Hashable  # changes whenever `runs` does

    def remarks(self, runs: pd.DataFrame) -> str:
        return escape(" ".join(tables.remarks(runs, self.measure)))


def show_results(study: Study, progress: Progress) -> None:
    with st.container(horizontal=True):
        view = choice("View", "study-view", {name: name for name in _VIEWS})
        measure = choice("Measure", "study-measure", _MEASURE_NAMES, "What the runs are judged by.")
        meanings = "\n\n".join(f"**{name}**: {meaning}" for name, meaning in RULERS.items())
        ruler = choice("Ruler", "study-ruler", {name: name for name in RULERS}, meanings)
    version = (study.path, study.path.stat().st_mtime_ns, progress, ruler)
    runs = computed("runs", version, lambda: read_runs(study, ruler))
    if runs[measure].notna().any():
        _VIEWS[view](Results(study, runs, measure, version))
    else:
        st.info("No run has finished yet. Results appear here as they come in.")
    failed = runs[runs["error"].notna()]
    if len(failed):
        with st.expander(f"Failed runs: {len(failed):,}"):
            for run in failed.head(_FAILURES_SHOWN).itertuples():
                where = f"{run.algorithm} on {instance_title(run.problem, run.n_obj)}"
                st.text(f"{where}, seed {run.seed}: {run.error}")


def _table(results: Results) -> None:
    algorithms = statistics.algorithms_in(results.runs)
    with st.container(horizontal=True, vertical_alignment="bottom"):
        centre = choice("Statistic", "study-centre", _CENTRE_NAMES)
        reference = remembered(
            st.selectbox,
            "Test against",
            "study-reference",
            algorithms[0],
            options=algorithms,
            format_func=algorithm_title,
            width=220,
            help="Each other algorithm is compared with this one.",
        )
        corrected = remembered(
            st.toggle,
            "Holm's correction",
            "study-holm",
            False,
            help="Keeps the chance of any false + or − in a row at 5%.",
        )
    options = (results.measure, centre, reference, corrected)
    table = computed(
        "table", (results.version, options), lambda: tables.score_table(results.runs, *options)
    )
    _clickable(results, table, results.measure)


def _success(results: Results) -> None:
    measure, values = results.measure, results.runs[results.measure]
    finite = values[np.isfinite(values)]
    threshold = remembered(
        st.number_input,
        f"A run succeeds if it is {'below' if MEASURES[measure].lower_is_better else 'above'}",
        f"study-threshold-{measure}",
        float(f"{finite.median():.2g}") if len(finite) else 0.1,
        step=0.01,
        format="%g",
        width=220,
        help=f"The threshold on {MEASURES[measure].title}.",
    )
    _clickable(results, tables.success_table(results.runs, measure, threshold), "success")


def _clickable(results: Results, table: tables.Table, name: str) -> None:
    runs = results.runs
    picked = show_table(table, key=f"table-{name}")
    with st.container(horizontal=True, vertical_alignment="center"):
        download_buttons(table, name, runs)
        st.download_button(
            "All runs",
            lambda: runs_csv(runs),
            file_name="runs.csv",
            icon=":material/download:",
            on_click="ignore",
            help="CSV with a row a run, and its scores under both rulers.",
        )
        st.caption("Click a cell to watch one of its runs.")
    if picked:
        cell = runs[(runs[statistics.CELL] == picked[0]).all(axis=1)]
        run = statistics.best_median_worst(cell, results.measure)[picked[1]]
        watch(results.study.settings(run.name), run["ruler"])


def _ranks(results: Results) -> None:
    centre = choice("Rank by", "study-centre", _CENTRE_NAMES)
    try:
        ranking = statistics.friedman(results.runs, results.measure, centre)
    except ValueError:
        st.info("Ranks need two algorithms or more, on two problems or values of M.")
        return
    show_figure(figures.critical_difference(ranking), key="ranks")
    finding = "differ" if ranking.p < statistics.LEVEL else "cannot be told apart"
    st.caption(
        f"Ranks by {centre} {MEASURES[results.measure].title} on {ranking.n_instances} instances. "
        f"By Friedman's test the algorithms {finding} (p = {ranking.p:.2g}). A grey bar joins "
        f"those that Nemenyi's test cannot separate at 5%. {results.remarks(results.runs)}"
    )


def _one_instance(results: Results) -> tuple[Hashable, pd.DataFrame]:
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
    return title, runs[(runs[statistics.INSTANCE] == instances[title]).all(axis=1)]


def _boxes(results: Results) -> None:
    _, runs = _one_instance(results)
    show_figure(figures.box_plot(runs, results.measure), key="boxes")
    st.caption(f"A dot is a seed, and a box holds the middle half. {results.remarks(runs)}")


def _convergence(results: Results) -> None:
    if results.measure == "seconds":
        st.info("Choose IGD or HV to see how it improves during the runs.")
        return
    title, runs = _one_instance(results)
    curves = computed("curves", (results.version, title), lambda: read_curves(results.study, runs))
    if curves.empty:
        st.info("These runs kept no curves: the study was made with `--no-curves`.")
        return
    curves = curves.assign(ruler=runs["ruler"].iloc[0])
    show_figure(figures.convergence(curves, results.measure), key="convergence")
    st.caption(f"The median of the seeds, and their middle half. {results.remarks(runs)}")


def _populations(results: Results) -> None:
    with st.container(horizontal=True):
        _, runs = _one_instance(results)
        names = {name: name.capitalize() for name in ("median", "best", "worst")}
        which = choice("Run", "study-run", names, "Which of each algorithm's runs to show.")
    by_algorithm = runs.groupby("algorithm", sort=False)
    ids = [
        statistics.best_median_worst(own, results.measure)[which].name for _, own in by_algorithm
    ]
    sets = read_populations(results.study, runs.loc[ids])
    if sets:
        show_side_by_side(results.study, runs.loc[list(sets)], sets, results.measure)
        st.caption(f"Final populations, all on the same axes. {results.remarks(runs)}")
    else:
        st.info("These runs kept no populations: the study was made with `--no-populations`.")


_VIEWS = {
    "Table": _table,
    "Ranks": _ranks,
    "Box plots": _boxes,
    "Convergence": _convergence,
    "Success": _success,
    "Populations": _populations,
}
