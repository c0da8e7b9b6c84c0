"""Fronts that the rays do not fit, and MaF8's polygon as a way to see ten objectives."""

from collections.abc import Generator
from functools import partial
from typing import Any

import numpy as np

from moiff.algorithms import get_algorithm
from moiff.arrays import Flags, Floats
from moiff.decomposition.placement import place
from moiff.decomposition.weights import get_weights, lattice
from moiff.indicators import igd
from moiff.problems import Problem, get_problem
from moiff.runs.loop import Run
from moiff.runs.settings import RunSettings
from moiff.ui.learn.examples import n_different, run_until
from moiff.ui.learn.lesson import Content, Lesson, Question, Sequel, Slices, nearest, plain

N, GENERATIONS = 45, 40
KINDS = ("Whole", "Inverted", "Broken")
BENDS = {"convex": 0.6, "a little convex": 0.8, "flat": 1, "a little concave": 1.4, "concave": 2}
GAP = (0.2, 0.55)  # the broken front lacks these shares of the last objective
RULES = {
    "moead": "A subproblem whose ray misses settles for an edge, so solutions crowd there",
    "nsga3": "It passes over empty rays, and draws the rest of N at random from the others",
    "rvea": "An empty ray keeps nobody, so its population can shrink",
    "moiff": "It fills the places of empty rays with runners-up from the others",
}
POLYGON_N, POLYGON_GENERATIONS = 110, 300


def on_front(kind: str, power: float, shares: Floats) -> Floats:
    """The whole front is Σ f^power = 1. What is not on the broken one is moved out of reach."""
    if kind == "Inverted":
        return 1 - shares**power
    return shares ** (1 / power) + (kind == "Broken") * _in_gap(shares)[:, None]


def meets(kind: str, power: float, vectors: Floats) -> Flags:
    """Which rays meet the front."""
    if kind == "Inverted":
        leaving_the_cube = vectors / vectors.max(axis=1, keepdims=True)
        return ((1 - leaving_the_cube) ** (1 / power)).sum(axis=1) <= 1 + 1e-9
    shares = vectors**power / (vectors**power).sum(axis=1, keepdims=True)
    return ~((kind == "Broken") & _in_gap(shares))


def _in_gap(shares: Floats) -> Flags:
    return (shares[:, 2] > GAP[0]) & (shares[:, 2] < GAP[1])


def _objectives(kind: str, power: float, X: Floats) -> Floats:
    shares = np.column_stack([X[:, 0] * X[:, 1], X[:, 0] * (1 - X[:, 1]), 1 - X[:, 0]])
    return on_front(kind, power, shares) + X[:, 2:] / 2


def _case(kind: str, power: float) -> Generator[None, None, dict[str, Any]]:
    problem = Problem.from_function(partial(_objectives, kind, power), [0] * 3, [1] * 3, 3)
    weights, results = get_weights(3, N), {}
    for name in RULES:
        run = yield from run_until(Run(RunSettings.of(problem, name, N * GENERATIONS, N)))
        F = np.unique(run.state.population.F, axis=0)
        counts = np.bincount(place(F, weights).niche, minlength=N)
        results[name] = {"F": plain(F, 3), "counts": counts.tolist()}
    front = on_front(kind, power, lattice(3, 30))
    return {
        "front": plain(front[front.max(axis=1) <= 1], 3),
        "meets": meets(kind, power, weights.vectors).tolist(),
        "results": results,
    }


def _polygon() -> Generator[None, None, dict[str, Any]]:
    problem, results = get_problem("maf8", 10), {}
    for name in (*RULES, "moiff+"):
        settings = RunSettings.of(problem, name, POLYGON_N * POLYGON_GENERATIONS, POLYGON_N)
        found = (yield from run_until(Run(settings))).result()
        scores = {"different": n_different(found.F), "igd": igd(found.F, problem)}
        hue = name if name in RULES else "purple"
        results[settings.algorithm.title] = {"X": plain(found.X, 3), "hue": hue, **scores}
    assert problem.known_front is not None
    corners = np.asarray(problem.known_front.polygon)
    return {"corners": plain(corners), "n": POLYGON_N, "results": results}


def build() -> Slices:
    cases: dict[str, dict[str, Any]] = {kind: {} for kind in KINDS}
    for kind in KINDS:
        for bend, power in BENDS.items():
            cases[kind][bend] = yield from _case(kind, power)
    n_meeting = sum(cases["Inverted"]["flat"]["meets"])
    question = Question(
        f"All {N} rays meet the flat triangle. Turn it upside down. How many meet it now?",
        ("All", "About two thirds", "About a third"),
        nearest((1, 2 / 3, 1 / 3), n_meeting / N),
        f"{n_meeting} do. Evenly spread vectors are a guess at the front's shape, and many "
        "test problems happen to fit that guess.",
        show={"part": 0, "kind": "Inverted", "bend": "flat"},
    )
    data = {
        "cases": cases,
        "vectors": plain(get_weights(3, N).vectors, 6),
        "algorithms": {get_algorithm(name).title: name for name in RULES},
        "rules": RULES,
        "polygon": (yield from _polygon()),
    }
    return Content(data, question)


LESSON = Lesson(
    "irregular",
    "Irregular fronts",
    "Rays are a guess at the front's shape",
    (
        "The weight vectors fill a triangle, so they suit a front that is one. Bend the "
        "[front](grey), invert it or break it.",
        "A [crossed cell](bold) is a ray that misses the front: its subproblem has no answer of "
        "its own. Bending the whole front loses no ray, but moves where they land.",
        "Each algorithm treats such rays in its own way. Every picture is the end of a real run.",
    ),
    build,
    run={"problem": "inverted_dtlz1", "m": "3", "view": "weights"},
    run_label="a race on an inverted front",
    sequel=Sequel(
        ("Bend the front", "See ten objectives"),
        (
            "MaF8 has two variables, so a solution is a point on a map. Its ten objectives are its "
            "distances to ten corners. Drag [yours](gold): nearer to one is further from another.",
            "Every point inside the polygon is on the Pareto front, so a good population fills it "
            "evenly. The lines hide what the map shows at once. Compare the algorithms.",
        ),
    ),
)
