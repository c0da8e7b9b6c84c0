"""Search for me: Optuna's trials as they come, and the verdict of fresh seeds."""

from dataclasses import replace
from functools import partial
from typing import Any

import streamlit as st

from moiff.algorithms.parameters import find_parameter
from moiff.indicators import INDICATORS
from moiff.problems import PROBLEMS
from moiff.runs.settings import RunSettings
from moiff.studies.folder import StudyFolder
from moiff.studies.plan import named_problems
from moiff.studies.store import Study
from moiff.studies.tuning.ranges import tunable
from moiff.studies.tuning.search import Findings, ParameterSearch, end_early
from moiff.ui.charts import show_chart
from moiff.ui.compare.visit import attempt
from moiff.ui.many_runs import clicked_point, watch
from moiff.ui.reproduce import show_recipe
from moiff.ui.shell import escape
from moiff.ui.state.remembered import remembered
from moiff.ui.state.session import change_setup, current_setup
from moiff.ui.state.setup import Setup
from moiff.ui.tune import search_figures as figures
from moiff.ui.tune.remarks import baseline_scores, caption_of, held_values
from moiff.ui.tune.running import offer, start


def show_controls(folder: StudyFolder, setup: Setup, measure: str) -> int | None:
    """Return the number of the tuning to show."""
    names, others = _parameters(setup), _other_problems(setup)
    number = partial(remembered, st.number_input, width=90)
    trials = number("Trials", "search-trials", 30, min_value=2, help="Settings to try.")
    seeds = number("Seeds", "search-seeds", 3, min_value=1, help="Runs a trial, on each problem.")

    def make() -> ParameterSearch:
        if not names:
            raise ValueError("Choose at least one parameter.")
        runs = [setup.runs[0], *(_run_on(name, setup) for name in others)]
        return ParameterSearch.of(
            runs,
            names,
            setup.baselines,
            measure=measure if all(run.problem.has_front for run in runs) else "hv",
            ruler=setup.ruler,
            trials=trials,
            seeds=seeds,
        )

    return offer(folder, "search", "Search", make)


def controls_of(search: Any) -> dict[str, Any]:
    return {
        f"search-parameters-{search.base.algorithm.name}": list(search.names),
        "search-problems": [run.problem.name for run in search.bases[1:]],
        "search-trials": search.trials,
        "search-seeds": search.seeds,
        "tune-measure": search.measure,
    }


def _parameters(setup: Setup) -> list[str]:
    algorithm = setup.algorithm
    offered = tunable(algorithm) or tunable(algorithm, advanced=True)
    chosen = remembered(
        st.pills,
        "Parameters",
        f"search-parameters-{algorithm.name}",
        offered,
        options=offered,
        format_func=lambda name: find_parameter(type(algorithm), name).symbol.replace("_", " "),
        selection_mode="multi",
        help="Those to search. The others stay as they are in the sidebar.",
    )
    return [name for name in offered if name in chosen]


def _other_problems(setup: Setup) -> list[str]:
    return remembered(
        st.multiselect,
        "Also on",
        "search-problems",
        [],
        options=[name for name in PROBLEMS if name != setup.problem.name],
        format_func=lambda name: PROBLEMS[name].title,
        placeholder="Other problems",
        width=210,
        help="One setting is sought for all of them, at the same M, so that it is more general.",
    )


def _run_on(name: str, setup: Setup) -> RunSettings:
    (problem,) = named_problems([name], [setup.problem.n_obj])
    return replace(setup.without_fork(), problem=problem).runs[0]


def show_results(folder: StudyFolder, number: int, search: ParameterSearch, study: Study) -> None:
    found = Findings.read(study)
    if not found.trials:
        return
    with st.container():
        _announce(search, found)
        _winner(folder, number, search, found)
    caption = caption_of(search, search.ruler_in_use)
    left, middle, right = st.columns([4, 3, 4])
    with left:
        if clicked := clicked_point(figures.history(search, found), "history", caption):
            algorithm = search.algorithm_of(found.trials[int(clicked[0])].values)
            watch(search.runs(algorithm, [1])[0], search.ruler)
    with middle:
        if found.importances:
            show_chart(figures.importances(search, found), key="importances", caption=caption)
    with right:
        if found.fresh_scores:
            fresh = f"{caption} Checked on {search.fresh_seeds} other seeds."
            show_chart(figures.fresh_seeds(search, found), key="fresh-seeds", caption=fresh)
    show_chart(figures.parallel(search, found), key="trials", caption=caption)
    indicator = INDICATORS[search.measure]
    st.caption(
        f"A trial's score is the {'geometric ' * indicator.log_scale}mean {indicator.title} of its "
        f"runs, under the {search.ruler_in_use} ruler. **Click a trial's dot to watch its first "
        f"run.** {escape(held_values(search))}"
    )


def _announce(search: ParameterSearch, found: Findings) -> None:
    if verdict := search.verdict(found):
        announce = {"better": st.success, "same": st.info, "worse": st.warning}
        word = "worse" if verdict.ahead else verdict.defaults.word
        announce[word](f"**{escape(verdict.headline)}** {escape(verdict.evidence)}")
    elif found.ended_early or len(found.trials) >= search.trials:
        st.info("The winner is yet to meet the defaults on fresh seeds.")
    else:
        st.info(
            f"{len(found.trials)} of {search.trials} trials. The best so far has "
            f"{search.best(found).score:.4g}, which may be luck. "
            + escape(baseline_scores(found.baselines))
        )


def _winner(folder: StudyFolder, number: int, search: ParameterSearch, found: Findings) -> None:
    best = search.best(found)
    values = ", ".join(f"{r.symbol} = {r.text(best.values[r.name])}" for r in search.ranges)

    def with_winner(setup: Setup) -> Setup:
        run = search.runs(search.algorithm_of(best.values), [setup.seed])[0]
        return replace(setup.with_run(run), ruler=search.ruler)

    def check_now() -> None:
        folder.stop(number)
        end_early(folder.study(number))
        start(folder, number)

    with st.container(horizontal=True, vertical_alignment="center"):
        st.markdown(f"Best: **{escape(values)}**", width="stretch")
        if found.fresh_scores:
            st.button(
                "Use these values",
                on_click=change_setup,
                args=(with_winner,),
                help="Puts them in the sidebar, here and in Explore.",
            )
            with st.popover("Take them away"):
                show_recipe(with_winner(current_setup()), key="winner")
        elif not found.ended_early and len(found.trials) < search.trials:
            st.button("End the search and check it", on_click=attempt, args=(check_now,))
