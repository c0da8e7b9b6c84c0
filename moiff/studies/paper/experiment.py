"""What the experiment runs: 80 instances and 30 seeds, with every default left alone."""

from collections.abc import Collection, Iterator, Sequence

from moiff.algorithms import ALGORITHMS, get_algorithm
from moiff.problems import PAPER_PROBLEMS
from moiff.studies.measure import Keep
from moiff.studies.plan import Plan, named_problems
from moiff.studies.store import PlannedRun, Study

N_OBJS = (3, 5, 8, 10, 15)
N_SEEDS = 30
PAPER_INDICATORS = ("igd", "hv")
BASELINES = ("nsga3", "moead", "rvea", "armoea")
PAPER_ALGORITHMS = (*BASELINES, "moiff")  # in the order of the paper's columns
PLUS = "moiff+"
COLUMNS = (*PAPER_ALGORITHMS, PLUS)
CURVE_PROBLEMS = ("dtlz2", "dtlz3")  # Figures 3 to 6
INSTANCES = tuple((problem, n_obj) for problem in PAPER_PROBLEMS for n_obj in N_OBJS)

RunKey = tuple[str, int, str, int]  # problem, n_obj, algorithm and seed


def runnable() -> list[str]:
    return [name for name in COLUMNS if name in ALGORITHMS]


def stages(
    study: Study, algorithms: Sequence[str], n_seeds: int, skip: Collection[RunKey] = ()
) -> Iterator[tuple[list[PlannedRun], Keep]]:
    """Plan the experiment in a study. Yield what is left to run: first with curves, then not."""
    chosen = {name: get_algorithm(name) for name in algorithms}
    others = [name for name in PAPER_PROBLEMS if name not in CURVE_PROBLEMS]
    for problems, with_curves in ((CURVE_PROBLEMS, True), (others, False)):
        plan = Plan.of(named_problems(problems, N_OBJS), chosen, n_seeds)
        study.add(plan)
        runs = [run for run in study.unfinished(plan) if key_of(run) not in skip]
        yield runs, Keep(curve=with_curves, population=False)


def key_of(run: PlannedRun) -> RunKey:
    problem = run.settings["problem"]
    return problem["name"], problem["n_obj"], run.settings["algorithm"], run.settings["seed"]


def study_commands(algorithms: Sequence[str]) -> list[str]:
    """The same two stages, as `moiff study` runs them."""
    shared = f"-m {','.join(map(str, N_OBJS))} -a {','.join(algorithms)} --runs {N_SEEDS}"
    return [
        f"moiff study paper.db --problems {','.join(CURVE_PROBLEMS)} {shared} --no-populations",
        f"moiff study paper.db --problems paper {shared} --no-populations --no-curves",
    ]
