"""Scalarising: the contours of weighted sum, Tchebycheff, PBI, VOL and KNEE."""

import numpy as np

from moiff.algorithms.moead import MOEAD
from moiff.decomposition.placement import place
from moiff.decomposition.scalarising import scalarise
from moiff.decomposition.weights import Weights
from moiff.ui.learn.lesson import Content, Lesson, Question


def build() -> Content:
    theta = MOEAD().theta
    near_and_far = np.array([[0.75, 0.75], [1.35, 1.35]])
    w = np.array([[0.5, 0.5]])
    placed = place(near_and_far, Weights(w))
    scores = {
        "PBI": scalarise("pbi", near_and_far, w, theta),
        "VOL": placed.vol,
        "KNEE": placed.knee,
    }
    changes = (f"{name} from {near:.2f} to {far:.2f}" for name, (near, far) in scores.items())
    question = Question(
        "A solution on the ray slides outwards along it, away from the front. Which score fails "
        "to notice?",
        list(scores),
        int(np.argmin([far - near for near, far in scores.values()])),
        f"The scores go: {', '.join(changes)}. On the ray d₂ = 0, so VOL is 0 at any distance.",
        show={"by": "VOL", "f": near_and_far[1].tolist(), "w": [0.5, 0.5]},
    )
    return Content({"theta": theta}, question)


LESSON = Lesson(
    "scalarising",
    "Scalarising",
    "A weight vector turns objectives into one score",
    (
        "A [scalarising function](bold) gives a [solution](orange) one score on a [ray](blue). "
        "Drag both. Everything in the [shaded region](green) beats the solution.",
        "The [weighted sum](bold) adds the objectives, and [Tchebycheff](bold) counts only the "
        "worst. [PBI](bold), [VOL](bold) and [KNEE](bold) use the distance [along the "
        "ray](purple) and [from it](pink).",
        "Watch the [best point of the front](gold). On this front, the weighted sum only ever "
        "picks an end.",
    ),
    build,
    run={"problem": "dtlz2", "m": "2", "baselines": "moead", "moead.theta": "0"},
    run_label="PBI with θ = 0",
)
