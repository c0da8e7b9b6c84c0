"""Dominance, and how it stops telling solutions apart as M grows."""

import numpy as np

from moiff.decomposition.dominance import non_dominated
from moiff.ui.learn.lesson import Content, Lesson, Question, nearest, plain


def build() -> Content:
    F = np.random.default_rng(3).random((100, 15)).round(4)
    fronts = {m: non_dominated(F[:, :m].copy()).tolist() for m in range(2, 16)}
    guesses = (15, 30, 60, 90)
    question = Question(
        f"With two objectives, {len(fronts[2])} of these 100 are non-dominated. How many with ten?",
        [f"About {guess}" for guess in guesses],
        nearest(guesses, len(fronts[10])),
        f"{len(fronts[10])} are. Each new objective halves the chance that one random solution "
        "dominates another. So a search needs another way to choose.",
        show={"M": 10},
    )
    return Content({"F": plain(F), "fronts": fronts}, question)


LESSON = Lesson(
    "dominance",
    "Dominance",
    "With many objectives, almost nobody loses",
    (
        "A [solution](bold) is one design, say of a bridge. Its [objectives](bold), such as cost "
        "and weight, should all be small. It [dominates](bold) another if it is no worse in any, "
        "and better in one.",
        "Drag [yours](orange) among 100 random ones. Some [dominate it](blue), and some [are "
        "dominated by it](pink). Ringed ones are [non-dominated](green): no other of the 100 "
        "dominates them.",
        "Raise M to add objectives that the plot does not show. Yours scores 0.5 in each.",
    ),
    build,
    run={"problem": "dtlz2", "m": "10", "evals": "50000"},
    run_label="a race with ten objectives",
)
