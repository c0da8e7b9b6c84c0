"""The choice of a view of a study, and the two views that are tables."""

from collections.abc import Callable
from typing import Any

import numpy as np
import streamlit as st

from moiff.files.tables import Table
from moiff.indicators import INDICATORS, RULERS
from moiff.studies import exports, statistics, tables
from moiff.studies.names import MEASURES, algorithm_title, instance_title, is_imported
from moiff.studies.store import Study
from moiff.ui.compare import figure_views
from moiff.ui.compare.results import Results
from moiff.ui.compare.table import FORMAT_NAMES, download_button, show_table
from moiff.ui.many_runs import watch
from moiff.ui.shell import escape
from moiff.ui.state.remembered import choice, remembered
from moiff.ui.waiting import on_download

_MEASURE_NAMES = {name: each.title for name, each in INDICATORS.items()} | {"seconds": "Time"}
_FAILURES_SHOWN = 20


def show_results(study: Study) -> None:
    with st.container(horizontal=True, vertical_alignment="bottom"):
        view = choice("View", "study-view", {name: name for name in _VIEWS})
        meanings = [
            f"**{_MEASURE_NAMES[name]}**: {each.meaning}" for name, each in MEASURES.items()
        ]
        measure = choice("Measure", "study-measure", _MEASURE_NAMES, "\n\n".join(meanings))
        ruler = ruler_choice("Ruler", "study-ruler")
    results = Results.read(study, measure, ruler)
    runs, failed = results.runs, results.runs[results.runs["error"].notna()]
    if runs[measure].notna().any():
        _VIEWS[view](results)
    elif len(runs) > len(failed):
        st.info(results.note("There is nothing to show.", runs))
    else:
        st.info("No run has finished yet. Results appear here as they come in.")
    if len(failed):
        with st.expander(f"Failed runs: {len(failed):,}"):
            for run in failed.head(_FAILURES_SHOWN).itertuples():
                where = f"{run.algorithm} on {instance_title(run.problem, run.n_obj)}"
                st.text(f"{where}, seed {run.seed}: {run.error}")


def ruler_choice(label: str, key: str) -> str:
    meanings = "\n\n".join(f"**{name}**: {meaning}" for name, meaning in RULERS.items())
    return choice(label, key, {name: name for name in RULERS}, meanings)


def _table(results: Results) -> None:
    place, actions = st.container(), st.container(horizontal=True, vertical_alignment="center")
    with actions, st.popover("Statistics", icon=":material/tune:"):
        options = (results.measure, *_test_options(results))
    with place:
        table = results.worked_out(tables.score_table, results.runs, *options, key=options)
        _clickable(results, table, results.measure)
    with actions:
        _downloads(results, table, results.measure)


def _test_options(results: Results) -> tuple[str, str, bool]:
    algorithms = statistics.algorithms_in(results.runs)
    centre = choice("Statistic", "study-centre", figure_views.CENTRE_NAMES)
    reference = remembered(
        st.selectbox,
        "Test against",
        "study-reference",
        algorithms[0],
        options=algorithms,
        format_func=algorithm_title,
        help="Each other algorithm is compared with this one.",
    )
    corrected = remembered(
        st.toggle,
        "Holm's correction",
        "study-holm",
        False,
        help="Keeps the chance of any false + or − in a row at 5%.",
    )
    return centre, reference, corrected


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
    table = results.worked_out(
        tables.success_table, results.runs, measure, threshold, key=threshold
    )
    _clickable(results, table, "success")
    with st.container(horizontal=True, vertical_alignment="center"):
        _downloads(results, table, "success")


def _clickable(results: Results, table: Table, name: str) -> None:
    runs = results.runs
    picked = show_table(table, key=f"table-{name}")
    st.caption(f"{escape(table.caption)} **Click a cell to watch one of its runs.**")
    if picked and not is_imported(picked[0][2]):
        cell = runs[(runs[statistics.CELL] == list(picked[0])).all(axis=1)]
        run = statistics.best_median_worst(cell, results.measure)[picked[1]]
        watch(results.study.settings(run.name), run["ruler"])


def _downloads(results: Results, table: Table, name: str) -> None:
    def file(ending: str, *wanted: Table) -> Callable[[], Any]:
        return on_download(exports.study_file, ending, wanted, results.study, results.ruler)

    for ending in FORMAT_NAMES:
        download_button(name, ending, file(ending, table))
    st.download_button(
        "All runs",
        file("csv"),
        file_name="runs.csv",
        icon=":material/download:",
        type="tertiary",
        on_click="ignore",
        help="CSV with a row a run, and its scores under both rulers.",
    )


_VIEWS = {
    "Table": _table,
    "Ranks": figure_views.show_ranks,
    "Box plots": figure_views.show_boxes,
    "Convergence": figure_views.show_convergence,
    "Success": _success,
    "Populations": figure_views.show_populations,
}
