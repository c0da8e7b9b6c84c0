"""The findings at a glance, and the ranks under each single ruler."""

import pandas as pd
import streamlit as st

from moiff.indicators import RULERS
from moiff.studies.names import MEASURES
from moiff.studies.paper import findings, summary
from moiff.studies.paper.experiment import HELD_BACK, INSTANCES, N_OBJS, PAPER_ALGORITHMS, PLUS
from moiff.studies.paper.published import MISPRINT_NOTE
from moiff.studies.paper.shipped import Shipped, only
from moiff.studies.plan import SUITES
from moiff.studies.statistics import LEVEL, Ranking
from moiff.studies.tables import Table
from moiff.ui.compare.figures import critical_difference
from moiff.ui.paper.figures import ours_against_published
from moiff.ui.paper.parts import show_position_note, show_small_table, worked_out
from moiff.ui.shell import escape
from moiff.ui.state.remembered import choice, remembered
from moiff.ui.theme import show_figure

_SUITE_NAMES = {"paper": "All", "dtlz": "DTLZ", "wfg": "WFG"}
_M_NAMES = {"all": "All", "held back": ", ".join(map(str, HELD_BACK))}


def show_summary(results: Shipped) -> None:
    left, right = st.columns(2, gap="medium")
    with left:
        st.markdown("##### Do our runs match the published numbers?")
        show_small_table(worked_out(summary.agreement_table, results))
        st.caption(f"IGD: {findings.RULES['igd']} HV: {findings.RULES['hv']}")
    with right:
        st.markdown("##### Who comes first under one ruler?")
        st.markdown(
            "The paper ranks MOIFF first, but its tables appear to measure MOIFF by one ruler and "
            "its rivals by another. That is our inference; *Two rulers* gives the reasons."
        )
        for ruler in RULERS:
            text = f"**By `{ruler}`**, the paper's MOIFF {_standing(results, ruler, 'moiff')}"
            if PLUS in set(results.runs["algorithm"]):
                text += f" Added to these, our MOIFF+ {_standing(results, ruler, PLUS)}"
            st.markdown(text)
            show_small_table(worked_out(_ranks_of_five, results, ruler))
    _show_scatters(worked_out(findings.agreement, results))
    with st.container(width=900):
        if lines := worked_out(summary.misses, results):
            st.markdown("**Where IGD disagrees**, with our mean over the paper's:")
            st.markdown("\n".join(f"- {escape(line)}" for line in lines))
        show_position_note(results)
        st.caption(MISPRINT_NOTE)


def _ranks_of_five(runs: pd.DataFrame, ruler: str) -> Table:
    return summary.rank_table(only(runs, algorithm=PAPER_ALGORITHMS), ruler)


def _standing(results: Shipped, ruler: str, algorithm: str) -> str:
    """The end of a sentence on where MOIFF lands among the paper's five, or MOIFF+ among six."""
    places = []
    for measure in summary.INDICATORS:
        found = worked_out(_ranking, results, measure, ruler, "paper", N_OBJS, algorithm == PLUS)
        if found is None or algorithm not in found.ranks:
            return "has too few runs to be placed."
        place = f"{findings.place_of(algorithm, found.ranks)} of {len(found.ranks)}"
        places.append(f"{place} on {MEASURES[measure].title}")
        n_ranked = found.n_instances
    extent = f", on only {n_ranked} of {len(INSTANCES)} instances" * (n_ranked < len(INSTANCES))
    return f"is number {' and '.join(places)}{extent}."


def _show_scatters(cells: pd.DataFrame) -> None:
    for column, ruler in zip(st.columns(2, gap="medium"), RULERS, strict=True):
        if len(own := only(cells, ruler=ruler)):
            with column:
                show_figure(ours_against_published(own, ruler), key=f"agreement-{ruler}")
    st.caption(
        "A mark is an instance. On the line our mean equals the paper's; hollow ones disagree."
    )


def _ranking(
    runs: pd.DataFrame, measure: str, ruler: str, suite: str, n_objs: tuple[int, ...], plus: bool
) -> Ranking | None:
    algorithms = [*PAPER_ALGORITHMS, *[PLUS] * plus]
    chosen = only(runs, problem=SUITES[suite], n_obj=n_objs, algorithm=algorithms)
    return findings.ranking(chosen, measure, ruler)


def show_ranks(results: Shipped) -> None:
    has_plus = PLUS in set(results.runs["algorithm"])
    with st.container(horizontal=True, vertical_alignment="bottom"):
        suite = choice("Problems", "paper-suite", _SUITE_NAMES, "Which problems to rank on.")
        meaning = "The second choice is the values of M kept out of MOIFF+'s development."
        n_objs = N_OBJS if choice("M", "paper-m-group", _M_NAMES, meaning) == "all" else HELD_BACK
        plus = has_plus and remembered(
            st.toggle,
            "With MOIFF+ (ours)",
            "paper-plus",
            True,
            help="Our own variant of MOIFF, which is not in the paper.",
        )
    for measure in summary.INDICATORS:
        for column, ruler in zip(st.columns(2, gap="medium"), RULERS, strict=True):
            with column:
                st.markdown(f"**{MEASURES[measure].title} by the `{ruler}` ruler**")
                found = worked_out(_ranking, results, measure, ruler, suite, n_objs, plus)
                _show_ranking(found, key=f"ranks-{measure}-{ruler}")
    if has_plus:
        st.markdown("##### MOIFF+ (ours) against each baseline, on DTLZ and WFG")
        show_small_table(worked_out(summary.plus_table, results))
        st.markdown(worked_out(summary.plus_costs, results))


def _show_ranking(found: Ranking | None, key: str) -> None:
    if found is None:
        st.info("Ranks need two instances that every algorithm has run.")
        return
    show_figure(critical_difference(found), key=key)
    st.caption(
        f"On the {found.n_instances} instances that all of these have run; Friedman's p = "
        f"{found.p:.2g}. A grey bar joins those that cannot be told apart at {LEVEL:.0%}."
    )
