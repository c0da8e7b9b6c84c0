"""One generation of MOEA/D, NSGA-III, RVEA and MOIFF from the same population."""

from typing import Any

import numpy as np

from moiff.algorithms import get_algorithm
from moiff.algorithms.population import Population
from moiff.algorithms.search import Search
from moiff.arrays import Floats
from moiff.problems import Problem, get_problem
from moiff.runs.loop import Run
from moiff.runs.settings import RunSettings
from moiff.ui.learn.lesson import Content, Lesson, Question, Slices, plain
from moiff.ui.learn.progress import run_until

N, N_VAR, GENERATIONS = 16, 6, 60
AGES = (0, 2, 5, 10, 20, 40)
RULES = {
    "moead": ("A child replaces each", "neighbour that it beats."),
    "nsga3": ("The best fronts, then", "the emptiest rays."),
    "rvea": ("The best one on each", "ray that has any."),
    "moiff": ("VOL and KNEE winners,", "filled or trimmed to N."),
}


def one_generation(name: str, problem: Problem, parents: Population, age: int) -> dict[str, Any]:
    """Every child that the algorithm tries, and how many copies it keeps of each solution."""
    tried: list[Floats] = []

    def watched(X: Floats) -> Floats:
        tried.extend(X)
        return problem.evaluate(X)

    twin = Problem.from_function(watched, problem.lower, problem.upper, problem.n_obj)
    search = Search(twin, N, N * GENERATIONS, seed=age)
    # MOEA/D's usual 20 neighbours would be the whole of so small a population.
    algorithm = get_algorithm(name, T=N // 4) if name == "moead" else get_algorithm(name)
    search.n_evals = N * (1 + age)
    state = algorithm.start(search, parents)
    algorithm.step(search, state)

    pool = np.vstack([parents.X, *tried])
    rows = [(pool == x).all(axis=1).argmax() for x in state.population.X]
    copies = np.bincount(rows, minlength=len(pool)).tolist()
    return {"children": plain(problem.evaluate(pool[len(parents) :])), "copies": copies}


def _question(cases: list[dict[str, Any]]) -> Question:
    copies = [[np.array(side["copies"]) for side in case["sides"]] for case in cases]
    repeats = np.array([[(each - 1).clip(0).sum() for each in case] for case in copies])
    side = repeats.sum(axis=0).argmax()
    case = repeats[:, side].argmax()
    titles = [get_algorithm(name).title for name in RULES]
    return Question(
        "Which of the four most often keeps the same solution twice?",
        titles,
        int(side),
        f"Here {titles[side]} spends {repeats[case, side]} of its {N} places on repeats, as one "
        "child may replace several neighbours. That converges fast, and costs variety.",
        show={"age": AGES[case], "stage": "Survivors"},
    )


def build() -> Slices:
    problem = get_problem("dtlz2", n_obj=2, n_var=N_VAR)
    ancestry = Run(RunSettings.of(problem, "nsga3", N * GENERATIONS, N))
    cases = []
    for age in AGES:
        yield from run_until(ancestry, N * (1 + age))
        parents = ancestry.state.population
        # MOEA/D gives row j to weight vector j, so the rows go in the order of the vectors.
        parents = parents[np.argsort(np.arctan2(*parents.F.T))]
        sides = [one_generation(name, problem, parents, age) for name in RULES]
        cases.append({"age": age, "parents": plain(parents.F), "sides": sides})
    algorithms = [
        {"title": get_algorithm(name).title, "rule": rule, "hue": name}
        for name, rule in RULES.items()
    ]
    return Content({"cases": cases, "algorithms": algorithms}, _question(cases))


LESSON = Lesson(
    "generation",
    "Four algorithms",
    "The same parents, four different choices",
    (
        f"Each algorithm gets the same {N} [parents](grey) on DTLZ2. Step from the parents to "
        "their children, and then to the survivors.",
        "[MOEA/D](moead), [NSGA-III](nsga3) and [RVEA](rvea) breed alike, by crossover and "
        "mutation, and differ in whom they keep. [MOIFF](moiff) breeds and selects twice, so its "
        "generation costs twice the evaluations.",
        "Older parents come from a run of NSGA-III. The nearer they are to the front, the "
        "fewer children survive.",
    ),
    build,
    run={"problem": "dtlz2", "m": "2", "n_var": str(N_VAR), "pop": str(N), "evals": "4000"},
    run_label="all four, to the end",
)
