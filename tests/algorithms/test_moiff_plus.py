"""MOIFF+: each change against its description, and what the whole must not depend on."""

import copy

import numpy as np
import pytest
from scipy import stats

import moiff
from benchmarks.plus import thin_band
from moiff.algorithms.moiff.contenders import place_contenders
from moiff.algorithms.moiff.search_mode import FULL_SPACE
from moiff.algorithms.moiff.selection import FateCode
from moiff.algorithms.moiff_plus import MOIFFPlus, operators, selection
from moiff.algorithms.moiff_plus.weights import staggered
from moiff.algorithms.population import Population
from moiff.algorithms.search import Search
from moiff.decomposition.normalisation import Scale
from moiff.decomposition.weights import get_weights
from moiff.runs.loop import Run
from moiff.runs.settings import RunSettings

SWITCHES = sorted(MOIFFPlus().values().keys() - moiff.MOIFF().values().keys())
WFG4 = moiff.get_problem("wfg4", 3)


def final_X(algorithm, problem=WFG4, max_evals=3000):
    return moiff.minimize(problem, algorithm, max_evals=max_evals, pop_size=28).X


def run_after(iterations, problem=WFG4):
    run = Run(RunSettings.of(problem, "moiff+", 36 + 72 * 40, 36))
    for _ in range(iterations):
        run.step()
    return run


def test_with_every_switch_off_it_is_moiff_and_each_switch_changes_it():
    off, original = dict.fromkeys(SWITCHES, False), final_X("moiff")
    assert np.array_equal(final_X(MOIFFPlus(**off)), original)
    on, outlying = dict.fromkeys(SWITCHES, True), moiff.get_problem("maf3", 7)
    whole = final_X(MOIFFPlus(**on), outlying)
    for name in SWITCHES:
        assert not np.array_equal(final_X(MOIFFPlus(**on | {name: False}), outlying), whole), name


def test_moving_and_stretching_the_box_changes_only_the_rounding():
    lower, width = np.arange(24) - 30.0, 10.0 ** (np.arange(24) % 5 - 2)

    def f(X):
        return WFG4.evaluate((X - lower) / width * WFG4.upper)

    moved = moiff.Problem.from_function(f, lower, lower + width, 3)
    shares = (final_X("moiff+", moved, 300) - lower) / width
    np.testing.assert_allclose(shares, final_X("moiff+", WFG4, 300) / WFG4.upper, atol=1e-8)


def test_each_sweep_takes_every_variable_once_in_a_new_order():
    algorithm = MOIFFPlus(search_mode="subspace")
    trace = moiff.minimize(WFG4, algorithm, max_evals=10 + 20 * 48, pop_size=10, record=True).trace
    first, second = trace.notes["variable"][1:25], trace.notes["variable"][25:49]
    assert sorted(first) == sorted(second) == list(range(24)) and first != second


def test_the_poor_cross_with_their_best_neighbour():
    stage = run_after(5).state.stages[0]
    X, brood, poor = stage.selection.pool.X[:36], stage.brood, stage.ranking.order[-9:]
    assert brood.leader[poor].tolist() == stage.memories.local_memory[poor, 0].tolist()
    np.testing.assert_allclose(brood.X, X + brood.factor * (X - X[brood.leader]))
    assert 0.3 < (brood.X != X).mean() < 0.7


@pytest.mark.parametrize("variable", [FULL_SPACE, 7])
def test_fusion_adds_a_step_to_the_leader(variable):
    run = run_after(5)
    stage, twin = run.state.stages[0], copy.deepcopy(run.search.rng)
    X = stage.selection.pool.X[:36]
    brood = operators.fuse_additively(run.search, X, stage.memories, 0.5, 0.8, False, variable)
    size = 10 ** (-4 * twin.random((36, 3))[:, 2:])
    randn = twin.standard_normal((36, 24 if variable == FULL_SPACE else 1))
    changes = twin.random((36, 24)) < 0.8 if variable == FULL_SPACE else np.arange(24) == variable
    expected = np.where(changes, X[brood.leader] + randn * size * WFG4.upper, X)
    np.testing.assert_allclose(brood.X, expected)


def test_half_of_the_steps_are_wide():
    run = run_after(5)
    half = run.state.stages[0]
    X = half.selection.pool.X[:36]
    broods = (
        operators.fuse_additively(run.search, X, half.memories, 0.5, 0.8, True, 0)
        for _ in range(60)
    )
    shares = np.concatenate([brood.factor for brood in broods]) / WFG4.upper[0]
    rng = np.random.default_rng(0)
    sizes = np.concatenate([np.full(4000, 0.1), 10 ** rng.uniform(-4, 0, 4000)])
    assert stats.ks_2samp(shares, sizes * rng.normal(size=8000)).pvalue > 0.01


def test_a_quarter_of_the_children_lie_on_the_line_through_their_parents():
    run = run_after(5)
    half, on_line = run.state.stages[0], []
    X = half.selection.pool.X[:36]
    for _ in range(30):
        brood = operators.cross_soil(run.search, X, half.ranking.order, half.memories, 4, True, 0)
        np.testing.assert_allclose(brood.X, X + brood.factor * (X - X[brood.leader]), atol=1e-12)
        on_line += [np.ptp(row) == 0 and row[0] != 0 for row in brood.factor]
    assert np.mean(on_line) == pytest.approx(0.25, abs=0.05)


def pool_with_an_outlier(n_obj):
    """Row 0 is a hair better than all others in every objective but one."""
    F = np.vstack([1e4 * np.eye(n_obj)[:1], 1e-6 + get_weights(n_obj, 40).vectors])
    return Population(F, F, np.zeros(len(F)))


def test_an_outlier_does_not_set_the_scale():
    F, weights = pool_with_an_outlier(3).F, get_weights(3, 10)
    F[F[:, 0].round() == 1, 1:] += 0.01  # no ordinary solution is on its axis
    arguments = F, np.arange(len(F)), np.zeros(len(F), np.int64), Scale.unknown(3), weights
    assert place_contenders(*arguments)[0].span[0] > 1e3
    assert selection.place_despite_outliers(*arguments)[0].span[0] == pytest.approx(1, abs=0.1)


@pytest.mark.parametrize(
    ("n_obj", "progress", "is_dropped"), [(8, 0.5, True), (8, 0.6, False), (5, 0.1, False)]
)
def test_trade_offs_are_bounded_at_first_and_at_many_objectives(n_obj, progress, is_dropped):
    search = Search(moiff.get_problem("dtlz2", n_obj), n_obj, max_evals=1000, seed=1)
    search.n_evals = 1000 * progress
    rows = selection.shortlist_by_trade_offs(search, pool_with_an_outlier(n_obj), True).rows
    assert (0 not in rows) == is_dropped


@pytest.mark.parametrize("lasting_bound", [True, False])
def test_the_lasting_bound_keeps_an_outlier_away_to_the_end(lasting_bound):
    search = Search(moiff.get_problem("dtlz2", 8), 8, max_evals=1000, seed=1)
    search.n_evals = 990
    kept = selection.shortlist_by_trade_offs(search, pool_with_an_outlier(8), True, lasting_bound)
    assert (0 not in kept.rows) == lasting_bound and set(kept.rows) >= set(range(1, 37))


def test_half_of_the_variables_out_of_range_are_clipped():
    repaired = operators.clip_half(run_after(0).search, np.full((500, 24), -1.0), "reflect")
    assert set(repaired.ravel()) == {0, 1} and repaired.mean() == pytest.approx(0.5, abs=0.02)


def test_selection_keeps_one_winner_a_vector_and_fills_by_angle():
    chosen = run_after(30, moiff.get_problem("dtlz7", 3)).state.stages[0].selection
    placed, fate = chosen.placement, chosen.fate
    score = placed.knee + 2 * placed.d2
    kept = [min(np.flatnonzero(placed.niche == v), key=score.__getitem__) for v in {*placed.niche}]
    assert sorted(kept) == np.flatnonzero(fate == FateCode.BOTH_WINNER).tolist() and len(kept) < 36
    unit = placed.points / np.linalg.norm(placed.points, axis=1, keepdims=True)
    while len(kept) < 36:
        kept.append((unit @ unit[kept].T).max(axis=1).argmin())
    assert sorted(kept) == np.flatnonzero(fate > 0).tolist()


@pytest.mark.parametrize(("n_obj", "n"), [(2, 100), (3, 91), (8, 156), (4, 4)])
def test_staggered_weights_stay_near_the_lattice_and_keep_its_corners(n_obj, n):
    lattice, moved = get_weights(n_obj, n).vectors, staggered(get_weights(n_obj, n)).vectors
    np.testing.assert_allclose(moved.sum(axis=1), 1, atol=1e-4)
    nearest = np.linalg.norm(moved[:, None] - lattice, axis=2).argmin(axis=1)
    assert nearest.tolist() == list(range(n))
    corners = lattice.max(axis=1) == 1
    assert np.array_equal(moved[corners], lattice[corners])


@pytest.mark.parametrize("name", ["dtlz3", "wfg4", "inverted_dtlz1"])
def test_it_beats_nsga3_on_both_indicators(name):
    problem = moiff.get_problem(name, 3)
    plus, nsga3 = (
        [moiff.minimize(problem, algorithm, seed=seed).F for seed in range(1, 8)]
        for algorithm in ("moiff+", "nsga3")
    )
    for indicator, better in ((moiff.igd, "less"), (moiff.hv, "greater")):
        scores = ([indicator(F, problem) for F in sets] for sets in (plus, nsga3))
        assert stats.mannwhitneyu(*scores, alternative=better).pvalue < 0.05


@pytest.mark.parametrize(("name", "local_front"), [("dtlz1", 0.1), ("zdt4", 0.05)])
def test_no_seed_stalls_on_a_local_front(name, local_front):
    problem = moiff.get_problem(name)
    for seed in range(1, 31):
        assert moiff.igd(moiff.minimize(problem, "moiff+", seed=seed).F, problem) < local_front


def test_no_seed_collapses_in_a_thin_feasible_band():
    band = thin_band()
    front = band.evaluate(np.linspace([0, 1], [1, 0], 200))
    for seed in range(1, 31):
        assert moiff.igd(moiff.minimize(band, "moiff+", seed=seed).F, band, reference=front) < 0.02
