"""One cell of a table, run again while the visitor watches."""

import pandas as pd
import streamlit as st

from moiff.runs.settings import RunSettings
from moiff.studies.measure import Outcome
from moiff.studies.names import MEASURES, algorithm_title, instance_title
from moiff.studies.paper import findings
from moiff.studies.paper.again import POSITION_PROBLEMS, again, settings_of
from moiff.studies.paper.beside import printed
from moiff.studies.paper.experiment import N_SEEDS
from moiff.studies.paper.published import MISPRINT, MISPRINT_NOTE, published, ruler_of
from moiff.studies.paper.shipped import Shipped, only
from moiff.studies.paper.summary import column_title
from moiff.ui.many_runs import watch
from moiff.ui.shell import escape
from moiff.ui.state.remembered import choice
from moiff.ui.waiting import result_of

CellKey = tuple[str, int, str]
_SEED_COUNTS = {str(count): str(count) for count in (3, 10, N_SEEDS)}


def run_again(settings: RunSettings) -> Outcome | None:
    """Wait for the run. If it fails, say so and return None."""
    message = f"Running {algorithm_title(settings.algorithm.name)}, seed {settings.seed}…"
    try:
        outcome = result_of(again(settings), message)
    except ValueError as error:
        outcome = Outcome(error=str(error))
    if outcome.error:
        st.warning(escape(outcome.error))
        return None
    return outcome


@st.dialog("Run a cell again", width="medium", on_dismiss="rerun")
def show_cell(results: Shipped, key: CellKey, indicator: str, ruler: str) -> None:
    problem, n_obj, algorithm = key
    runs = only(results.runs, problem=problem, n_obj=n_obj, algorithm=algorithm)
    st.markdown(f"**{column_title(algorithm)} on {instance_title(problem, n_obj)}**")
    with st.container(horizontal=True, vertical_alignment="bottom"):
        n_seeds = int(choice("Seeds", "paper-seeds", _SEED_COUNTS, "How many, from seed 1."))
        fewer = problem in POSITION_PROBLEMS and st.toggle(
            "M − 1 position variables",
            help="PlatEMO's default, in place of the 2(M − 1) of the paper's text and of our runs.",
        )
        wanted = st.button("Run again", type="primary", help="Runs these seeds on this server.")
        if st.button("Watch", help="Play seed 1, with the paper's settings, in Explore."):
            watch(settings_of(*key, seed=1), ruler)
    if len(runs):
        st.caption(f"A shipped run took {runs['seconds'].mean():.2g} s on average.")

    view, live = st.empty(), []
    view.markdown(_comparison(key, runs, pd.DataFrame(), indicator, ruler))
    for seed in range(1, n_seeds + 1) if wanted else ():
        outcome = run_again(settings_of(*key, seed, fewer))
        if outcome is None:
            return
        names = {"problem": problem, "n_obj": n_obj, "algorithm": algorithm, "seed": seed}
        live.append(names | outcome.scores | {"seconds": outcome.seconds})
        view.markdown(_comparison(key, runs, pd.DataFrame(live), indicator, ruler))
    if live:
        _show_seeds(runs, pd.DataFrame(live), indicator, ruler, fewer)


def _comparison(
    key: CellKey, runs: pd.DataFrame, live: pd.DataFrame, indicator: str, ruler: str
) -> str:
    """A Markdown table of the published, the shipped and the live mean."""
    problem, n_obj, algorithm = key
    cells = only(published(indicator), problem=problem, n_obj=n_obj, algorithm=algorithm)
    theirs = next(cells.itertuples(), None)
    timed = indicator == "seconds"
    title = MEASURES[indicator].axis if indicator in MEASURES else "Success (higher is better)"
    lines = [f"| | Runs | {title} | |", "|---|---|---|---|"]
    if theirs:
        remark = "on the paper's machine" if timed else f"appears to be by {ruler_of(algorithm)}"
        value = printed(indicator, theirs.paper_mean, theirs.paper_sd)
        lines.append(f"| Published | {1 if timed else N_SEEDS} | {value} | {remark} |")
    judged = not timed and key != MISPRINT and ruler_of(algorithm) == ruler
    for source, own in {"Shipped": runs, "Live": live}.items():
        if own.empty:
            lines.append(f"| {source} | 0 | | |")
            continue
        ours = findings.means(own, indicator, ruler).iloc[0]
        remark = "" if timed else f"by {ruler}"
        if theirs and judged:
            scores = (ours["mean"], theirs.paper_mean, theirs.paper_sd)
            remark += "; agrees" if findings.agrees(algorithm, indicator, *scores) else "; differs"
        value = printed(indicator, ours["mean"], ours["sd"])
        lines.append(f"| {source} | {ours['n']} | {value} | {remark} |")
    return "\n".join([*lines, "", MISPRINT_NOTE if key == MISPRINT else ""])


def _show_seeds(
    runs: pd.DataFrame, live: pd.DataFrame, indicator: str, ruler: str, fewer: bool
) -> None:
    measure = indicator if indicator in MEASURES else "igd"
    column = measure if measure == "seconds" else f"{measure}_{ruler}"
    title, earlier = MEASURES[measure].title, runs.set_index("seed")[column]
    lines = [f"| Seed | {title}, shipped | {title}, live |", "|---|---|---|"]
    for seed, value in live.set_index("seed")[column].items():
        before = f"{earlier[seed]:.6g}" if seed in earlier.index else "not shipped"
        lines.append(f"| {seed} | {before} | {value:.6g} |")
    st.markdown("\n".join(lines))
    if fewer:
        st.caption("The live runs have M − 1 position variables, and the shipped ones 2(M − 1).")
    else:
        st.caption(
            "A seed repeats exactly on one machine and version; another processor may round "
            "differently and take another path. The server keeps recent runs for all visitors."
        )
