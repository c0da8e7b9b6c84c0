"""NSGA-II: one selection by hand, and what becomes of its fronts as M grows."""

from collections.abc import Generator
from typing import Any

import numpy as np

from moiff.algorithms.nsga2 import NSGA2
from moiff.algorithms.population import Population
from moiff.algorithms.search import Search
from moiff.arrays import Ints
from moiff.problems import get_problem
from moiff.runs.loop import Run
from moiff.runs.replay import explain_next
from moiff.runs.settings import RunSettings
from moiff.ui.learn.examples import first_step, plane, run_until, stages_of
from moiff.ui.learn.lesson import Content, Lesson, Question, Sequel, Slices, nearest, plain

PARENTS = [(0.1, 0.6), (0.18, 1.04), (0.54, 0.92), (0.56, 0.53), (0.7, 0.74), (0.95, 0.2), (1, 0.9)]
CHILDREN = [(0.29, 0.32), (0.37, 0.75), (0.46, 0.65), (0.64, 0.1), (0.77, 0.41), (0.8, 1.04)]
CHILDREN += [(0.9, 0.6)]
FAMILY = (4, 1, 12)  # rows of the pool: two parents, and the child that is made by hand
N, GENERATIONS, OBJECTIVES = 100, 60, (2, 3, 4, 6, 8, 10)


class WithGivenChildren(NSGA2):
    def offspring(self, search: Search, population: Population, mates: Ints) -> Population:
        return search.evaluate(np.array(CHILDREN))


def _example() -> dict[str, Any]:
    record = first_step(plane(), WithGivenChildren(), np.array(PARENTS))
    stages = stages_of(record)
    crowding = stages["Crowding"]
    return {
        "F": plain(record.pool.F),
        "n": record.n_parents,
        "family": FAMILY,
        "front": plain(stages["Fronts"].scores["front"].values),
        "rows": crowding.rows.tolist(),
        "crowding": plain(crowding.scores["crowding"].values),
        "boxes": plain(np.asarray(crowding.boxes)),
        "survivors": record.survivors.tolist(),
    }


def _run(n_obj: int) -> Generator[None, None, dict[str, Any]]:
    """DTLZ2's front is the unit sphere, so a solution's length tells its distance."""
    run = Run(RunSettings.of(get_problem("dtlz2", n_obj), "nsga2", N * (GENERATIONS + 1), N))
    first = run.state.population.F
    fronts = np.asarray(stages_of(explain_next(run))["Fronts"].front)
    yield from run_until(run)
    last = run.state.population.F
    return {
        "M": n_obj,
        "F": plain(last, 2),
        "sizes": np.bincount(fronts).tolist(),
        "distances": [np.linalg.norm(F, axis=1).mean() - 1 for F in (first, last)],
    }


def build() -> Slices:
    runs = []
    for n_obj in OBJECTIVES:
        runs.append((yield from _run(n_obj)))
    before, after = runs[-1]["distances"]
    question = Question(
        f"Run NSGA-II for {GENERATIONS} generations with {OBJECTIVES[-1]} objectives. Compared "
        "with its random start, where does it end?",
        ("Much nearer the front", "As far", "Further away"),
        nearest((0.3, 1, 1.4), after / before),
        f"Its mean distance goes from {before:.2f} to {after:.2f}. From the start, front 1 "
        f"holds {runs[-1]['sizes'][0]} of {2 * N}, so crowding decides, and it favours outliers.",
        show={"part": 1, "M": OBJECTIVES[-1]},
    )
    return Content({"example": _example(), "runs": runs, "generations": GENERATIONS}, question)


LESSON = Lesson(
    "nsga2",
    "NSGA-II",
    "Peel the fronts, then thin the crowd",
    (
        "A solution is a list of [variables](bold). In each [generation](bold), N "
        "[parents](bold) make N [children](bold): [crossover](bold) mixes the variables of two, "
        "and [mutation](bold) nudges a few.",
        "Half must go. NSGA-II sorts all into layers by dominance, called [fronts](bold), and "
        "keeps the best. Within the last that it needs, [crowding distance](bold) decides. It has "
        "no rays.",
        "Be the algorithm: do each step yourself.",
    ),
    build,
    run={"problem": "dtlz2", "m": "8", "algorithm": "nsga2", "baselines": "nsga3"},
    run_label="NSGA-II beside its successor",
    sequel=Sequel(
        ("Be NSGA-II", "Add objectives"),
        (
            "These are real runs on DTLZ2, a [test problem](bold) whose Pareto front never passes "
            "1 in any objective.",
            "Only dominance pulls NSGA-II towards that front. Raise M, and watch "
            "[front 1](blue) swallow the others. Once it holds more than N, only crowding "
            "distance is left to choose, and that knows nothing of near and far.",
        ),
    ),
)
