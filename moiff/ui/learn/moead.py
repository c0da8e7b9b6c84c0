"""MOEA/D: one subproblem's turn by hand, and then whole runs."""

from collections.abc import Generator
from itertools import product
from typing import Any

import numpy as np

from moiff.algorithms.moead import MOEAD
from moiff.algorithms.record import Prospect, Record, Stage
from moiff.indicators import igd
from moiff.problems import get_problem
from moiff.runs.loop import Run
from moiff.runs.settings import RunSettings
from moiff.ui.learn.examples import arc, first_step, n_different
from moiff.ui.learn.lesson import Content, Lesson, Question, Sequel, Slices, nearest, plain

# The turns begin at the second ray, whose child may move the ideal point.
NUMBERS = np.roll(np.arange(1, 7), -1)
VECTORS = np.column_stack([NUMBERS - 0.5, 6.5 - NUMBERS]) / 6
HOLDERS = np.array([(0.68, 0.8), (0.56, 0.4), (0.41, 0.85), (0.27, 0.55), (0.09, 0.7), (0.87, 0.8)])
# One for each couple that the first subproblem can draw.
SEEDS = (150, 272, 49)
BY_HAND = MOEAD(T=3, delta=1, scalarising="tchebycheff", eta_c=2, eta_m=5)

N, GENERATIONS, N_VAR = 20, 60, 6
FUNCTIONS = {"Weighted sum": "weighted_sum", "Tchebycheff": "tchebycheff", "PBI": "pbi"}
SIZES = (2, 3, 5, 10, N)
SHOWN = (0, 1, 2, 3, 5, 7, 10, 15, 20, 30, 40, GENERATIONS)


def _turn(stage: Stage) -> dict[str, Any]:
    """A stage has an entry for each neighbour's duel, and a last one for the child."""
    assert stage.vector is not None and stage.parents is not None and stage.geometry is not None
    duels = [
        {
            "ray": int(stage.vector[entry]),
            "g": stage.scores["g"].values[entry],
            "childG": stage.scores["child's g"].values[entry],
            "replaced": stage.fates[stage.fate[entry]].outcome == Prospect.DIES,
        }
        for entry in range(len(stage.rows) - 1)
    ]
    return {
        "ray": int(stage.vector[-1]),
        "child": int(stage.rows[-1]),
        "parents": stage.parents[-1].tolist(),
        "ideal": plain(stage.geometry.origin),
        "duels": duels,
    }


def example(seed: int) -> Record:
    return first_step(arc(), BY_HAND, HOLDERS, seed, VECTORS)


def _turns(record: Record) -> dict[str, Any]:
    return {"F": plain(record.pool.F), "turns": [_turn(stage) for stage in record.stages]}


def watched(function: str, T: int, seed: int = 1) -> Generator[None, None, list[dict[str, Any]]]:
    problem, algorithm = get_problem("dtlz2", 2, n_var=N_VAR), MOEAD(scalarising=function, T=T)
    run, moments = Run(RunSettings.of(problem, algorithm, N * (GENERATIONS + 1), N, seed)), []
    for generation in SHOWN:
        while run.iteration < generation:
            run.step()
        F = run.state.population.F
        ideal = run.settings.algorithm.present_geometry(run.search, run.state).origin
        scores = {"igd": igd(F, problem), "different": n_different(F)}
        moments.append({"F": plain(F, 3), "ideal": plain(ideal, 3), **scores})
        yield
    return moments


def build() -> Slices:
    runs: dict[str, dict[int, Any]] = {title: {} for title in FUNCTIONS}
    for title, T in product(FUNCTIONS, SIZES):
        runs[title][T] = yield from watched(FUNCTIONS[title], T)
    few, many = (runs["Tchebycheff"][T][1]["different"] for T in (SIZES[0], N))
    question = Question(
        f"In a run with {N} rays, raise T from {SIZES[0]} to {N}. How many different solutions "
        "does the first generation leave?",
        ("Fewer", "As many", "More"),
        nearest((0.7, 1, 1.4), many / few),
        f"{many}, against {few}. A good child takes over every neighbour that it beats, so a "
        "large T spreads news quickly, and costs variety.",
        show={"part": 1, "by": "Tchebycheff", "T": N, "generation": 1},
    )
    data = {
        "examples": [_turns(example(seed)) for seed in SEEDS],
        "vectors": plain(VECTORS, 6),
        "numbers": NUMBERS.tolist(),
        "runs": runs,
        "sizes": SIZES,
        "generations": SHOWN,
    }
    return Content(data, question)


LESSON = Lesson(
    "moead",
    "MOEA/D",
    "Each ray holds one solution, and neighbours share",
    (
        "MOEA/D sorts no fronts. Each subproblem holds one solution, and judges by its own "
        "score g, here Tchebycheff.",
        "Nearby rays want similar solutions. So each subproblem in turn breeds from its "
        "[neighbourhood](blue) of T rays, and offers the [child](orange) to all of them.",
        "Be the algorithm: do each step yourself.",
    ),
    build,
    run={"problem": "dtlz2", "m": "3", "algorithm": "moead", "baselines": "none", "inspect": "1,5"},
    run_label="these steps in a real run",
    sequel=Sequel(
        ("Be MOEA/D", "A real run"),
        (
            f"The same steps on DTLZ2, with {N} rays. Every run here has the same [seed](bold), "
            "so it starts from the same random population.",
            "Move through the generations. The scalarising function decides where each subproblem "
            "ends, and T how far a child can spread. A number marks a solution that several "
            "subproblems hold.",
        ),
    ),
)
