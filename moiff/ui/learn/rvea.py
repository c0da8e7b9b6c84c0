"""RVEA: the penalty on the angle as it grows, and vectors that adapt to the front."""

from collections.abc import Generator
from typing import Any

import numpy as np

from moiff.algorithms.record import Prospect
from moiff.algorithms.rvea import RVEA
from moiff.algorithms.rvea.selection import Rays, select, smallest_angles
from moiff.decomposition.weights import get_weights
from moiff.runs.loop import Run
from moiff.runs.replay import explain_next
from moiff.runs.settings import RunSettings
from moiff.ui.learn.examples import arc, stages_of
from moiff.ui.learn.lesson import Content, Lesson, Question, Sequel, Slices, plain

POINTS = [(0.5, 0.72), (0.8, 0.78), (0.2, 1.0), (0.41, 1.22), (0.96, 0.44), (1.28, 0.42)]
# These hold the ideal point at the origin.
ON_AXES = [(0, 1.12), (1.12, 0)]
N, GENERATIONS, STRETCH = 12, 40, 5


def _question(rays: Rays) -> Question:
    F, moments = np.array(POINTS + ON_AXES), np.linspace(0, 1, 21)
    penalties = 2 * moments ** RVEA().alpha
    b_wins = [1 in select(F, np.zeros(len(F)), np.ones(2), *rays, each) for each in penalties]
    first = moments[np.argmax(b_wins)]
    return Question(
        "A is nearer the ideal point, and B nearer their ray. When does B win that ray?",
        ("Early in the run", "Late in the run", "Never"),
        int(b_wins[-1]) if any(b_wins) else 2,
        f"From {first:.0%} of the budget on. RVEA first hurries to the front, and then tidies up.",
        show={"part": 0, "spent": round(first, 2)},
    )


def _watched(algorithm: RVEA) -> Generator[None, None, list[dict[str, Any]]]:
    """The rays and the winners of each selection."""
    run, moments = Run(RunSettings.of(arc(STRETCH), algorithm, N * (GENERATIONS + 1), N)), []
    while not run.finished:
        record = explain_next(run)
        stage = stages_of(record)["Winners"]
        assert stage.geometry is not None
        moments.append(
            {
                "F": plain(record.pool.F[stage.rows_that(Prospect.LIVES)]),
                "ideal": plain(stage.geometry.origin),
                "vectors": plain(np.asarray(stage.geometry.directions)),
            }
        )
        yield
    return moments


def build() -> Slices:
    unit = get_weights(2, 5).unit
    rays = Rays(unit, smallest_angles(unit))
    data = {
        "start": POINTS,
        "onAxes": ON_AXES,
        "vectors": plain(rays.unit, 6),
        "gaps": plain(rays.gap, 6),
        "alpha": RVEA().alpha,
        "stretch": STRETCH,
        "fixed": (yield from _watched(RVEA(fr=1))),
        "adapted": (yield from _watched(RVEA())),
    }
    return Content(data, _question(rays))


LESSON = Lesson(
    "rvea",
    "RVEA",
    "First get near, then line up",
    (
        "RVEA pools parents and children. Each joins the ray at the smallest angle, and each ray "
        "keeps [one winner](pink). An empty ray keeps nobody.",
        "The winner has the least [APD](bold): its distance from the ideal point, plus a penalty "
        "for its angle. To win, a solution must enter the [shaded region](pink).",
        "The penalty grows as the [budget](bold) is spent. Spend it, and drag the solutions.",
    ),
    build,
    run={"problem": "wfg4", "m": "3", "algorithm": "rvea", "baselines": "none", "view": "weights"},
    run_label="RVEA on unequal ranges",
    sequel=Sequel(
        ("The penalty", "Rays that adapt"),
        (
            f"Here f₂ has {STRETCH} times the range of f₁, so evenly spread vectors meet the front "
            "unevenly.",
            "RVEA does not normalise. Instead, now and then, it [stretches its vectors](pink) by "
            "the ranges of its population. Move through the generations of two real runs, one "
            "[without](grey) that step and one [with it](pink).",
        ),
    ),
)
