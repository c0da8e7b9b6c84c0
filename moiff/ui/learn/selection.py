"""Adaptive selection beside DECAL's, with the holes that it fills."""

from typing import Any

import numpy as np

from moiff.algorithms.moiff.selection import Fate, Selection, mating_pools, pick_at_random
from moiff.problems import get_problem
from moiff.runs.loop import Run
from moiff.runs.settings import RunSettings
from moiff.ui.learn.lesson import Content, Lesson, Question, Slices, plain

N, ITERATIONS = 12, 40
PROBLEMS = {"Whole front": "dtlz2", "Broken front": "dtlz7"}


def _both_ways(chosen: Selection, rng: np.random.Generator) -> dict[str, Any]:
    """A real selection of MOIFF, and what DECAL's pick would keep of the same contenders."""
    placed = chosen.placement
    fate = mating_pools(placed.niche, placed.vol, placed.knee, np.zeros(len(placed.niche)), N)
    pick_at_random(fate, placed.niche, rng.random(N))
    return {
        "points": plain(placed.points),
        "niche": placed.niche.tolist(),
        "decal": [Fate(each).name for each in fate],
        "moiff": [Fate(each).name for each in chosen.fate],
    }


def occupied(case: dict[str, Any], by: str) -> set[int]:
    """The weight vectors that have a survivor."""
    return {niche for niche, fate in zip(case["niche"], case[by], strict=True) if Fate[fate] > 0}


def _clearest(cases: list[dict[str, Any]]) -> int:
    """The iteration with the most filled-in solutions that no winner hides."""

    def visible(case: dict[str, Any]) -> int:
        points, fates = np.array(case["points"]), np.array([Fate[name] for name in case["moiff"]])
        if points.max() > 1.6:  # one far outlier would shrink the rest of the picture
            return 0
        winners = points[(fates > 0) & (fates != Fate.FILLED_IN)]
        gaps = [
            np.abs(winners - point).max(axis=1).min() for point in points[fates == Fate.FILLED_IN]
        ]
        return sum(gap > 0.04 * points.max() for gap in gaps)

    return max(range(len(cases)), key=lambda i: visible(cases[i]))


def _question(cases: list[dict[str, Any]]) -> Question:
    index = _clearest(cases)
    case = cases[index]
    empty = N - len(occupied(case, "decal"))
    gained = len(occupied(case, "moiff") - occupied(case, "decal"))
    return Question(
        f"On the broken front, at iteration {index + 1}, DECAL leaves {empty} rays empty. How many "
        "of those rays does adaptive selection give a solution?",
        ("None", "Some", "All"),
        int(gained > 0) + int(gained == empty),
        f"No contender is near them. It fills the {empty} holes in the population with extra "
        "solutions from other rays, so that N parents remain to explore.",
        show={"front": "Broken front", "iteration": index + 1},
    )


def build() -> Slices:
    rng = np.random.default_rng(1)
    cases: dict[str, list[dict[str, Any]]] = {title: [] for title in PROBLEMS}
    for title, name in PROBLEMS.items():
        run = Run(RunSettings.of(get_problem(name, 2), "moiff", N * (1 + 2 * ITERATIONS), N))
        while not run.finished:
            run.step()
            state: Any = run.state
            cases[title].append(_both_ways(state.stages[-1].selection, rng))
        yield
    vectors = plain(run.search.weights.vectors, 6)
    start = {"front": "Whole front", "iteration": _clearest(cases["Whole front"]) + 1}
    data = {"cases": cases, "vectors": vectors, "start": start}
    return Content(data, _question(cases["Broken front"]))


LESSON = Lesson(
    "selection",
    "Selection",
    "Selection that always keeps N",
    (
        "Parents and children compete on their rays. Each ray has a VOL winner and a KNEE winner, "
        "often the same one.",
        "[DECAL](cyan) keeps one of the two at random. An empty ray keeps nobody, "
        "which leaves a hole in the population.",
        "[MOIFF](orange) keeps both (Algorithm 4). With too few, it [fills in](green) the best of "
        "the rest. With too many, it [trims](pink) rays that hold two. Both sides get the same "
        "contenders, from a real run.",
    ),
    build,
    run={"problem": "dtlz7", "m": "3", "baselines": "decal"},
    run_label="MOIFF and DECAL on a broken front",
)
