"""Each part of MOIFF against a twin written from the paper's equation."""

import copy
import math

import moocore
import numpy as np
import pytest

import moiff
from moiff.algorithms.moiff import operators
from moiff.algorithms.moiff.network import sorting_network
from moiff.algorithms.moiff.ranking import rank
from moiff.algorithms.moiff.repair import repair
from moiff.algorithms.moiff.search_mode import FULL_SPACE, SearchMode
from moiff.algorithms.moiff.selection import FateCode
from moiff.decomposition.weights import get_weights
from moiff.runs.loop import Run
from moiff.runs.settings import RunSettings


def stages(problem="wfg4", n_obj=3, iterations=40, **parameters):
    """The run after each iteration, with each of that iteration's two stages."""
    problem = moiff.get_problem(problem, n_obj)
    run = Run(RunSettings.of(problem, moiff.MOIFF(**parameters), 36 + 72 * iterations, 36))
    while not run.finished:
        run.step()
        for stage in run.state.stages:
            yield run, stage


@pytest.mark.parametrize("by_knee", [False, True])
@pytest.mark.parametrize(("n", "n_obj"), [(7, 2), (91, 3), (70, 5), (135, 15)])
def test_cumulative_rank_sums_the_ranks_on_every_weight_vector(n, n_obj, by_knee):
    points, weights = np.random.default_rng(n).random((n, n_obj)), get_weights(n_obj, n)
    points[3] = points[1]  # a tie goes to the earlier one
    expected = np.zeros(n, int)
    for unit in weights.unit:
        d1 = (points * unit).sum(axis=1)
        d2 = np.linalg.norm(points - np.outer(d1, unit), axis=1)
        score = (
            (points.sum(axis=1) - 1) / np.sqrt(n_obj) + d2 if by_knee else d1 * d2 ** (n_obj - 1)
        )
        expected[np.argsort(score, kind="stable")] += np.arange(1, n + 1)

    violation = np.where(np.arange(n) % 5 == 0, np.arange(n), 0.0)
    ranking = rank(points, violation, weights, by_knee)
    assert ranking.s_sort.tolist() == expected.tolist()
    assert ranking.order.tolist() == np.lexsort((expected, violation)).tolist()


def test_the_network_sorts_any_number_of_rows():
    rng = np.random.default_rng(1)
    for n in (*range(2, 36), 64, 65, 129, 275):
        rows = np.vstack([rng.random((n, 40)), np.full(40, np.inf)])
        expected = np.sort(rows, axis=0)
        for step in sorting_network(n):
            rows[step] = np.sort(rows[step], axis=0)
        assert np.array_equal(rows, expected), n


def test_ranking_turns_from_vol_to_knee_at_half_the_budget():
    assert [stage.ranking.by_knee for _, stage in stages()] == [False] * 40 + [True] * 40


def test_memories_hold_the_best_of_all_and_of_the_neighbourhood():
    sizes = set()
    for run, stage in stages(T=7):
        order, memories = stage.ranking.order.tolist(), stage.memories
        assert memories.global_memory.tolist() == order[: len(memories.global_memory)] != []
        local = zip(memories.local_memory, memories.local_size, strict=True)
        for i, (members, size) in enumerate(local):
            near = run.search.weights.neighbours[stage.niche[i], :7]
            neighbours = [j for j in order if stage.niche[j] in near]
            assert members[:size].tolist() == neighbours[:size]
            assert size >= min(2, len(neighbours))
            sizes.add(size)
    assert max(sizes) == 36 / 4


@pytest.mark.parametrize("variable", [FULL_SPACE, 5])
def test_soil_optimisation_is_equation_13_or_17(variable):
    run, stage = next(stages(T=20))
    X, order = stage.selection.pool.X[:36], stage.ranking.order
    draws = copy.deepcopy(run.search.rng).random((36, 2))
    brood = operators.optimise_soil(run.search, X, order, stage.memories, 4, 0.6, 0.4, variable)
    for i, (rand, pick) in enumerate(draws):
        best, *others = stage.memories.local_memory[i, : stage.memories.local_size[i]]
        if i in order[-9:]:
            child = 0.6 * (-1 + 2 * rand) * (X[i] - X[best]) + X[i]
        else:
            child = 0.4 * rand * (X[i] - X[others[int(pick * len(others))]]) + X[i]
        changes = (np.arange(24) == variable) | (variable == FULL_SPACE)
        np.testing.assert_allclose(brood.X[i], np.where(changes, child, X[i]))


@pytest.mark.parametrize("variable", [FULL_SPACE, 5])
def test_soil_fusion_is_equations_14_and_15_or_18(variable):
    run, stage = next(stages())
    X, memories, twin = stage.selection.pool.X[:36], stage.memories, copy.deepcopy(run.search.rng)
    draws, randn = twin.random((36, 26 if variable == FULL_SPACE else 2)), twin.standard_normal(36)
    brood = operators.fuse_soil(run.search, X, memories, 0.3, 0.8, variable)
    for i, (rand, pick, *crossing) in enumerate(draws):
        anyone = memories.global_memory[int(pick * len(memories.global_memory))]
        fused = X[anyone if rand < 0.3 else memories.local_memory[i, 0]] * randn[i]
        changes = np.less(crossing, 0.8) if variable == FULL_SPACE else np.arange(24) == variable
        np.testing.assert_allclose(brood.X[i], np.where(changes, fused, X[i]))


def test_bound_rules():
    problem = moiff.Problem.from_function(lambda X: X[:, :2], [-1] * 4, [3] * 4, 2)
    search, X = Run(RunSettings.of(problem)).search, np.array([[-2.0, 0.5, 4, 12]])
    assert repair(search, X, "clip").tolist() == [[-1, 0.5, 3, 3]]
    assert repair(search, X, "reflect").tolist() == [[0, 0.5, 2, 2]]
    redrawn = repair(search, X.repeat(4000, axis=0), "redraw")
    assert (redrawn[:, 1] == 0.5).all()
    assert np.quantile(redrawn[:, 0], [0, 0.25, 0.5, 1]) == pytest.approx([-1, 0, 1, 3], abs=0.15)


def algorithm_4(selection, n):
    placed, everyone = selection.placement, range(len(selection.fate))
    pools = []
    for vector in set(placed.niche):
        members = [i for i in everyone if placed.niche[i] == vector]
        pools.append({min(members, key=score.__getitem__) for score in (placed.vol, placed.knee)})
    kept = set().union(*pools)
    score = placed.knee if selection.fill_by_knee else placed.vol
    while len(kept) < n:
        kept.add(min(sorted(set(everyone) - kept), key=score.__getitem__))
    score = placed.knee if selection.trim_by_knee else placed.vol
    pairs = [pool for pool in pools if len(pool) == 2]
    while len(kept) > n:
        worst = max(set().union(*pairs), key=score.__getitem__)
        kept.remove(worst)
        pairs = [pool for pool in pairs if worst not in pool]
    return selection.shortlist.rows[sorted(kept)]


@pytest.mark.parametrize("problem", ["dtlz2", "dtlz5"])
def test_selection_is_algorithm_4(problem):
    fates = set()
    for _, stage in stages(problem):
        assert stage.selection.survivors.tolist() == algorithm_4(stage.selection, 36).tolist()
        fates.update(stage.selection.fates())
    assert {FateCode.FILLED_IN, FateCode.DOMINATED, FateCode.VOL_WINNER} <= fates
    assert FateCode.TRIMMED in fates or problem == "dtlz5"


def test_the_filter_keeps_the_fronts_needed_and_no_duplicates():
    for _, stage in stages("dtlz1", bounds="clip"):
        F = stage.selection.pool.F
        distinct = np.sort(np.unique(F, axis=0, return_index=True)[1])
        front = moocore.pareto_rank(F[distinct])
        expected = distinct[front <= np.sort(front)[35]]
        assert stage.selection.shortlist.rows.tolist() == expected.tolist()
    assert all(len(s.selection.shortlist.rows) == 72 for _, s in stages(dominance_filter=False))


def test_random_selection_keeps_one_winner_a_vector_and_leaves_holes():
    for _, stage in stages("dtlz5", selection="random"):
        fate, niche = stage.selection.fate, stage.selection.placement.niche
        assert sorted(niche[fate > 0]) == sorted(set(niche))
    assert len(set(stage.selection.survivors)) < 36


def test_movement_is_equation_16():
    last = {}
    for run, stage in stages():
        if stage is run.state.stages[0]:
            scaled = stage.selection.pool.X[:36] / run.search.upper
            pbest = {stage.niche[i]: scaled[i] for i in stage.ranking.order[::-1]}
            moved = [np.linalg.norm(pbest[v] - last[v]) for v in pbest.keys() & last.keys()]
            expected = np.mean(moved) if moved else math.nan
            assert run.state.mode.movement == pytest.approx(expected, nan_ok=True)
            last = pbest


@pytest.mark.parametrize(
    ("rule", "early_end", "variables"),
    [
        ("hybrid", False, [-1, -1, -1, 0, 1, 2, 3, -1, -1, 0]),
        ("hybrid", True, [-1, -1, -1, 0, 1, -1, -1, 0, 1, -1]),
        ("full", False, [-1] * 10),
        ("subspace", False, [0, 1, 2, 3, 0, 1, 2, 3, 0, 1]),
    ],
)
def test_c2_stalls_in_a_row_switch_the_mode(rule, early_end, variables):
    mode, seen = SearchMode.at_start(n_vectors=3, n_var=4), []
    for mode.movement in [0.1, 0.9, *[0.1] * 8]:
        mode.advance(rule, c1=0.5, c2=2, early_end=early_end)
        seen.append(mode.variable)
    assert seen == variables
