"""Normalisation, association and neighbourhoods (the paper's Figure 2)."""

import numpy as np

from moiff.decomposition.dominance import sort_into_fronts
from moiff.decomposition.normalisation import Scale
from moiff.decomposition.placement import place
from moiff.decomposition.weights import get_weights
from moiff.ui.learn.lesson import Content, Lesson, Question, nearest, plain

N_VECTORS = 7


def build() -> Content:
    angles = np.radians([0, 12, 24, 31, 41, 51, 62, 68, 79, 90])
    lengths = np.array([1, 1.04, 1.18, 1.02, 1.1, 1.02, 1.2, 1.03, 1.1, 1])
    shape = lengths[:, None] * np.column_stack([np.cos(angles), np.sin(angles)])
    F = (shape * [2, 60] + [1, 20]).round(4)
    weights = get_weights(2, N_VECTORS)
    scale, points = Scale.unknown(2).updated(F, sort_into_fronts(F)[0])
    served = len(set(place(points, weights).niche))
    served_raw = len(set(place(F - scale.ideal, weights).niche))
    guesses = (3, 5, N_VECTORS)
    question = Question(
        f"f₂ has {scale.span[1] / scale.span[0]:.0f} times the range of f₁. If the ranges are not "
        f"divided out, how many of the {N_VECTORS} vectors get a solution?",
        [str(guess) for guess in guesses],
        nearest(guesses, served_raw),
        f"{served_raw} do, where {served} did before. The objective with the largest numbers "
        "decides almost every direction.",
        show={"normalised": False},
    )
    data = {
        "F": plain(F),
        "ideal": plain(scale.ideal),
        "span": plain(scale.span),
        "vectors": plain(weights.vectors, 6),
        "neighbours": weights.neighbours.tolist(),
    }
    return Content(data, question)


LESSON = Lesson(
    "association",
    "Association",
    "Every solution joins its nearest ray",
    (
        "Objectives come in any units. [Normalising](bold) moves the [ideal point](green) to 0, "
        "and the [nadir](purple) to 1. The nadir is the worst value of each objective on the "
        "front.",
        "Then each solution is [associated](bold) with the ray that passes closest. Drag "
        "[yours](orange), in either picture, and watch it change rays.",
        "Its ray and the nearest others, T in all, form a [neighbourhood](blue): subproblems so "
        "alike that they can help each other.",
    ),
    build,
    run={"problem": "wfg4", "m": "3", "baselines": "moead"},
    run_label="MOEA/D, which does not normalise",
)
