"""One generation of the four classic algorithms, from the same parents."""

from typing import Any

import numpy as np

from moiff.algorithms import get_algorithm
from moiff.algorithms.population import Population
from moiff.algorithms.search import Search
from moiff.problems import Problem, get_problem
from moiff.runs.loop import Run
from moiff.runs.settings import RunSettings
from moiff.ui.learn.examples import run_until
from moiff.ui.learn.lesson import Content, Lesson, Question, Slices, plain

N, N_VAR, GENERATIONS = 10, 8, 30
AGES = (0, 1, 2, 5, 10, 20)
RULES = {
    "nsga2": "best fronts, then the least crowded",
    "moead": "a child replaces neighbours that it beats",
    "nsga3": "best fronts, then the emptiest rays",
    "rvea": "the least APD on each ray",
}


def one_generation(name: str, problem: Problem, parents: Population, age: int) -> dict[str, Any]:
    """The pool, the copies kept of each member, and whichever of fronts and rays decided."""
    search = Search(problem, N, N * GENERATIONS, seed=age)
    search.n_evals = N * (1 + age)
    # MOEA/D's usual 20 neighbours would be the whole of so small a population.
    algorithm = get_algorithm(name, T=4) if name == "moead" else get_algorithm(name)
    record = algorithm.explain(search, algorithm.start(search, parents))
    fronts = [stage.front for stage in record.stages if stage.front is not None]
    geometries = [stage.geometry for stage in record.stages if stage.vector is not None]
    side = {
        "F": plain(record.pool.F),
        "copies": np.bincount(record.survivors, minlength=2 * N).tolist(),
        "front": fronts[0].tolist() if fronts else None,
    }
    if geometries and (last := geometries[-1]):
        side |= {"ideal": plain(last.origin), "vectors": plain(np.asarray(last.directions))}
    return side


def _question(cases: list[list[dict[str, Any]]]) -> Question:
    copies = np.array([[side["copies"] for side in case] for case in cases])
    repeats = (copies - 1).clip(0).sum(axis=2)
    side = repeats.sum(axis=0).argmax()
    case = repeats[:, side].argmax()
    titles = [get_algorithm(name).title for name in RULES]
    return Question(
        "Which of the four can give one child several places?",
        titles,
        int(side),
        f"Here {titles[side]} spends {repeats[case, side]} of its {N} places on repeats. The "
        "others choose from a pool, in which each solution stands once.",
        show={"age": AGES[case], "stage": "Survivors"},
    )


def build() -> Slices:
    problem = get_problem("dtlz2", n_obj=2, n_var=N_VAR)
    first = np.random.default_rng(1).random((N, N_VAR))
    first[:, 0] = np.linspace(0.02, 0.98, N)  # so few at random would leave half the picture bare
    ancestry = Run(RunSettings.of(problem, "nsga3", N * GENERATIONS, N, initial=first))
    cases = []
    for age in AGES:
        yield from run_until(ancestry, N * (1 + age))
        parents = ancestry.state.population
        # MOEA/D gives row j to weight vector j, so the rows go in the order of the vectors.
        parents = parents[np.argsort(np.arctan2(*parents.F.T))]
        cases.append([one_generation(name, problem, parents, age) for name in RULES])
    algorithms = [
        {"title": get_algorithm(name).title, "rule": rule, "hue": name}
        for name, rule in RULES.items()
    ]
    data = {"cases": cases, "ages": AGES, "n": N, "algorithms": algorithms}
    return Content(data, _question(cases))


LESSON = Lesson(
    "generation",
    "Four algorithms",
    "The same parents, four different choices",
    (
        f"Each algorithm gets the same {N} parents on DTLZ2. All breed by crossover and mutation. "
        "Step to the survivors, and see what each one chooses by.",
        "[NSGA-II](nsga2) has fronts and no rays. [MOEA/D](moead) and [RVEA](rvea) have rays and "
        "no fronts. [NSGA-III](nsga3) has both.",
        "[MOEA/D](moead) decides after every child. The others pool parents and children, and "
        "decide once.",
    ),
    build,
    run={
        "problem": "dtlz2",
        "m": "2",
        "algorithm": "nsga2",
        "baselines": "moead,nsga3,rvea",
        "pop": "20",
        "evals": "4000",
    },
    run_label="all four, to the end",
)
