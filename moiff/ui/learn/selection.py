"""Adaptive selection beside DECAL's, with the holes that it fills."""

from typing import Any

import numpy as np

from moiff.algorithms.moiff.selection import FateCode, mating_pools, pick_at_random
from moiff.algorithms.record import Record
from moiff.problems import get_problem
from moiff.runs.loop import Run
from moiff.runs.replay import explain_next
from moiff.runs.settings import RunSettings
from moiff.ui.learn.lesson import Content, Lesson, Question, Slices, plain

N, ITERATIONS = 12, 40
PROBLEMS = {"Whole front": "dtlz2", "Broken front": "dtlz7"}
KEPT = ("winner", "filled in")


def _both_ways(record: Record, rng: np.random.Generator) -> dict[str, Any]:
    """An iteration's last selection, and what DECAL's pick would keep of the same contenders."""
    stage = record.stages[-1]
    assert stage.geometry is not None and stage.vector is not None
    vol, knee = (np.asarray(stage.scores[name].values, float) for name in ("VOL", "KNEE"))
    codes = mating_pools(stage.vector, vol, knee, np.zeros(len(vol)), N)
    pick_at_random(codes, stage.vector, rng.random(N))
    decal = np.select([codes > 0, codes == FateCode.TRIMMED], ["winner", "trimmed"], "beaten")
    return {
        "points": plain(stage.geometry.scaled(record.pool.F[stage.rows])),
        "niche": stage.vector.tolist(),
        "decal": decal.tolist(),
        "moiff": [stage.fates[fate].label for fate in stage.fate],
    }


def occupied(case: dict[str, Any], by: str) -> set[int]:
    """The weight vectors that have a survivor."""
    return {niche for niche, fate in zip(case["niche"], case[by], strict=True) if fate in KEPT}


def _clearest(cases: list[dict[str, Any]]) -> int:
    """The iteration with the most filled-in solutions that no winner hides."""

    def visible(case: dict[str, Any]) -> int:
        points, fates = np.array(case["points"]), np.array(case["moiff"])
        # An outlier would shrink the rest of the picture, or the scale that it sets would.
        if points.max() > 1.6 or np.linalg.norm(points, axis=1).min() < 0.75:
            return 0
        winners, filled = points[fates == "winner"], points[fates == "filled in"]
        gaps = [np.abs(winners - point).max(axis=1).min() for point in filled]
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
            cases[title].append(_both_ways(explain_next(run), rng))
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
        "which may be the same.",
        "[DECAL](cyan), the algorithm on which MOIFF builds, keeps one of the two at random. An "
        "empty ray leaves a hole in its population.",
        "[MOIFF](orange) keeps both (Algorithm 4). With too few, it [fills in](green) the best of "
        "the rest. With too many, it [trims](pink) rays that hold two.",
    ),
    build,
    run={"problem": "dtlz7", "m": "3", "baselines": "decal"},
    run_label="MOIFF and DECAL on a broken front",
)
