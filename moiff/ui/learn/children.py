"""Soil optimisation and fusion: the cloud of possible children as α, β and CR move."""

import numpy as np

from moiff.algorithms import MOIFF
from moiff.algorithms.moiff.memory import Memories, remember
from moiff.algorithms.moiff.operators import fuse_soil
from moiff.algorithms.moiff.search_mode import FULL_SPACE
from moiff.algorithms.search import Search
from moiff.arrays import Floats
from moiff.problems import get_problem
from moiff.ui.learn.lesson import Content, Lesson, Question, nearest, plain

Point = tuple[float, float]
PARENT, LEADER = (0.35, 0.68), (0.8, 0.36)
CLOUD = 300


def family(leader: Point, size: int) -> tuple[Search, Floats, Memories]:
    """So many copies of the leader, then as many of the parent. Local memories hold leaders."""
    search = Search(get_problem("dtlz2", n_obj=2, n_var=2), pop_size=2, max_evals=2, seed=1)
    X = np.repeat([leader, PARENT], size, axis=0)
    order, niche = np.arange(len(X)), np.zeros(len(X), np.int64)
    return search, X, remember(search, order, niche, k=size, T=1)


def _spread(leader: Point) -> float:
    """The standard deviation of x₁ among the engine's fused children."""
    brood = fuse_soil(*family(leader, 5_000), Q=0.0, CR=1.0, variable=FULL_SPACE)
    return float(brood.X[:, 0].std())


def build() -> Content:
    defaults, rng = MOIFF(), np.random.default_rng(1)
    nearer = (LEADER[0] / 4, LEADER[1] / 4)
    before, after = _spread(LEADER), _spread(nearer)
    question = Question(
        "Set CR = 1, and move the leader most of the way to the origin. What happens to fusion's "
        "cloud?",
        ("It widens", "It only shifts", "It shrinks"),
        nearest((2, 1, 0.5), after / before),
        f"Its spread in x₁ falls from {before:.2f} to {after:.2f}. Fusion multiplies, so it acts "
        "differently when a problem's variables are shifted.",
        show={"CR": 1, "leader": nearer},
    )
    data = {
        "start": {"parent": PARENT, "leader": LEADER},
        "defaults": {"alpha": defaults.alpha, "beta": defaults.beta, "CR": defaults.CR},
        "rands": plain(rng.random((CLOUD, 4))),
        "randns": plain(rng.standard_normal(CLOUD)),
    }
    return Content(data, question)


LESSON = Lesson(
    "children",
    "Making children",
    "Two ways to make a child",
    (
        "These axes are variables. Drag the [parent](orange), and the "
        "[leader](blue) from a memory that it learns from.",
        "[Soil optimisation](bold) keeps to the line through both. A [poor parent](pink) steps "
        "either way, as far as α allows. [Any other](green) steps away, as far as β allows.",
        "[Soil fusion](purple) multiplies the leader by a normal random number, so it searches a "
        "line through the origin. Each variable takes that value with chance CR, or else keeps "
        "the parent's.",
    ),
    build,
    run={"problem": "dtlz1", "m": "3", "baselines": "none", "bounds": "clip"},
    run_label="MOIFF when it clips",
)
