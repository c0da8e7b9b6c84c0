"""The page's frame: which view, how much of the experiment is here, and whose numbers these are."""

import streamlit as st

from moiff.studies.exports import runs_csv
from moiff.studies.paper import summary
from moiff.studies.paper.experiment import COLUMNS
from moiff.studies.paper.published import CREDIT
from moiff.studies.paper.shipped import Shipped, shipped
from moiff.ui.paper import figure_views, rulers, summary_views, table_view
from moiff.ui.shell import escape
from moiff.ui.state.remembered import choice
from moiff.ui.waiting import on_download

_VIEWS = {
    "Summary": summary_views.show_summary,
    "Tables 5–11": table_view.show_tables,
    "Figures 3–9": figure_views.show_figures,
    "Ranks": summary_views.show_ranks,
    "Two rulers": rulers.show_rulers,
}


def show_paper() -> None:
    results = shipped()
    with st.container(horizontal=True, vertical_alignment="bottom", gap="medium"):
        label = "The paper's experiment, run again"
        view = choice(label, "paper-view", {name: name for name in _VIEWS})
        if not summary.is_whole(results.runs, COLUMNS):
            st.caption(escape(summary.coverage(results.runs)))
    # A container for each view, so that nothing of the last one lingers while this one waits.
    with st.container(key=f"paper-view-{list(_VIEWS).index(view)}"):
        _VIEWS[view](results)
    st.caption(CREDIT)
    _show_provenance(results)


def _show_provenance(results: Shipped) -> None:
    with st.expander("How our runs were made"):
        st.markdown(escape(f"{summary.coverage(results.runs)} {summary.provenance(results)}"))
        st.markdown("In a checkout, one command runs the whole experiment, and resumes it:")
        st.code("python benchmarks/paper.py paper.db", language="bash")
        if results.commands:
            st.markdown("The shipped runs are those of these two, which do the same:")
            st.code("\n".join(results.commands), language="bash", wrap_lines=True)
            st.download_button(
                "All runs",
                on_download(Shipped.apply, results, runs_csv),
                file_name="paper-runs.csv",
                icon=":material/download:",
                on_click="ignore",
                help="CSV with a row a run, and its scores under both rulers.",
            )
