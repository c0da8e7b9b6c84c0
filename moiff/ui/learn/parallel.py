"""Reading parallel coordinates: a 3-D scatter and its lines, linked."""

import numpy as np

from moiff.arrays import Floats
from moiff.decomposition.weights import get_weights
from moiff.problems import get_problem
from moiff.ui.learn.lesson import Content, Lesson, Question, nearest, plain


def crossing_share(F: Floats, left: int, right: int) -> float:
    """The share of the pairs of lines that cross between two axes."""
    first, second = np.triu_indices(len(F), k=1)
    gaps = F[first] - F[second]
    return float((gaps[:, left] * gaps[:, right] < 0).mean())


def build() -> Content:
    weights = get_weights(3, 45)
    curve = get_problem("dtlz5").front()
    curve = curve[np.argsort(np.arctan2(curve[:, 2], curve[:, 0]))]
    curve = curve[np.linspace(0, len(curve) - 1, len(weights)).astype(int)].round(4)
    agreeing, conflicting = crossing_share(curve, 0, 1), crossing_share(curve, 1, 2)
    question = Question(
        "On the front called Curve, f₁ and f₂ rise and fall together. How many pairs of lines "
        "cross between their two axes?",
        ("None", "About half", "All"),
        nearest((0, 0.5, 1), agreeing),
        f"{agreeing:.0%} of the pairs cross between f₁ and f₂, which agree, and {conflicting:.0%} "
        "between f₂ and f₃, which conflict. Crossing lines are a trade-off.",
        show={"front": "Curve", "turn": 20},
    )
    fronts = {"Sphere": weights.unit, "Plane": weights.vectors, "Curve": curve}
    return Content({"fronts": {name: plain(F) for name, F in fronts.items()}}, question)


LESSON = Lesson(
    "parallel",
    "Parallel coordinates",
    "A point becomes a line",
    (
        "These solutions lie on a [Pareto front](bold), or front for short: the best trade-offs, "
        "which nothing can dominate.",
        "A scatter plot ends at three objectives. [Parallel coordinates](bold) stand the axes "
        "side by side, so there is room for any number.",
        "Drag across either picture to pick [one solution](orange). Its line meets each axis at "
        "its value there. [The nearest others](blue) have lines of much the same shape.",
    ),
    build,
    run={"problem": "dtlz2", "m": "5"},
    run_label="five objectives as lines",
)
