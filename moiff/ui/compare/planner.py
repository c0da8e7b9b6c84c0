"""The sidebar, where a study is planned and started."""

from typing import Any

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from moiff import limits
from moiff.algorithms import ALGORITHMS
from moiff.decomposition.weights_setting import KINDS
from moiff.problems import PROBLEMS, SUITE_TITLES, Problem
from moiff.studies.example import EXAMPLE_PROBLEMS, EXAMPLE_RUNS
from moiff.studies.folder import StudyFolder, checked_estimate
from moiff.studies.plan import SUITES, Plan, label_of, named_problems, parse_algorithms
from moiff.studies.reproduce import study_command
from moiff.ui.compare.visit import EXAMPLE, attempt, change_study, notify, open_study
from moiff.ui.own_problem import own_problems
from moiff.ui.shell import escape
from moiff.ui.state.remembered import remembered
from moiff.ui.state.session import current_setup
from moiff.ui.state.setup import Setup

_AS_IN_EXPLORE = "as in Explore"


def show_planner(folder: StudyFolder, number: int) -> None:
    main, actions, more = (
        st.container(gap="xsmall"),
        st.container(gap="xsmall"),
        st.expander("More settings"),
    )
    try:
        plan = _plan(main, more)
    except ValueError as error:
        actions.warning(escape(error))
        return
    if command := study_command(plan):
        more.caption("The same on the command line")
        more.code(command, language="bash", wrap_lines=True)
    with actions:
        try:
            estimate = checked_estimate(plan)
        except ValueError as error:
            st.warning(escape(error))
            return
        st.markdown(f"**{estimate}**", help="If the server is not otherwise busy.")
        _buttons(folder, number, plan)


def _plan(main: DeltaGenerator, more: DeltaGenerator) -> Plan:
    setup = current_setup()
    own = own_problems()
    if setup.problem.name not in PROBLEMS:
        own[setup.problem.name] = setup.problem
    with main:
        names, n_objs = _problems(own, setup)
        labels, variants = _algorithms(setup)
        runs, budget = _runs_and_budget()
    with more:
        options = _options(setup)
    problems = named_problems([name for name in names if name not in own], sorted(n_objs))
    problems += [own[name] for name in names if name in own]
    return Plan.of(
        problems, parse_algorithms(",".join([*labels, variants])), runs, budget, **options
    )


def _problems(own: dict[str, Problem], setup: Setup) -> tuple[list[str], list[int]]:
    suites = {name: f"All {title}" for name, title in SUITE_TITLES.items() if name in SUITES}
    titles = suites | {name: each.title for name, each in (PROBLEMS | own).items()}
    names = remembered(
        st.multiselect,
        "Problems",
        "study-problems",
        [setup.problem.name] if setup.problem.name in own else list(EXAMPLE_PROBLEMS),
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
    return names, n_objs


def _algorithms(setup: Setup) -> tuple[list[str], str]:
    labels = remembered(
        st.multiselect,
        "Algorithms",
        "study-algorithms",
        [each.name for each in setup.algorithms],
        options=list(ALGORITHMS),
        format_func=lambda name: ALGORITHMS[name].title,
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
    return labels, variants


def _runs_and_budget() -> tuple[int, int | None]:
    left, right = st.columns([2, 3], gap="xsmall")
    runs = remembered(
        left.number_input,
        "Runs",
        "study-runs",
        EXAMPLE_RUNS,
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


def _options(setup: Setup) -> dict[str, Any]:
    """A focus or own vectors are set in Explore, where they can be seen."""
    is_special = setup.weights.own or setup.weights.focus
    weights = remembered(
        st.selectbox,
        "Weight vectors",
        "study-weights",
        KINDS[0],
        options=[*KINDS, *[_AS_IN_EXPLORE] * bool(is_special)],
        help="The lattice rounds N down. Even weights give exactly N.",
    )
    pop_size = remembered(
        st.number_input,
        "Population N",
        "study-population",
        None,
        min_value=2,
        placeholder="paper's",
        help="The same for every algorithm. Leave it empty for the paper's at each M.",
    )
    archive = remembered(
        st.toggle,
        "Archive",
        "study-archive",
        False,
        help="Score each run by N solutions picked from all that it evaluated.",
    )
    chosen = setup.weights if weights == _AS_IN_EXPLORE else weights
    return {"weights": chosen, "pop_size": pop_size, "archive": archive}


def _buttons(folder: StudyFolder, number: int, plan: Plan) -> None:
    def run_new() -> None:
        created = folder.create(plan)
        open_study(created)
        folder.start(created)

    def add(own: int) -> None:
        if remarks := folder.extend(own, plan):
            notify(" ".join(remarks), is_warning=False)
        folder.start(own)

    st.button("Run a new study", on_click=attempt, args=(run_new,), type="primary", width="stretch")
    st.button(
        "Add to the example" if number == EXAMPLE else f"Add to study {number}",
        on_click=attempt,
        args=(lambda: change_study(folder, number, add),),
        width="stretch",
        help="Does only the runs that the open study lacks, such as more seeds.",
    )
