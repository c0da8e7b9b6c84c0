"""Reading a population: its distance from the front, and its spread along it."""

import numpy as np

from moiff.decomposition.placement import place
from moiff.decomposition.weights import get_weights, unit_rows
from moiff.indicators import igd
from moiff.problems import get_problem
from moiff.ui.learn.lesson import Content, Lesson, Question, Slices, plain

N = 45
DISTANCES = [step / 20 for step in range(11)]
BUNCHINGS = [step / 10 for step in range(10)]
RIVAL_BUNCHING, ASKED_DISTANCE = 0.6, 0.1


def build() -> Slices:
    problem, weights = get_problem("dtlz2"), get_weights(3, N)
    cases = []
    for bunching in BUNCHINGS:
        on_front = unit_rows((1 - bunching) * weights.vectors + bunching / 3)
        counts = np.bincount(place(on_front, weights).niche, minlength=N)
        scores = [igd(on_front * (1 + distance), problem) for distance in DISTANCES]
        cases.append({"onFront": plain(on_front), "counts": counts.tolist(), "igd": scores})
        yield
    yours = cases[0]["igd"][DISTANCES.index(ASKED_DISTANCE)]
    rival = cases[BUNCHINGS.index(RIVAL_BUNCHING)]["igd"][0]
    question = Question(
        f"Spread yours evenly, but {ASKED_DISTANCE:.0%} beyond the front. The rival lies exactly "
        "on it. Which has the better IGD?",
        ("Yours", "The rival"),
        int(rival < yours),
        f"Yours has {yours:.3f}, and the rival {rival:.3f}. Being on the front is half of the "
        "task: the rival offers nothing near its corners.",
        show={"distance": ASKED_DISTANCE, "bunching": 0},
    )
    data = {
        "cases": cases,
        "distances": DISTANCES,
        "bunchings": BUNCHINGS,
        "rivalBunching": RIVAL_BUNCHING,
        "vectors": plain(weights.vectors, 6),
    }
    return Content(data, question)


LESSON = Lesson(
    "spread",
    "Near and even",
    "A good population is near the front, and covers it",
    (
        "An algorithm holds N solutions, its [population](bold). Move [yours](orange), and try to "
        "beat the [rival](blue).",
        "Poor [convergence](bold) lifts all the lines; on this front, none passes 1. Poor spread "
        "narrows them to a band, and empties cells, each of which stands for one ray.",
        "[IGD](bold) judges both: it is the mean distance from a point of the front to the "
        "nearest solution.",
    ),
    build,
    run={"problem": "wfg4", "m": "5", "view": "weights"},
    run_label="the cells of a real race",
)
