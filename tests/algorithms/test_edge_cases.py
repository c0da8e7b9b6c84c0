"""Inputs on which optimisers tend to fail, for every algorithm."""

from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest

import moiff
from moiff.algorithms import ALGORITHMS
from moiff.runs.loop import Run
from moiff.runs.settings import Fork, RunSettings

pytestmark = pytest.mark.filterwarnings("error")
every_algorithm = pytest.mark.parametrize("algorithm", ALGORITHMS)
DTLZ2 = moiff.get_problem("dtlz2", 3)


def own(f, constraints=None, lower=DTLZ2.lower, upper=DTLZ2.upper, **options):
    return moiff.Problem.from_function(f, lower, upper, 3, constraints, **options)


def short_run(problem, algorithm, **options):
    return moiff.minimize(problem, algorithm, **{"max_evals": 1500, "pop_size": 28, **options})


@every_algorithm
def test_a_seed_repeats_in_threads_and_with_recording(algorithm):
    with ThreadPoolExecutor(2) as threads:
        results = list(threads.map(lambda r: short_run(DTLZ2, algorithm, record=r), [0, 1, 0, 1]))
    for result in results:
        assert np.array_equal(result.X, results[0].X) and np.array_equal(result.F, results[0].F)
    assert not np.array_equal(short_run(DTLZ2, algorithm, seed=2).F[0], results[0].F[0])


@every_algorithm
def test_a_python_function_gives_the_same_run_as_its_kernel(algorithm):
    assert np.array_equal(
        short_run(own(DTLZ2.evaluate), algorithm).F, short_run(DTLZ2, algorithm).F
    )


@every_algorithm
@pytest.mark.parametrize("budget", [28, 55, 56, 1000, 1020])
def test_the_budget_is_kept_and_the_first_population_is_shared(algorithm, budget):
    batches = []
    problem = own(lambda X: batches.append(X) or DTLZ2.evaluate(X))
    result = short_run(problem, algorithm, max_evals=budget)
    assert budget - 28 < result.n_evals == sum(map(len, batches)) <= budget
    assert np.array_equal(batches[0], np.random.default_rng(1).random((28, 12)))


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: moiff.minimize(DTLZ2, max_evals=90), "max_evals .* from 91 to .*not 90"),
        (lambda: moiff.minimize(DTLZ2, max_evals=1e12), "max_evals .* to 9,100,000"),
        (lambda: moiff.minimize(DTLZ2, pop_size=2), "pop_size .* from 3 to .*not 2"),
        (lambda: moiff.minimize(DTLZ2, moiff.MOIFF(T=92)), "T, with N = 91, .* 1 to 91, not 92"),
        (lambda: moiff.minimize(DTLZ2, seed=-1), "seed .* from 0 to"),
        (lambda: moiff.minimize(DTLZ2, "spea2"), "algorithm must be one of moiff.*not 'spea2'"),
        (lambda: moiff.MOIFF(CR=1.2), "CR must be a number from 0 to 1, not 1.2"),
        (lambda: moiff.MOIFF(alpha=float("nan")), "alpha .*not nan"),
        (lambda: moiff.MOIFF(c2=1.5), "c2 must be a whole number"),
        (lambda: moiff.MOIFF(bounds="wrap"), "bounds must be one of redraw, clip, reflect"),
        (lambda: moiff.get_algorithm("rvea", CR=1), "parameter of rvea must be one of"),
        (lambda: own(DTLZ2.evaluate, lower=[0, 2], upper=[1, 1]), "variable 2 needs"),
        (lambda: own(DTLZ2.evaluate, lower=[0, 0], upper=[1, 1, 1]), "the same length"),
    ],
)
def test_bad_settings_are_refused_by_name(call, message):
    with pytest.raises(ValueError, match=message):
        call()


def test_a_population_size_between_lattices_is_rounded_down_and_said():
    with pytest.warns(UserWarning, match="N = 91.*fits in 100"):
        assert moiff.minimize(DTLZ2, pop_size=100, max_evals=500).pop_size == 91


@every_algorithm
@pytest.mark.parametrize("n_obj", [2, 20])
def test_the_smallest_population_runs(algorithm, n_obj):
    result = short_run(moiff.get_problem("wfg4", n_obj), algorithm, pop_size=n_obj, max_evals=400)
    assert 1 <= len(result.F) <= n_obj and np.isfinite(result.F).all()


@every_algorithm
@pytest.mark.parametrize(
    "problem",
    [
        own(lambda X: DTLZ2.evaluate(X) * [1, 1, 0] + 5),
        own(lambda X: DTLZ2.evaluate(X)[:, [0, 0, 2]]),
        own(lambda X: X[:, [0, 0, 0]]),
        own(DTLZ2.evaluate, lower=np.full(12, 0.5), upper=np.full(12, 0.5)),
    ],
    ids=["constant", "two the same", "extremes coincide", "all individuals the same"],
)
def test_degenerate_objectives_give_finite_results(algorithm, problem):
    result = short_run(problem, algorithm)
    assert len(result.F) and np.isfinite(result.F).all()
    assert np.array_equal(result.F, problem.evaluate(result.X))


@pytest.mark.parametrize(
    "algorithm", [name for name in ALGORITHMS if name[:5] in ("moiff", "nsga3")]
)
def test_the_objectives_units_do_not_matter(algorithm):
    unit, shift = np.array([1e-9, 1e9, 1]), np.array([0, 0, -100])
    problem = own(lambda X: DTLZ2.evaluate(X) * unit + shift)
    plain, scaled = (moiff.minimize(p, algorithm, max_evals=22_750) for p in (DTLZ2, problem))
    assert moiff.igd((scaled.F - shift) / unit, DTLZ2) < 1.05 * moiff.igd(plain.F, DTLZ2)


@every_algorithm
def test_nothing_outside_the_bounds_is_evaluated(algorithm):
    lower, upper, seen = np.array([-5, 0.3, -2, 1e-3]), np.array([-1, 0.3, 7, 2e-3]), []
    short_run(
        own(lambda X: seen.append(X) or X[:, 1:] ** 2 + X[:, :1], None, lower, upper), algorithm
    )
    X = np.vstack(seen)
    assert ((lower <= X) & (upper >= X)).all()


@every_algorithm
@pytest.mark.parametrize("bad", [np.nan, np.inf, -np.inf])
def test_points_without_a_number_count_as_worst_and_are_reported(algorithm, bad):
    counts = []

    def f(X):
        F = DTLZ2.evaluate(X)
        F[X[:, 3] > 0.55, 1] = bad
        counts.append((X[:, 3] > 0.55).sum())
        return F

    # Differential steps converge more slowly on DTLZ2, with or without failures.
    result = short_run(own(f), algorithm, max_evals=8000 if algorithm == "moead-de" else 4000)
    assert result.n_invalid == sum(counts) > 0 and f"{sum(counts):,} of" in result.message
    assert (result.X[:, 3] <= 0.55).all() and moiff.igd(result.F, DTLZ2) < 0.2


@every_algorithm
def test_a_function_that_never_gives_a_number(algorithm):
    result = short_run(own(lambda X: np.full((len(X), 3), np.nan)), algorithm)
    assert result.F.shape == (0, 3) and result.n_invalid == result.n_evals


@every_algorithm
def test_a_failing_function_shows_its_cause(algorithm):
    with pytest.raises(ZeroDivisionError):
        short_run(own(lambda X: 1 / 0), algorithm)
    with pytest.raises(ValueError, match=r"must return shape \(28, 3\), but returned \(28, 2\)"):
        short_run(own(lambda X: X[:, :2]), algorithm)


@every_algorithm
def test_a_small_feasible_region_is_found_and_kept(algorithm):
    problem = own(DTLZ2.evaluate, lambda X: 0.9 - X[:, 2:6])
    result = short_run(problem, algorithm, max_evals=8000)
    assert len(result.F) > 14 and (problem.constraints(result.X) <= 0).all()
    assert np.median(np.linalg.norm(result.F, axis=1)) < 1.1 * (1 + 4 * 0.4**2)


@every_algorithm
def test_nothing_feasible_gives_an_empty_result_and_the_least_violation(algorithm):
    result = short_run(own(DTLZ2.evaluate, lambda X: 2 + X[:, 0]), algorithm)
    assert result.X.shape == (0, 12) and result.F.shape == (0, 3)
    assert 2 <= result.least_violation < 2.01 and "No feasible solution" in result.message


@every_algorithm
def test_a_maximised_objective_keeps_its_sign(algorithm):
    signs = np.array([1, -1, 1])
    problem = own(lambda X: DTLZ2.evaluate(X) * signs, maximize=signs < 0)
    result = short_run(problem, algorithm, record=True)
    assert np.array_equal(result.F * signs, short_run(DTLZ2, algorithm).F)
    assert (result.trace.frames[-1].F[:, 1] <= 0).all()


@every_algorithm
def test_a_fork_with_nothing_changed_equals_its_parent(algorithm):
    same = moiff.get_algorithm(algorithm)
    run = Run(RunSettings.of(DTLZ2, same, 1500, 28, fork=Fork(9, same)))
    run.advance()
    assert np.array_equal(run.result().X, short_run(DTLZ2, same).X)


def test_a_fork_parts_from_its_parent_after_its_iteration():
    settings = RunSettings.of(DTLZ2, "moiff", 1500, 28, fork=Fork(9, moiff.MOIFF(beta=1, T=3)))
    run = Run(RunSettings.from_dict(settings.to_dict()), record=True)
    run.advance()
    pairs = zip(run.trace.frames, short_run(DTLZ2, "moiff", record=True).trace.frames, strict=True)
    assert [np.array_equal(a.X, b.X) for a, b in pairs] == [True] * 10 + [False] * 17


def test_a_long_run_keeps_a_bounded_number_of_frames():
    trace = short_run(DTLZ2, "nsga3", max_evals=28 * 1000, record=True).trace
    assert len(trace.n_evals) == 1000 and 200 < len(trace.frames) <= 240
    assert (trace.frames[0].iteration, trace.frames[-1].iteration) == (0, 999)
