"""The sidebar, where a study is planned and started."""

import shlex

import streamlit as st

from moiff import limits
from moiff.algorithms import ALGORITHMS
from moiff.problems import PROBLEMS
from moiff.studies.plan import Plan, label_of, named_problems, parse_algorithms
from moiff.studies.shelf import Shelf, checked_estimate
from moiff.ui.compare.visit import attempt, open_study
from moiff.ui.own_problem import own_problems
from moiff.ui.shell import escape
from moiff.ui.state.remembered import remembered
from moiff.ui.state.session import current_setup


def show_planner(shelf: Shelf, number: int | None) -> None:
    with st.sidebar, st.container(gap="xsmall"):
        try:
            plan = _plan()
        except ValueError as error:
            st.warning(escape(error))
            return
        try:
            st.markdown(
                f"**{checked_estimate(plan)}**", help="If the server is not otherwise busy."
            )
        except ValueError as error:
            st.warning(escape(error))
        else:
            _buttons(shelf, number, plan)
        if all(each.problem.name in PROBLEMS for each in plan.instances):
            with st.expander("The same on the command line"):
                st.code(_command(plan), language="bash", wrap_lines=True)


def _plan() -> Plan:
    setup = current_setup()
    own = own_problems()
    if setup.problem.name not in PROBLEMS:
        own[setup.problem.name] = setup.problem
    titles = {name: each.title for name, each in (PROBLEMS | own).items()}
    names = remembered(
        st.multiselect,
        "Problems",
        "study-problems",
        [setup.problem.name] if setup.problem.name in own else ["dtlz1", "dtlz2", "wfg4"],
        options=list(titles),
        format_func=titles.get,
        help="Every algorithm runs on each of these.",
    )
    n_objs = remembered(
        st.multiselect,
        "Objectives M",
        "study-objectives",
        [3],
        options=range(2, limits.MAX_OBJECTIVES + 1),
        help="Each problem runs at each of these, unless it fixes its own M.",
    )
    labels = remembered(
        st.pills,
        "Algorithms",
        "study-algorithms",
        [each.name for each in setup.algorithms],
        options=list(ALGORITHMS),
        format_func=lambda name: ALGORITHMS[name].title,
        selection_mode="multi",
        help="With their default parameters.",
    )
    variants = remembered(
        st.text_input,
        "Other settings to compare",
        "study-variants",
        ", ".join(label_of(each) for each in setup.algorithms if each.changes()),
        placeholder="moiff:CR=0.6, moead:T=10",
        max_chars=2000,
        help="Algorithms with changed parameters, such as `moiff:CR=0.6:k=3, moead:T=10`.",
    )
    runs, budget = _runs_and_budget()
    problems = named_problems([name for name in names if name not in own], sorted(n_objs))
    problems += [own[name] for name in names if name in own]
    return Plan.of(problems, parse_algorithms(",".join([*labels, variants])), runs, budget)


def _runs_and_budget() -> tuple[int, int | None]:
    left, right = st.columns([2, 3], gap="xsmall")
    runs = remembered(
        left.number_input,
        "Runs",
        "study-runs",
        10,
        min_value=1,
        help="Seeds for each algorithm on each problem. Journals expect about 30.",
    )
    budget = remembered(
        right.number_input,
        "Budget",
        "study-budget",
        None,
        min_value=1,
        step=10_000,
        placeholder="paper's",
        help="Evaluations for each run. Leave it empty for each problem's own budget.",
    )
    return runs, budget


def _buttons(shelf: Shelf, number: int | None, plan: Plan) -> None:
    def run_new() -> None:
        created = shelf.create(plan)
        open_study(created)
        shelf.start(created)

    def add(number: int) -> None:
        shelf.extend(number, plan)
        shelf.start(number)

    st.button("Run a new study", on_click=attempt, args=(run_new,), type="primary", width="stretch")
    if number is not None:
        st.button(
            f"Add to study {number}",
            on_click=attempt,
            args=(lambda: add(number),),
            width="stretch",
            help="Does only the runs that the open study lacks, such as more seeds.",
        )


def _command(plan: Plan) -> str:
    problems = [each.problem for each in plan.instances]
    scalable = [each for each in problems if PROBLEMS[each.name].n_obj is None]
    words = ["moiff", "study", "study.db"]
    words += ["--problems", ",".join(dict.fromkeys(each.name for each in problems))]
    if scalable:
        words += ["-m", ",".join(dict.fromkeys(str(each.n_obj) for each in scalable))]
    words += ["-a", ",".join(plan.algorithms), "--runs", str(len(plan.seeds))]
    if any(each.max_evals != each.problem.default_evals() for each in plan.instances):
        words += ["--evals", str(plan.instances[0].max_evals)]
    return shlex.join(words)
