"""The main finding with its tables, and the ranks under each single ruler."""

import pandas as pd
import streamlit as st

from moiff.indicators import RULERS
from moiff.studies.names import MEASURES
from moiff.studies.paper import findings, headline, summary
from moiff.studies.paper.experiment import INSTANCES, PAPER_INDICATORS, PLUS
from moiff.studies.paper.published import MISPRINT_NOTE
from moiff.studies.paper.shipped import Shipped, only
from moiff.studies.plan import SUITES
from moiff.studies.statistics import LEVEL
from moiff.ui.charts import show_chart
from moiff.ui.compare.figures import critical_difference
from moiff.ui.paper.figures import ours_against_published, rank_slopes
from moiff.ui.paper.parts import (
    PUBLISHED_BY,
    caption_of,
    show_position_note,
    show_small_table,
    worked_out,
)
from moiff.ui.shell import escape
from moiff.ui.state.remembered import choice, remembered

_SUITE_NAMES = {"paper": "All", "dtlz": "DTLZ", "wfg": "WFG"}
_INFERENCE = """We ran the whole experiment of Wang, Gao and Chen (2022) again. Its tables appear to
measure MOIFF by one ruler, `targets`, and its rivals by another, `dense`.

That is an inference from the numbers: we have not seen the authors' code. *Two rulers* gives the
reasons."""


def show_summary(results: Shipped) -> None:
    _show_finding(results)
    left, right = st.columns(2, gap="medium")
    with left:
        st.markdown("##### Who comes first under one ruler?")
        for ruler in RULERS:
            place = worked_out(headline.places_of, results, ruler, "moiff")
            text = f"**By `{ruler}`**, the paper's MOIFF {place}"
            if PLUS in set(results.runs["algorithm"]):
                place = worked_out(headline.places_of, results, ruler, PLUS)
                text += f" Added to these, our MOIFF+ {place}"
            st.markdown(text)
            show_small_table(worked_out(summary.rank_table, results, ruler))
    with right:
        st.markdown("##### Do our runs match the published numbers?")
        show_small_table(worked_out(summary.agreement_table, results))
        st.caption(f"IGD: {findings.RULES['igd']} HV: {findings.RULES['hv']}")
    if remembered(st.toggle, "Show every instance, and where we differ", "paper-misses", False):
        _show_misses(results)


def _show_finding(results: Shipped) -> None:
    heading, (picture, words) = st.empty(), st.columns([5, 2], gap="large")
    with words:
        names = {name: MEASURES[name].title for name in PAPER_INDICATORS}
        measure = choice("Rank by", "paper-measure", names, "The paper's two indicators.")
        st.markdown(_INFERENCE)
    with picture:
        ranks = worked_out(headline.ranks_by_source, results, measure)
        if ranks is None:
            st.info("This picture needs runs of the paper's five algorithms on every instance.")
            return
        heading.markdown(f"### {headline.headline(ranks)}", anchors=False)
        text = (
            f"Friedman's mean ranks by {names[measure]} on all {len(INSTANCES)} instances: from "
            "the paper's printed means, and from our runs with one ruler for every algorithm."
        )
        caption = f"{caption_of(text, results.runs)} {PUBLISHED_BY}"
        show_chart(rank_slopes(ranks, measure), key="finding", caption=caption, note=text)
    with words:
        cells = worked_out(findings.agreement, results, measure)
        own = only(cells, algorithm="moiff")
        st.markdown(
            f"By the ruler that each column appears to use, our mean {names[measure]} agrees with "
            f"the published one in **{cells['agrees'].sum()} of {len(cells)}** cells, and for "
            f"MOIFF itself in {own['agrees'].sum()} of {len(own)}."
        )


def _show_misses(results: Shipped) -> None:
    cells: pd.DataFrame = worked_out(findings.agreement, results, "igd")
    text = "A mark is an instance. On the line our mean equals the paper's; hollow ones disagree."
    for column, ruler in zip(st.columns(2, gap="medium"), RULERS, strict=True):
        if len(own := only(cells, ruler=ruler)):
            with column:
                caption = f"{caption_of(text, results.runs, ruler)} {PUBLISHED_BY}"
                figure = ours_against_published(own, ruler)
                show_chart(figure, key=f"agreement-{ruler}", caption=caption, note=text)
    with st.container(width=900):
        if lines := worked_out(summary.misses, results):
            st.markdown("**Where IGD disagrees**, with our mean over the paper's:")
            st.markdown("\n".join(f"- {escape(line)}" for line in lines))
        show_position_note(results)
        st.caption(MISPRINT_NOTE)


def show_ranks(results: Shipped) -> None:
    has_plus = PLUS in set(results.runs["algorithm"])
    with st.container(horizontal=True, vertical_alignment="bottom"):
        suite = choice("Problems", "paper-suite", _SUITE_NAMES, "Which problems to rank on.")
        plus = has_plus and remembered(
            st.toggle,
            "With MOIFF+ (ours)",
            "paper-plus",
            True,
            help="Our own variant of MOIFF, which is not in the paper.",
        )
    for measure in PAPER_INDICATORS:
        for column, ruler in zip(st.columns(2, gap="medium"), RULERS, strict=True):
            with column:
                _show_ranks_by(results, measure, ruler, plus, suite)
    if has_plus:
        st.markdown("##### MOIFF+ (ours) against each baseline, on DTLZ and WFG")
        show_small_table(worked_out(summary.plus_table, results))
        st.markdown(worked_out(summary.plus_losses, results))


def _show_ranks_by(results: Shipped, measure: str, ruler: str, plus: bool, suite: str) -> None:
    title = MEASURES[measure].title
    st.markdown(f"**{title} by the `{ruler}` ruler**")
    found = worked_out(headline.ranks_among, results, measure, ruler, plus, suite)
    if found is None:
        st.info("Ranks need two instances that every algorithm has run.")
        return
    note = (
        f"On the {found.n_instances} instances that all of these have run; Friedman's p = "
        f"{found.p:.2g}. A grey bar joins those that cannot be told apart at {LEVEL:.0%}."
    )
    runs = only(results.runs, problem=SUITES[suite])
    caption = caption_of(f"Mean ranks by {title}. {note}", runs, ruler)
    figure = critical_difference(found, summary.column_title)
    show_chart(figure, key=f"ranks-{measure}-{ruler}", caption=caption, note=note)
