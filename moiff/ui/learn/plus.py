"""MOIFF+: its changes, turned on one at a time."""

from collections.abc import Generator
from typing import Any

import numpy as np

from moiff.algorithms import MOIFF, MOIFFPlus
from moiff.algorithms.parameters import parameters_of
from moiff.arrays import Floats
from moiff.indicators import igd
from moiff.problems import get_problem
from moiff.runs.loop import Run
from moiff.runs.settings import RunSettings
from moiff.ui.learn.lesson import Content, Lesson, Question, Slices, plain
from moiff.ui.learn.progress import run_until

PROBLEMS, SEEDS, BUDGET = ("dtlz1", "inverted_dtlz1", "wfg4"), 3, 36_400
SWITCHES = parameters_of(MOIFFPlus)[len(parameters_of(MOIFF)) :]
ASKED = ("additive_fusion", "angle_fill", "staggered_weights")
# Looking down the diagonal of the objective space, so that a front shows as a triangle.
ISOMETRIC = np.array([[-0.87, -0.5], [0.87, -0.5], [0, 1]])


def _final_sets(name: str, n_on: int) -> Generator[None, None, list[Floats]]:
    switches: dict[str, Any] = {each.name: place < n_on for place, each in enumerate(SWITCHES)}
    algorithm = MOIFFPlus(**switches)
    sets = []
    for seed in range(1, SEEDS + 1):
        run = Run(RunSettings.of(name, algorithm, BUDGET, seed=seed))
        yield from run_until(run, BUDGET)
        sets.append(run.result().F)
    return sets


def _steps(name: str) -> Generator[None, None, dict[str, Any]]:
    problem, steps = get_problem(name), []
    front = problem.front()
    for n_on in range(len(SWITCHES) + 1):
        sets = yield from _final_sets(name, n_on)
        scores = [igd(F, problem) for F in sets]
        median = int(np.argsort(scores)[SEEDS // 2])
        points = plain(sets[median] / front.max(axis=0) @ ISOMETRIC)
        steps.append({"igd": scores, "median": scores[median], "points": points})
    return {"steps": steps, "front": plain(front[::4] / front.max(axis=0) @ ISOMETRIC, 3)}


def _question(medians: list[float]) -> Question:
    places = [place for place, each in enumerate(SWITCHES) if each.name in ASKED]
    best = min(places, key=lambda place: medians[place + 1] / medians[place])
    return Question(
        "On DTLZ1, with its many local fronts, which of these steps cuts IGD by the most?",
        [SWITCHES[place].symbol for place in places],
        places.index(best),
        f"It takes the median of {SEEDS} seeds from {medians[best]:.3g} to "
        f"{medians[best + 1]:.3g}. Spreading well counts for little until the front is reached.",
        show={"problem": "DTLZ1", "on": best + 1},
    )


def build() -> Slices:
    problems = {}
    for name in PROBLEMS:
        problems[get_problem(name).title] = yield from _steps(name)
    switches = [{"label": each.symbol, "reason": each.meaning} for each in SWITCHES]
    medians = [step["median"] for step in problems["DTLZ1"]["steps"]]
    return Content({"problems": problems, "switches": switches}, _question(medians))


LESSON = Lesson(
    "plus",
    "MOIFF+",
    "Improve an algorithm one change at a time",
    (
        "[MOIFF+](purple) is ours, not the paper's. It keeps the skeleton of [MOIFF](orange) and "
        "replaces a few parts, each for one reason.",
        "Turn the changes on in order. Some help the search to [reach the front](bold), and some "
        "to [cover it](bold), so which one pays depends on the problem.",
        f"Every step is {SEEDS} real runs of {BUDGET:,} evaluations, with three objectives.",
    ),
    build,
    run={"problem": "dtlz1", "m": "3", "algorithm": "moiff+", "baselines": "moiff,nsga3"},
    run_label="MOIFF+ beside MOIFF and NSGA-III",
)
