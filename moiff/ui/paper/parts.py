"""What the page's views share."""

from collections.abc import Callable
from typing import Any, TypeVar

import pandas as pd
import streamlit as st

from moiff.files.tables import Table, as_markdown
from moiff.studies.paper.again import POSITION_PROBLEMS, settings_of
from moiff.studies.paper.experiment import BASELINES
from moiff.studies.paper.findings import agreement
from moiff.studies.paper.shipped import Shipped, only
from moiff.studies.remarks import instances_named, seeds_named
from moiff.studies.statistics import instances_in
from moiff.ui.compare.views import ruler_choice
from moiff.ui.waiting import result_of
from moiff.workers import Work

Value = TypeVar("Value")
PUBLISHED_BY = "Published numbers: Wang, Gao and Chen (2022), CC BY 4.0."


def worked_out(function: Callable[..., Value], results: Shipped, *options: Any) -> Value:
    """`function(results.runs, *options)`, computed by a worker, once for all visitors."""
    work: Work[Any] = Work(Shipped.apply, results, function, *options)
    return result_of(work, "Working out the statistics…")


def paper_ruler() -> str:
    return ruler_choice("Ruler for our runs", "paper-ruler")


def caption_of(text: str, runs: pd.DataFrame, ruler: str | None = None) -> str:
    """For the export of a figure of these runs of the experiment."""
    first, *others = instances_in(runs)
    if others:
        sizes = "The paper's N and budgets"
    else:
        run = settings_of(*first, "moiff", seed=1)
        sizes = f"N = {run.pop_size}, {run.max_evals:,} evaluations"
    settings = f"{sizes}, {seeds_named(runs)}; default parameters."
    return f"{text} {instances_named(runs)}. {settings}{f' Ruler: {ruler}.' if ruler else ''}"


def show_small_table(table: Table) -> None:
    caption, body = as_markdown(table).split("\n\n", maxsplit=1)
    st.markdown(body)
    st.caption(caption)


def show_position_note(results: Shipped) -> None:
    """Shown only if some of these cells disagree."""
    cells = worked_out(agreement, results, "igd")
    verdicts = only(cells, problem=POSITION_PROBLEMS, algorithm=BASELINES)["agrees"]
    if not verdicts.all():
        st.markdown(
            f"**WFG1 to WFG3.** Our baselines' IGD disagrees in {(~verdicts).sum()} of "
            f"{len(verdicts)} cells here. The paper's text gives 2(M − 1) position variables, and "
            "we use that. But our baselines reproduce many of its numbers here only with M − 1, "
            "which is PlatEMO's default, so those columns may have been run that way. This is an "
            "inference, and it does not explain every miss. Click a cell in Table 10 to try both."
        )
