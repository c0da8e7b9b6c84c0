"""From the numbers in MOIFF's and MOIFF+'s records alone, the rules give the next population."""

from dataclasses import replace

import numpy as np
import pytest

import moiff
from moiff.algorithms import MOIFF, MOIFFPlus
from moiff.algorithms.population import Population
from moiff.algorithms.record import NOBODY, Prospect
from moiff.problems.formulas.machine import Instruction, Op, assemble
from moiff.problems.formulas.reader import read_formula
from moiff.runs.loop import Run
from moiff.runs.replay import explain_next
from moiff.runs.settings import RunSettings

ALGORITHMS = {
    "moiff": MOIFF(),
    "moiff+": MOIFFPlus(),
}


def records(algorithm, problem="dtlz2", n_obj=None, pop_size=21, iterations=10):
    """Each iteration's record, with the population that the run then has."""
    problem = moiff.get_problem(problem, n_obj) if n_obj else problem
    run = Run(RunSettings.of(problem, algorithm, 2 * iterations * pop_size, pop_size))
    while not run.finished:
        yield explain_next(run), run.state.population


def labelled(stage, label):
    pairs = zip(stage.rows, stage.fate, strict=True)
    return {row for row, fate in pairs if stage.fates[fate].label == label}


def dominates(a, b):
    return (a <= b).all(axis=-1) & (a < b).any(axis=-1)


def shortlist(pool, rows, n):
    n_feasible = np.count_nonzero(pool.violation[rows] == 0)
    best = np.argsort(pool.violation[rows], kind="stable")[: max(n, n_feasible)]
    rows = rows[np.sort(best)].tolist()
    for place in reversed(range(len(rows))):
        if len(rows) > n and (pool.F[rows[:place]] == pool.F[rows[place]]).all(axis=1).any():
            del rows[place]
    kept = set()
    while len(kept) < n:
        rest = [row for row in rows if row not in kept]
        kept |= {row for row in rest if not dominates(pool.F[rest], pool.F[row]).any()}
    return [row for row in rows if row in kept]


def as_compared(pool, stage):
    """The pool with the objectives by which the filter went."""
    F = pool.F.copy()
    if columns := [score.values for name, score in stage.scores.items() if "bounded" in name]:
        F[stage.rows] = np.column_stack(columns)
    return Population(pool.X, F, pool.violation)


def winners(pool, stage):
    """By the stage's first score, which must be the paper's for the stage's geometry."""
    points, vectors = stage.geometry.scaled(pool.F[stage.rows]), stage.geometry.vectors
    along = points @ (vectors / np.linalg.norm(vectors, axis=1, keepdims=True)).T
    d1, n_obj = along[np.arange(len(points)), stage.vector], points.shape[1]
    np.testing.assert_allclose(d1, along.max(axis=1), atol=1e-12)
    d2 = np.sqrt(np.maximum((points**2).sum(axis=1) - d1**2, 0))
    knee = (points.sum(axis=1) - 1) / np.sqrt(n_obj) + d2
    name, (score, _) = next(iter(stage.scores.items()))
    expected = {"VOL": d1 * d2 ** (n_obj - 1), "KNEE": knee, "late KNEE": knee + 2 * d2}[name]
    np.testing.assert_allclose(score, expected, atol=1e-6)
    best = {}
    for i in np.lexsort((score, pool.violation[stage.rows])):
        best.setdefault(stage.vector[i], stage.rows[i])
    assert labelled(stage, "winner") == set(best.values())
    # Inside a contour means better, so a winner's level is below its rival's.
    is_fair = pool.violation[stage.rows] == pool.violation[stage.rival]
    lead = (stage.contours.rival_level - stage.contours.level)[is_fair & (stage.rival != NOBODY)]
    wins = np.isin(stage.rows, list(best.values()))[is_fair & (stage.rival != NOBODY)]
    assert (np.where(wins, lead, -lead) > -1e-9).all()
    return set(best.values())


def keep_n(pool, stage, won, n):
    name, (values, _) = next(iter(stage.scores.items()))
    score, vector = (dict(zip(stage.rows, each, strict=True)) for each in (values, stage.vector))
    points = stage.geometry.scaled(pool.F)
    unit, kept = points / np.linalg.norm(points, axis=1, keepdims=True), set(won)
    filled = labelled(stage, "filled in")
    while len(kept) < n:
        rest = [row for row in stage.rows if row not in kept]
        if name == "gap":
            gaps = np.degrees(np.arccos((unit[rest] @ unit[list(kept)].T).max(axis=1).clip(0, 1)))
            # A child may lie in its parent's very direction. Of such equals, any will do.
            widest = np.array(rest)[gaps > gaps.max() - 1e-5]
            kept.add(row := max(widest, key=lambda row: (row in filled, score[row])))
            assert score[row] == pytest.approx(gaps.max(), abs=1e-5)
        else:
            kept.add(min(rest, key=score.get))
    while len(kept) > n:
        sharing = [a for a in kept if any(b != a and vector[b] == vector[a] for b in kept)]
        kept.remove(max(sharing, key=score.get))
    assert filled == kept - won and labelled(stage, "trimmed") == won - kept
    return [row for row in stage.rows if row in kept]


@pytest.mark.parametrize("algorithm", ALGORITHMS.values(), ids=ALGORITHMS)
@pytest.mark.parametrize(
    ("problem", "n_obj"), [("dtlz2", 2), ("dtlz2", 3), ("wfg4", 6), ("car_side_impact", None)]
)
def test_the_fates_follow_from_the_records_numbers(algorithm, problem, n_obj):
    for record, population in records(algorithm, problem, n_obj):
        pool, n, rows = record.pool, record.n_parents, np.arange(record.n_parents)
        assert record.stages[-1].part == "Keep N"
        for stage in record.stages[2:]:
            if stage.parents is not None:
                np.testing.assert_array_equal(stage.parents[:n, 0], rows)
                rows, won = np.concatenate((rows, stage.rows_that(Prospect.OPEN))), set()
            elif stage.part == "Filter":
                compared = as_compared(pool, stage)
                rows = shortlist(compared, rows, n)
                assert stage.rows_that(Prospect.LIVES).tolist() == rows
                for row, rival in zip(stage.rows, stage.rival, strict=True):
                    if row in labelled(stage, "dominated"):
                        assert dominates(compared.F[rival], compared.F[row])
                    if row in labelled(stage, "duplicate"):
                        assert rival != row and (pool.F[rival] == pool.F[row]).all()
            elif stage.contours:
                assert stage.rows.tolist() == rows
                won |= winners(pool, stage)
            else:
                rows = np.array(keep_n(pool, stage, won, n))
        np.testing.assert_array_equal(pool.X[rows], population.X)


def test_on_a_discrete_problem_moiff_plus_says_whom_it_keeps_as_non_dominated():
    def steps(X):
        return np.column_stack((X[:, 0] ** 4 + X[:, 1], 9 - X[:, 0] + X[:, 2]))

    problem = moiff.Problem.from_function(steps, [0] * 3, [9] * 3, 2, integer=[0, 1, 2])
    n_rescued = 0
    for record, _ in records(MOIFFPlus(), problem, pop_size=12):
        stage, F = record.stages[-1], record.pool.F
        assert stage.rows_that(Prospect.LIVES).tolist() == record.survivors.tolist()
        for row in stage.rows:
            is_dominated = dominates(F[stage.rows], F[row]).any()
            assert row not in labelled(stage, "non-dominated" if is_dominated else "trimmed")
        n_rescued += len(labelled(stage, "non-dominated"))
    assert n_rescued


def test_the_coin_keeps_one_winner_on_each_vector():
    for record, population in records(MOIFF(selection="random")):
        by_vol, by_knee, coin = record.stages[-3:]
        kept = coin.rows_that(Prospect.LIVES)
        assert set(kept) <= winners(record.pool, by_vol) | winners(record.pool, by_knee)
        assert sorted(coin.vector[np.isin(coin.rows, kept)]) == sorted(set(coin.vector))
        np.testing.assert_array_equal(record.pool.X[np.resize(kept, 21)], population.X)


def test_the_memories_shown_are_the_best_by_the_rank_shown():
    for record, _ in records(MOIFF(T=5)):
        rank, memories = record.stages[:2]
        order = np.argsort(rank.scores["rank sum"].values, kind="stable")
        assert labelled(rank, "poor") == set(order[-5:])
        in_global = labelled(memories, "global memory")
        assert in_global == set(order[: len(in_global)])
        for i, members in enumerate(memories.related["local memory"]):
            near = np.isin(memories.vector[order], memories.neighbours[memories.vector[i]])
            size = memories.scores["memory size"].values[i]
            assert members[members != NOBODY].tolist() == order[near][:size].tolist()


def evaluate(formula, *columns):
    slots = {"parent1": 0, "parent2": 1, "factor": 2}
    program = read_formula(formula.format(**{name: name for name in slots}), slots)
    return assemble([*program, Instruction(Op.STORE, 3)], 4, 1)(np.column_stack(columns))[:, 0]


@pytest.mark.parametrize("mode", ["full", "subspace"])
@pytest.mark.parametrize("algorithm", ALGORITHMS.values(), ids=ALGORITHMS)
def test_the_equations_shown_give_the_children(mode, algorithm):
    record, _ = next(records(replace(algorithm, search_mode=mode)))
    X, births = record.pool.X, [stage for stage in record.stages if stage.working]
    assert len(births) == 2
    for stage in births:
        formula, factor, unrepaired, _ = stage.working
        own, leader = X[stage.parents[:21].T]
        values = evaluate(formula, own.ravel(), leader.ravel(), factor[:21].ravel())
        values = np.where(np.isnan(factor[:21]), own, values.reshape(own.shape))
        np.testing.assert_allclose(values, unrepaired[:21], atol=1e-5)
        inside = (unrepaired[:21] >= 0) & (unrepaired[:21] <= 1)
        np.testing.assert_array_equal(X[stage.rows[:21]][inside], unrepaired[:21][inside])
