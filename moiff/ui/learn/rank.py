"""The cumulative rank (the paper's Figure 1), with each weight vector's ranking."""

import numpy as np

from moiff.algorithms.moiff.ranking import rank
from moiff.decomposition.weights import Weights, get_weights
from moiff.ui.learn.lesson import Content, Lesson, Question, plain

POINTS = np.array(
    [
        [0.08, 0.95],
        [0.31, 0.72],
        [0.56, 0.47],
        [0.74, 0.31],
        [0.97, 0.09],
        [0.52, 1.1],
        [1.17, 0.55],
        [0.82, 0.97],
    ]
)


def build() -> Content:
    weights, n = get_weights(2, 5), len(POINTS)
    moved = np.vstack([POINTS[:-1], [1.3, 1.3]])
    alone = rank(moved, np.zeros(n), Weights(weights.vectors[2:3]), by_knee=False).s_sort[-1]
    s_sort = rank(moved, np.zeros(n), weights, by_knee=False).s_sort
    overall = 1 + int((s_sort < s_sort[-1]).sum())
    question = Question(
        "Put H exactly on w₃, but far out. How does it rank by VOL on w₃ alone, and then overall?",
        ("First twice", "First, then last", "Last twice"),
        int(alone > n / 2) + int(overall > n / 2),
        f"It is number {alone} on w₃, where its VOL is 0, and number {overall} of {n} overall. "
        "One weight vector can be fooled, but not all five.",
        show={"by": "VOL", "points": plain(moved), "column": "w₃"},
    )
    return Content({"start": plain(POINTS), "vectors": plain(weights.vectors, 6)}, question)


LESSON = Lesson(
    "rank",
    "Cumulative rank",
    "Every weight vector gets a vote",
    (
        "Farmland fertility must know who is good and who is poor, but solutions on different "
        "rays have no common score.",
        "So MOIFF lets [each weight vector](blue) rank them all, and adds up each solution's "
        "ranks: its [cumulative rank](bold) (the paper's Figure 1). It ranks by VOL for the first "
        "half of a run, then by KNEE.",
        "Drag any solution. [The best](green), in squares, fill the memories. The worst quarter, "
        "in diamonds, count as [poor](pink).",
    ),
    build,
    run={"problem": "dtlz1", "m": "2", "baselines": "none"},
    run_label="the problem of Figure 1",
)
