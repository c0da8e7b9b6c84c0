"""What the page's views share."""

from collections.abc import Callable
from functools import partial
from typing import Any, TypeVar

import streamlit as st

from moiff.indicators import RULERS
from moiff.runs.jobs import Once
from moiff.studies.exports import to_markdown
from moiff.studies.paper.again import POSITION_PROBLEMS
from moiff.studies.paper.experiment import BASELINES
from moiff.studies.paper.findings import agreement
from moiff.studies.paper.shipped import Shipped, only
from moiff.studies.tables import Table
from moiff.ui.state.remembered import choice
from moiff.ui.waiting import wait_for

Value = TypeVar("Value")
_BYTES = 2**19


def worked_out(function: Callable[..., Value], results: Shipped, *options: Any) -> Value:
    """`function(results.runs, *options)`, computed on the shared queue, once for all visitors."""
    call = partial(function, results.runs, *options)
    job = Once((results, function, options), lambda: [call()], _BYTES)  # the value may be None
    return wait_for(job, lambda done: done.value, "Working out the statistics…")[0]


def ruler_choice() -> str:
    meanings = "\n\n".join(f"**{name}**: {meaning}" for name, meaning in RULERS.items())
    return choice("Ruler for our runs", "paper-ruler", {name: name for name in RULERS}, meanings)


def show_small_table(table: Table) -> None:
    caption, body = to_markdown(table).split("\n\n", maxsplit=1)
    st.markdown(body)
    st.caption(caption)


def show_position_note(results: Shipped) -> None:
    """Shown only if some of these cells disagree."""
    cells = worked_out(agreement, results)
    verdicts = only(cells, problem=POSITION_PROBLEMS, algorithm=BASELINES)["agrees"]
    if not verdicts.all():
        st.markdown(
            f"**WFG1 to WFG3.** Our baselines' IGD disagrees in {(~verdicts).sum()} of "
            f"{len(verdicts)} cells here. The paper's text gives 2(M − 1) position variables, and "
            "we use that. But our baselines reproduce many of its numbers here only with M − 1, "
            "which is PlatEMO's default, so those columns may have been run that way. This is an "
            "inference, and it does not explain every miss. Click a cell in Table 10 to try both."
        )
