"""Full space and subspace: what c1 and c2 do."""

from collections.abc import Generator
from itertools import product
from typing import Any

import numpy as np

from moiff.algorithms import MOIFF
from moiff.indicators import igd
from moiff.problems import get_problem
from moiff.runs.loop import Run
from moiff.runs.settings import RunSettings
from moiff.ui.learn.examples import run_until
from moiff.ui.learn.lesson import Content, Lesson, Question, Slices, plain

PROBLEM, CURVE_POINTS = "dtlz1", 25


def _watch(c1: float, c2: int) -> Generator[None, None, dict[str, Any]]:
    run = Run(RunSettings.of(PROBLEM, MOIFF(c1=c1, c2=c2)), record=True)
    curve = []
    for n_evals in np.linspace(0, run.settings.max_evals, CURVE_POINTS):
        yield from run_until(run, n_evals)
        curve.append((run.iteration, igd(run.state.population.F, run.settings.problem)))
    return {
        "igd": curve,
        "movement": plain(run.trace.notes["movement"][1:]),
        "variable": run.trace.notes["variable"][1:],
    }


def _question(never: float, default: float) -> Question:
    return Question(
        "With c1 = 0 nothing counts as a stall, so the search stays in full space. How does the "
        "final IGD compare with the default's?",
        ("Under half", "Alike", "Over double"),
        int(never > default / 2) + int(never > 2 * default),
        f"It ends at {never:.3g}, against {default:.3g}. DTLZ1 has many local "
        "optima in each variable, and a step in all at once spoils those that were right.",
        show={"c1": 0},
    )


def build() -> Slices:
    default = MOIFF()
    c1s = sorted({0, 0.02, 0.05, 0.1, 0.2, 0.5, 1, default.c1})
    c2s = sorted({1, 2, 5, 10, default.c2})
    runs = []
    for c1, c2 in product(c1s, c2s):
        runs.append({"c1": c1, "c2": c2, **(yield from _watch(c1, c2))})
    ends = {run["c1"]: run["igd"][-1][1] for run in runs if run["c2"] == default.c2}
    data = {
        "runs": runs,
        "c1s": c1s,
        "c2s": c2s,
        "defaults": {"c1": default.c1, "c2": default.c2},
        "nVar": get_problem(PROBLEM).n_var,
    }
    return Content(data, _question(ends[0], ends[default.c1]))


LESSON = Lesson(
    "modes",
    "Search modes",
    "When stuck, change one variable at a time",
    (
        "MOIFF starts in [full space](blue), where a child may differ from its parent in every "
        "variable. It watches [how far each ray's best solution moves](purple) (Eq 16).",
        "A move below [c1](pink) is a stall. After c2 stalls in a row it sweeps the "
        "[subspace](orange): only x₁ for an iteration, then only x₂, and so on.",
        "Drag [c1](pink). Every setting is a real run on DTLZ1 with three objectives, from one "
        "seed.",
    ),
    build,
    run={"problem": PROBLEM, "m": "3", "baselines": "none"},
    run_label="the run with the defaults",
)
