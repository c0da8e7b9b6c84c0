"""Search for me: Optuna's trials as they come, and the verdict of fresh seeds."""

from dataclasses import replace
from functools import partial

import streamlit as st

from moiff.problems import PROBLEMS, Problem
from moiff.studies.plan import named_problems, spelt
from moiff.studies.tuning.ranges import ranges_of
from moiff.studies.tuning.search import Search, SearchPlan
from moiff.ui.many_runs import clicked_point, watch
from moiff.ui.reproduce import show_takeaway
from moiff.ui.state.remembered import remembered
from moiff.ui.state.session import change_setup, current_setup
from moiff.ui.state.setup import Setup
from moiff.ui.theme import show_figure
from moiff.ui.tune import search_figures as figures
from moiff.ui.tune.running import follow, offer, start

_INTRODUCTION = (
    "**Let Optuna look for better values.** Every trial runs on the same few seeds, so the winner "
    "may just have been lucky with them. It is therefore run against the defaults on 20 fresh "
    "seeds, and you are told whether it is really better."
)


def show_search(setup: Setup, measure: str) -> None:
    with st.container(horizontal=True, vertical_alignment="bottom"):
        names, problems = _parameters(setup), _problems(setup)
        number = partial(remembered, st.number_input, width=90)
        trials = number("Trials", "search-trials", 30, min_value=2, help="Settings to try.")
        seeds = number(
            "Seeds", "search-seeds", 3, min_value=1, help="Runs a trial, on each problem."
        )

        def make() -> Search:
            if not names:
                raise ValueError("Choose at least one parameter.")
            plan = SearchPlan.of(
                problems,
                setup.algorithm,
                names,
                measure=measure if all(each.has_front for each in problems) else "hv",
                ruler=setup.ruler,
                trials=trials,
                seeds=seeds,
                max_evals=setup.max_evals,
                pop_size=setup.pop_size,
            )
            return Search(plan)

        offer("search", "Search", make)
    if measure == "igd" and not all(each.has_front for each in problems):
        st.caption("With no known front, the search goes by HV.")
    follow("search", _results, _INTRODUCTION)


def _parameters(setup: Setup) -> list[str]:
    ranges = ranges_of(setup.algorithm, setup.runs[0].pop_size)
    chosen = remembered(
        st.pills,
        "Parameters",
        f"search-parameters-{setup.algorithm.name}",
        list(ranges),
        options=list(ranges),
        format_func=lambda name: ranges[name].declared.symbol,
        selection_mode="multi",
        help="Those to search. The others stay as they are in the sidebar.",
    )
    return [name for name in ranges if name in chosen]


def _problems(setup: Setup) -> list[Problem]:
    others = remembered(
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
    return [setup.problem, *named_problems(others, [setup.problem.n_obj])]


def _results(search: Search) -> None:
    trials, first = search.trials.copy(), search.plan.instances[0]
    if not trials:
        return
    with st.container():
        _winner(search)
    left, middle, right = st.columns([4, 3, 3])
    with left:
        if clicked := clicked_point(figures.history(search, trials), "history"):
            watch(first.settings(trials[int(clicked[0])].algorithm, 1), search.plan.ruler)
    with middle:
        if search.importances:
            show_figure(figures.importances(search), key="importances")
    with right:
        if search.verdict:
            show_figure(figures.fresh_seeds(search), key="fresh-seeds")
    show_figure(figures.parallel(search, trials), key="trials")
    mean = "geometric mean IGD" if search.plan.measure == "igd" else "mean HV"
    st.caption(
        f"A trial's score is the {mean} of its runs, under the {search.plan.ruler_in_use} ruler. "
        "**Click a trial's dot to watch its first run.**"
    )


def _winner(search: Search) -> None:
    best, verdict = search.best, search.verdict
    symbols = {each.name: each.declared.symbol for each in search.plan.ranges}
    values = ", ".join(f"{symbols[name]} = {spelt(value)}" for name, value in best.values.items())
    if verdict:
        announce = {"better": st.success, "same": st.info, "worse": st.warning}[verdict.word]
        announce(f"**{verdict.headline}** {verdict.evidence}")
    elif len(search.trials) >= search.n_trials:
        st.info("The winner is yet to meet the defaults on fresh seeds.")
    else:
        st.info(f"{len(search.trials)} of {search.n_trials} trials. The best so far may be luck.")

    def with_winner(setup: Setup) -> Setup:
        run = search.plan.instances[0].settings(best.algorithm, setup.seed)
        return replace(setup.with_run(run), ruler=search.plan.ruler)

    with st.container(horizontal=True, vertical_alignment="center"):
        st.markdown(f"Best: **{values}**", width="stretch")
        if verdict:
            if st.button("Use these values", help="Puts them in the sidebar, here and in Explore."):
                change_setup(with_winner)
                st.rerun()
            with st.popover("Take them away"):
                show_takeaway(with_winner(current_setup()), key="winner")
        elif len(search.trials) < search.n_trials:
            st.button("End the search and check it", on_click=_check_now, args=(search,))


def _check_now(search: Search) -> None:
    search.n_trials = len(search.trials)
    start("search", search)
