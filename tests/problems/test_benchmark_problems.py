"""DTLZ and WFG against pymoo, and their reference fronts against the problems themselves."""

import moocore
import numpy as np
import pytest
from pymoo.problems import get_problem as pymoo_problem
from pymoo.problems.many import wfg as pymoo_wfg

import moiff
from moiff.decomposition.weights import lattice_vectors, population_size
from moiff.problems import PAPER_PROBLEMS


def oracle(problem):
    options = {"k": 2 * (problem.n_obj - 1)} if problem.name.startswith("wfg") else {}
    if options and problem.n_obj == 2:
        options = {"k": 4}  # pymoo refuses fewer position variables
    return pymoo_problem(problem.name, n_var=problem.n_var, n_obj=problem.n_obj, **options)


@pytest.fixture(autouse=True)
def rounded_flat_bias(monkeypatch):
    """The one documented difference from pymoo: WFG1's flat bias is rounded to 4 decimals."""
    exact = pymoo_wfg._transformation_bias_flat
    monkeypatch.setattr(pymoo_wfg, "_transformation_bias_flat", lambda *a: exact(*a).round(4))


@pytest.mark.parametrize("n_obj", [2, 3, 5, 10, 20])
@pytest.mark.parametrize("name", [*PAPER_PROBLEMS, "convex_dtlz2"])
def test_objectives_match_pymoo(name, n_obj):
    options = {"n_position": 4} if name.startswith("wfg") and n_obj == 2 else {}
    problem = moiff.get_problem(name, n_obj, **options)
    shares = np.random.default_rng(n_obj).random((60, problem.n_var))
    shares[:10] = shares[:10].round()  # corners of the box
    shares[10:20] = 0.35 + 0.002 * (shares[10:20] - 0.5)  # around WFG's narrow optimum
    X = shares * problem.upper
    expected = oracle(problem)
    assert np.array_equal(problem.upper, expected.xu)
    np.testing.assert_allclose(problem.evaluate(X), expected.evaluate(X), rtol=1e-9, atol=1e-9)


def test_inverted_dtlz1_mirrors_dtlz1():
    X = np.random.default_rng(0).random((20, 9))
    F = pymoo_problem("dtlz1", n_var=9, n_obj=5).evaluate(X)
    inverted = moiff.get_problem("inverted_dtlz1", 5).evaluate(X)
    np.testing.assert_allclose(inverted, F.sum(axis=1, keepdims=True) - F, rtol=1e-9)


@pytest.mark.parametrize(
    ("name", "optimum"),
    [
        *[(f"dtlz{i}", 0.5) for i in (1, 2, 3, 5)],
        *[("dtlz6", 0), ("dtlz7", 0), ("inverted_dtlz1", 0.5), ("convex_dtlz2", 0.5)],
        *[(f"wfg{i}", 0.35) for i in range(1, 8)],
    ],
)
def test_optimal_solutions_lie_on_the_front_and_cover_it(name, optimum):
    problem = moiff.get_problem(name, 3, **({"n_position": 2} if "wfg" in name else {}))
    grid = np.linspace(0, 1, 300)
    shares = np.full((300**2, problem.n_var), float(optimum))
    shares[:, :2] = np.stack(np.meshgrid(grid, grid), axis=-1).reshape(-1, 2)
    if name == "wfg1":
        shares[:, :2] **= 50  # undoes its bias
    if name == "wfg5":
        shares[:, :2] = 0.35 + 0.001 * shares[:, :2]  # its well spans every position
    if name == "wfg7":
        shares[:, :2] **= 1.5
    F = problem.evaluate(shares * problem.upper)
    F, scale = F[moocore.is_nondominated(F)], problem.front().max(axis=0)
    assert moocore.igd(F / scale, ref=problem.front()[::50] / scale) < 0.03
    assert moocore.igd(problem.front() / scale, ref=F[::200] / scale) < 0.012


@pytest.mark.parametrize(
    ("n_obj", "pop_size", "front_size"),
    [(3, 91, 9870), (5, 210, 8855), (8, 156, 6435), (10, 275, 7007), (15, 135, 6120)],
)
def test_sizes_are_the_papers(n_obj, pop_size, front_size):
    assert population_size(n_obj) == len(lattice_vectors(n_obj, pop_size)) == pop_size
    assert len(moiff.get_problem("dtlz2", n_obj).front()) == front_size


@pytest.mark.parametrize("n_obj", [2, 4, 14, 20])
@pytest.mark.parametrize("name", ["dtlz1", "dtlz5", "dtlz7", "wfg1", "wfg2", "wfg3", "wfg4"])
def test_every_m_has_a_front_of_bounded_size(name, n_obj):
    front = moiff.get_problem(name, n_obj).front()
    assert front.shape[1] == n_obj and 1_000 < len(front) <= 20_000
    assert np.isfinite(front).all() and front.min() >= 0


def test_dtlz7_front_is_ten_where_the_other_objectives_are_zero():
    front = moiff.get_problem("dtlz7", 5).front()
    assert front[(front[:, :4] == 0).all(axis=1), 4] == pytest.approx([10])


def test_budgets_are_table_3s():
    assert moiff.get_problem("dtlz2", 3).default_evals() == 22_750
    assert moiff.get_problem("dtlz6", 10).default_evals() == 224_000
    assert moiff.get_problem("wfg7", 5).default_evals() == 212_100


@pytest.mark.parametrize(
    ("name", "options", "message"),
    [
        ("zdt5", {}, "problem must be one of dtlz1.*not 'zdt5'"),
        ("zdt1", {"n_obj": 3}, "n_obj must be 2 for zdt1, not 3"),
        ("maf13", {"n_obj": 2}, "n_obj must be a whole number from 3 to 20, not 2"),
        ("maf8", {"n_var": 3}, "no option 'n_var'"),
        ("maf11", {"n_var": 11}, "2 plus an even number, not 11"),
        ("dtlz2", {"n_obj": 1}, "n_obj must be a whole number from 2 to 20, not 1"),
        ("dtlz2", {"n_obj": 2.5}, "n_obj.*not 2.5"),
        ("dtlz2", {"n_obj": 5, "n_var": 3}, "n_var.*from 5 to"),
        ("dtlz2", {"n_position": 4}, "no option 'n_position'"),
        ("wfg4", {"n_obj": 4, "n_position": 4}, "multiple of n_obj − 1 = 3, not 4"),
        ("wfg2", {"n_var": 11}, "4 plus an even number, not 11"),
        ("wfg1", {"n_var": 4}, "n_var.*from 5 to.*not 4"),
    ],
)
def test_bad_problems_are_refused(name, options, message):
    with pytest.raises(ValueError, match=message):
        moiff.get_problem(name, **options)
