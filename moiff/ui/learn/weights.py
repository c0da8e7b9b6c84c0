"""Weight vectors: H, two layers, and why N is 91 or 275."""

from moiff.decomposition.weights import PAPER_POPULATION, divisions_for, lattice, lattice_size
from moiff.ui.learn.lesson import Content, Lesson, Question, nearest


def build() -> Content:
    paper = {m: divisions_for(m, size) for m, size in PAPER_POPULATION.items()}
    outer, inner = paper[10]
    vectors = lattice(10, outer)
    used = (vectors > 0).sum(axis=1)
    guesses = (0, 1, 20, 110)
    question = Question(
        f"At M = 10, H = {outer} gives {len(vectors)} vectors. How many of them give some weight "
        "to all ten objectives?",
        ("None", "One", "About 20", "Half"),
        nearest(guesses, (used == 10).sum()),
        f"{outer} shares reach at most {used.max()} objectives, so every vector lies on the rim. "
        f"An [inner layer](orange) with H₂ = {inner} adds {lattice_size(10, inner)} in the middle, "
        f"which makes the paper's N = {PAPER_POPULATION[10]}.",
        show={"M": 10, "H": outer, "H2": inner},
    )
    return Content({"paper": paper}, question)


LESSON = Lesson(
    "weights",
    "Weight vectors",
    "One problem becomes N small ones",
    (
        "A [weight vector](blue) is one compromise between the objectives. Its [ray](bold) starts "
        "at the [ideal point](green), the best value of each. Drag [the marked solution](pink) "
        "along the front.",
        "Finding where one ray meets the front is a [subproblem](bold). [Decomposition](bold) "
        "solves N of them together.",
        "To spread the vectors, deal H equal shares among M objectives in every possible way. As "
        "M grows H must fall, and an [inner layer](orange) fills the middle.",
    ),
    build,
    run={"problem": "dtlz2", "m": "3", "pop": "28"},
    run_label="H = 6, so 28 solutions",
)
