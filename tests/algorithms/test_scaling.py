"""Neither the objectives' units nor a number that marks a failure may decide a result."""

import moocore
import numpy as np
import pytest

import moiff
from moiff.algorithms import ALGORITHMS
from moiff.algorithms.judging import failure_levels
from moiff.algorithms.scaling import is_unscaled, with_scaling
from moiff.runs.loop import Run
from moiff.runs.settings import Fork, RunSettings

pytestmark = pytest.mark.filterwarnings("error")
UNSCALED = ["moead", "moead-de", "rvea", "armoea"]
FRONT = np.column_stack((t := np.linspace(0, 1, 200), 1 - np.sqrt(t)))


def convex(X):
    g = 1 + 9 * X[:, 1:].mean(axis=1)
    return np.column_stack((X[:, 0], g - np.sqrt(X[:, 0] * g)))


def own(f, **options):
    return moiff.Problem.from_function(f, [0] * 4, [1] * 4, 2, **options)


def solve(f, algorithm, max_evals=600, **options):
    return moiff.minimize(own(f, **options), algorithm, max_evals=max_evals, pop_size=20)


def igd(result):
    return moocore.igd(convex(result.X), FRONT)


def test_only_those_that_take_raw_objectives_are_unscaled():
    algorithms = [moiff.get_algorithm(name) for name in ALGORITHMS]
    assert [each.name for each in algorithms if is_unscaled(each)] == UNSCALED
    assert not any(is_unscaled(with_scaling(each)) for each in algorithms)


@pytest.mark.parametrize("name", ALGORITHMS)
def test_once_scaled_no_algorithm_notices_the_units(name):
    algorithm, units = with_scaling(moiff.get_algorithm(name)), 2.0 ** np.array([-40, 30])
    assert np.array_equal(
        solve(lambda X: convex(X) * units, algorithm).X, solve(convex, algorithm).X
    )


@pytest.mark.parametrize("name", UNSCALED)
def test_scaling_does_as_well_as_equal_units(name):
    plain = moiff.get_algorithm(name)
    equal, unequal, scaled = (
        igd(solve(lambda X, units=units: convex(X) * units, algorithm, 3000))
        for units, algorithm in (
            (1, plain),
            ([1e-3, 1e6], plain),
            ([1e-3, 1e6], with_scaling(plain)),
        )
    )
    assert scaled < 1.25 * equal and unequal > 3 * equal


@pytest.mark.parametrize("name", UNSCALED)
@pytest.mark.parametrize("unit", [1e-12, 1e12])
def test_a_unit_that_all_objectives_share_does_not_matter(name, unit):
    shared = solve(lambda X: convex(X) * unit, name, 2000)
    assert igd(shared) < 1.25 * igd(solve(convex, name, 2000)) and shared.n_invalid == 0


def test_scaling_does_not_collapse_at_many_objectives():
    problem = moiff.get_problem("wfg4", 8)
    scaled, rival = (
        moiff.igd(moiff.minimize(problem, algorithm, max_evals=40_000).F, problem)
        for algorithm in (moiff.get_algorithm("moead", scaling="range"), "nsga3")
    )
    assert scaled < 1.15 * rival


@pytest.mark.parametrize("name", UNSCALED)
def test_a_fork_turns_scaling_on_and_off(name):
    plain = moiff.get_algorithm(name)
    for first, second in ((plain, with_scaling(plain)), (with_scaling(plain), plain)):
        run = Run(RunSettings.of(own(convex), first, 200, 20, fork=Fork(3, second)))
        run.advance()
        assert (second.present_geometry(run.search, run.state).span == 1).all() == (second is plain)


@pytest.mark.parametrize("name", ALGORITHMS)
@pytest.mark.parametrize(
    ("mark", "columns"), [(1e30, [1]), (-1e10, [0]), (np.finfo(float).max, [0, 1])]
)
def test_a_huge_number_marks_a_failure_as_nan_does(name, mark, columns):
    def failing(value):
        def f(X):
            F = convex(X)
            F[np.ix_(X[:, 1] > 0.3, columns)] = value
            return F

        return solve(f, name, 300)

    marked, nan = failing(mark), failing(np.nan)
    assert np.array_equal(marked.X, nan.X) and marked.n_invalid == nan.n_invalid > 0


@pytest.mark.parametrize(
    ("F", "levels"),
    [
        ([[1, 2], [3, 1], [np.nan, 0], [2, 1e30]], [1e9, 1e9]),
        ([[1e-9, 2e30], [3e-9, 1e30]], [2e36, 2e36]),  # large units
        ([[1e-60, 1e12], [1e12, 1e-20]], [1e18, 1e18]),  # a bias in each objective
        ([[1, 0], [2, 0], [1, 2e9]], [1e9, np.inf]),  # the cost of building, or none
        ([[np.inf, 1]], [np.inf, np.inf]),
    ],
)
def test_what_counts_as_a_mark_depends_on_the_first_population(F, levels):
    np.testing.assert_allclose(failure_levels(np.array(F, float)), levels)


def test_a_penalty_beside_a_broken_constraint_is_no_failure():
    def f(X):
        return np.where(X[:, [1]] > 0.3, 1e30, convex(X))

    result = solve(f, "nsga3", 2000, constraints=lambda X: X[:, 1] - 0.3)
    assert result.n_invalid == 0 and igd(result) < 0.05


def test_decal_keeps_its_scale_beside_a_penalty_too_small_to_be_a_mark():
    result = solve(lambda X: np.where(X[:, [1]] > 0.3, 1e7, convex(X)), "decal", 3000)
    assert result.n_invalid == 0 and igd(result) < 1.5 * igd(solve(convex, "decal", 3000))
