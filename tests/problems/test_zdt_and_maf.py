"""ZDT against pymoo; MaF against pymoo's DTLZ and WFG, and its fronts against its functions."""

import moocore
import numpy as np
import pytest
from pymoo.problems import get_problem as pymoo_problem

import moiff
from moiff.problems import suite_members

MAF = suite_members("maf")


def random_points(problem, n=40):
    shares = np.random.default_rng(1).random((n, problem.n_var))
    shares[:5] = shares[:5].round()
    return problem.lower + shares * (problem.upper - problem.lower)


@pytest.mark.parametrize("name", ["zdt1", "zdt2", "zdt3", "zdt4", "zdt6"])
def test_zdt_is_pymoos(name):
    ours, theirs = moiff.get_problem(name), pymoo_problem(name)
    np.testing.assert_array_equal([ours.lower, ours.upper], [theirs.xl, theirs.xu])
    X, front = random_points(ours), theirs.pareto_front()
    np.testing.assert_allclose(ours.evaluate(X), theirs.evaluate(X), rtol=1e-12, atol=1e-12)
    assert moocore.igd(ours.front(), ref=front) < 3e-4
    assert moocore.igd(front, ref=ours.front()) < 0.007  # pymoo's has 100 points
    assert ours.default_evals() == 25_000


def twin(name, X, M):
    """MaF as its paper writes it, over pymoo's shapes."""
    x, z = X[:, : M - 1], X[:, M - 1 :]

    def peer(problem, positions, distances=None, **options):
        rest = np.full((len(X), 1), 0.5) if distances is None else distances
        points = np.hstack([positions, rest])
        return pymoo_problem(problem, n_var=points.shape[1], n_obj=M, **options).evaluate(points)

    b, m = ((z - 0.5) ** 2).sum(axis=1, keepdims=True), np.arange(1, M + 1)
    r = 100 * (1 + (z - 0.5) ** 2 - np.cos(20 * np.pi * (z - 0.5))).sum(axis=1, keepdims=True)
    blocks = np.split(((z - 0.5) / 2) ** 2, m[:-1] * (10 // M), axis=1)
    g = np.column_stack([block.sum(axis=1) for block in blocks])
    y = np.hstack([x[:, :1], (1 + 2 * b * x[:, 1:]) / (2 + 2 * b)])
    return {
        "maf1": lambda: (1 + b) * (1 - 2 * peer("dtlz1", x)),
        "maf2": lambda: (1 + g) * peer("dtlz2", x / 2 + 0.25),
        "maf3": lambda: peer("dtlz3", x, z) ** np.where(m < M, 4, 2),
        "maf4": lambda: 2.0**m * (1 + r) * (1 - peer("dtlz2", x)),
        "maf5": lambda: 2.0 ** (M - m + 1) * peer("dtlz4", x, z),
        "maf6": lambda: (1 + 100 * b) * peer("dtlz2", y),
        "maf7": lambda: peer("dtlz7", x, z),
        "maf11": lambda: peer("wfg2", x, z, k=M - 1),
        "maf12": lambda: peer("wfg9", x, z, k=M - 1),
    }[name]()


@pytest.mark.parametrize("n_obj", [5, 8, 15])
@pytest.mark.parametrize("name", sorted(set(MAF) - {"maf8", "maf10", "maf13"}))
def test_maf_agrees_with_its_twin(name, n_obj):
    problem = moiff.get_problem(name, n_obj)
    X = random_points(problem)
    assert problem.n_var == n_obj + (19 if name == "maf7" else 9)
    assert problem.default_evals() == 10_000 * problem.n_var
    np.testing.assert_allclose(problem.evaluate(X), twin(name, X, n_obj), rtol=1e-9, atol=1e-9)


def test_maf8_10_and_13_at_worked_points():
    square = moiff.get_problem("maf8", 4)
    corners = [[1, 0], [0, -1], [-1, 0], [0, 1]]
    np.testing.assert_allclose(square.known_front.polygon, corners, atol=1e-15)
    np.testing.assert_allclose(square.evaluate([1, 1]), [[1, 5**0.5, 5**0.5, 1]])
    assert square.default_evals() == 100_000
    wfg1, maf10 = moiff.get_problem("wfg1", n_var=12, n_position=2), moiff.get_problem("maf10")
    X = random_points(wfg1)
    np.testing.assert_array_equal(maf10.evaluate(X), wfg1.evaluate(X))
    further = 2**2 + 0.5**10 + 1.125**10 + 1 + 0.25
    F = moiff.get_problem("maf13", 5).evaluate([0, 0, 0.25, 1, 0.5])
    np.testing.assert_allclose(F, [[2, 0.5, 1.125, further, further]])


@pytest.mark.parametrize("name", sorted(set(MAF) - {"maf7", "maf10", "maf11", "maf12"}))
def test_optimal_solutions_lie_on_the_front_and_cover_it(name):
    problem, grid = moiff.get_problem(name, 3), np.linspace(0, 1, 120)
    X = np.full((120**2, problem.n_var), 0.5)
    X[:, :2] = np.stack(np.meshgrid(grid, grid), axis=-1).reshape(-1, 2)
    if name == "maf5":
        X[:, :2] **= 0.01
    if name == "maf8":
        mixtures = np.random.default_rng(0).dirichlet([1, 1, 1], len(X))
        X = mixtures @ problem.known_front.polygon
    if name == "maf13":
        X[:, 2:] = 2 * X[:, 1:2] * np.sin(2 * np.pi * X[:, :1] + np.arange(3, 6) * np.pi / 5)
    F, front = problem.evaluate(X), problem.front()
    scale = front.max(axis=0)
    assert moocore.igd(F / scale, ref=front[::50] / scale) < 0.01
    assert moocore.igd(front / scale, ref=F[::77] / scale) < 0.01


@pytest.mark.parametrize("n_obj", [2, 20])
@pytest.mark.parametrize("name", ["maf1", "maf2", "maf4", "maf6", "maf8"])
def test_every_m_has_a_front_of_bounded_size(name, n_obj):
    front = moiff.get_problem(name, n_obj).front()
    assert front.shape[1] == n_obj and 1_000 < len(front) <= 11_000
    assert np.isfinite(front).all() and front.min() >= 0
