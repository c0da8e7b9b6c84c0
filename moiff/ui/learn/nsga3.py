"""NSGA-III: one selection by hand, from the fronts to the emptiest rays."""

import numpy as np

from moiff.algorithms.nsga3 import NSGA3
from moiff.algorithms.population import Population
from moiff.algorithms.record import NOBODY, Record
from moiff.algorithms.search import Search
from moiff.arrays import Ints
from moiff.ui.learn.examples import first_step, plane, stages_of
from moiff.ui.learn.lesson import Content, Lesson, Question, plain

# Placed so that every rule of the selection is needed once.
PARENTS = [(1, 80), (1.6, 100), (2.4, 102), (3, 87), (3.14, 66), (3.9, 47)]
CHILDREN = [(1.82, 86), (1.94, 59), (2.26, 75), (3, 20), (3.64, 26), (3.6, 80)]
FAMILY = (5, 0, 11)  # rows of the pool: two parents, and the child that is made by hand


class WithGivenChildren(NSGA3):
    def offspring(self, search: Search, population: Population, mates: Ints) -> Population:
        return search.evaluate(np.array(CHILDREN))


def example(seed: int = 2) -> Record:
    return first_step(plane(), WithGivenChildren(), np.array(PARENTS), seed)


def _question(record: Record) -> Question:
    niches = stages_of(record)["Niches"]
    assert niches.rival is not None and niches.geometry is not None
    loser = np.flatnonzero(niches.rival != NOBODY)[0]
    pair = [niches.rows.tolist().index(niches.rival[loser]), loser]
    d2 = niches.scores["d2"].values[pair]
    length = np.linalg.norm(niches.geometry.scaled(record.pool.F[niches.rows[pair]]), axis=1)
    kept, lost = ("ABCDEFGH"[row] for row in niches.rows[pair])
    return Question(
        "Two solutions of the last front share an empty ray. Which does it take first?",
        ("The nearer to the ray", "The nearer to the ideal point"),
        int(length[0] < length[1]),
        f"{kept} is {d2[0]:.2f} from its ray and stays. {lost} is {d2[1]:.2f} from it and goes, "
        "though it is nearer the ideal point. Convergence is left to the fronts.",
        show={"line": "last"},
    )


def build() -> Content:
    record = example()
    stages = stages_of(record)
    niches = stages["Niches"]
    assert niches.geometry is not None and niches.turn is not None
    in_turn = niches.rows[np.argsort(niches.turn)]
    data = {
        "F": plain(record.pool.F),
        "n": record.n_parents,
        "family": FAMILY,
        "front": plain(stages["Fronts"].scores["front"].values),
        "ideal": plain(niches.geometry.origin),
        "span": plain(niches.geometry.span),
        "extremes": plain(stages["Scale"].landmarks[0].F),
        "vectors": plain(np.asarray(niches.geometry.vectors), 6),
        "rows": niches.rows.tolist(),
        "ray": np.asarray(niches.vector).tolist(),
        "d2": plain(niches.scores["d2"].values),
        "kept": in_turn[np.isin(in_turn, record.survivors)].tolist(),
    }
    return Content(data, _question(record))


LESSON = Lesson(
    "nsga3",
    "NSGA-III",
    "Peel the fronts, then fill the emptiest rays",
    (
        "NSGA-III begins as NSGA-II does: the best fronts are [safe](blue), and "
        "[the last front](orange) competes for the places that remain.",
        "But it replaces crowding distance with rays. It normalises by the ideal point and one "
        "[extreme point](purple) for each axis, counts the safe solutions on each ray, and serves "
        "the lowest count first.",
        "Be the algorithm: do each step yourself.",
    ),
    build,
    run={"problem": "dtlz2", "m": "3", "algorithm": "nsga3", "baselines": "none", "inspect": "1,5"},
    run_label="these steps in a real run",
)
