"""A step's record holds all that the textbook's rule needs to arrive at the next population."""

import numpy as np
import pytest

import moiff
from moiff.algorithms import parse_algorithm
from moiff.algorithms.moead import MOEAD
from moiff.runs.loop import Run
from moiff.runs.replay import explain_next
from moiff.runs.settings import RunSettings
from tests.algorithms import textbook

pytestmark = pytest.mark.filterwarnings("error")
N = 15
WFG4, DTLZ2 = moiff.get_problem("wfg4", 3), moiff.get_problem("dtlz2", 3)


def with_failures(X):
    return np.where(X[:, [7]] > 0.8, np.nan, DTLZ2.evaluate(X))


CONSTRAINED = moiff.Problem.from_function(
    with_failures, DTLZ2.lower, DTLZ2.upper, 3, lambda X: 0.7 - X[:, 2:5]
)
SETTINGS = [
    "nsga3",
    "tdea",
    "nsga2",
    "rvea",
    "rvea:scaling=range",
    "armoea",
    "armoea:scaling=range",
    "decal",
    "moead:T=5",
    "moead:T=5:scalarising=weighted_sum",
    "moead:T=5:scalarising=tchebycheff:scaling=range",
    "moead:T=5:scalarising=inverted_pbi:theta=0.5:scaling=range",
    "moead-de:T=5:delta=0.6",
]


def run_of(problem, setting):
    name, *assignments = setting.split(":")
    return Run(RunSettings.of(problem, parse_algorithm(name, assignments), 40 * N, N))


def by_the_textbook(record, algorithm):
    if isinstance(algorithm, MOEAD):
        return textbook.moead(record, algorithm, N)
    rows = textbook.least_violating(record, N)
    if record.pool.violation[rows].any() and algorithm.name not in ("rvea", "decal"):
        return rows
    return getattr(textbook, algorithm.name)(record, algorithm, rows, N)


@pytest.mark.parametrize("setting", SETTINGS)
@pytest.mark.parametrize("problem", [WFG4, CONSTRAINED], ids=["wfg4", "constrained"])
def test_the_textbooks_rule_gives_the_next_population(setting, problem):
    run = run_of(problem, setting)
    algorithm = run.settings.algorithm
    for iteration in (0, 2, 7, 30):
        while run.iteration < iteration:
            run.step()
        record = explain_next(run)
        expected = record.pool.X[by_the_textbook(record, algorithm)].tolist()
        found = run.state.population.X.tolist()
        assert (
            found == expected if isinstance(algorithm, MOEAD) else sorted(found) == sorted(expected)
        )
    run.advance()
    unexplained = run_of(problem, setting)
    unexplained.advance()
    assert np.array_equal(run.result().X, unexplained.result().X)


@pytest.mark.parametrize("setting", SETTINGS)
def test_the_present_geometry_is_finite_before_anything_is_feasible(setting):
    never = moiff.Problem.from_function(
        DTLZ2.evaluate, DTLZ2.lower, DTLZ2.upper, 3, lambda X: 1 + X
    )
    run = run_of(never, setting)
    for _ in range(2):
        origin, span, vectors, _ = run.settings.algorithm.present_geometry(run.search, run.state)
        assert np.isfinite(origin).all() and np.isfinite(span).all() and (span > 0).all()
        assert vectors is None if setting == "nsga2" else np.isfinite(vectors).all()
        explain_next(run)


@pytest.mark.parametrize("setting", SETTINGS)
@pytest.mark.parametrize(
    "f",
    [
        lambda X: DTLZ2.evaluate(X) * [1, 1, 0],
        lambda X: X[:, [0, 0, 0]],
        lambda X: np.ones((len(X), 3)),
        lambda X: np.full((len(X), 3), np.nan),
    ],
    ids=["constant", "one point is best", "all the same", "never a number"],
)
def test_degenerate_objectives_are_explained_in_the_algorithms_own_terms(setting, f):
    run = run_of(moiff.Problem.from_function(f, DTLZ2.lower, DTLZ2.upper, 3), setting)
    for _ in range(2):
        assert explain_next(run).stages[0].parents is not None  # the plain record knows none
        for _ in range(4):
            run.step()


@pytest.mark.parametrize("setting", ["rvea", "rvea:scaling=range"])
def test_rvea_tells_when_its_rays_turn_towards_the_ranges(setting):
    run, titles = run_of(WFG4, setting), []
    for _ in range(12):
        stage = explain_next(run).stages[-1]
        titles.append(stage.title)
        if stage.title == "New rays":
            stretch = stage.geometry.directions / run.search.weights.vectors
            ranges = np.ptp(run.state.population.F, axis=0)
            np.testing.assert_allclose(
                stretch / stretch[:, :1], np.tile(ranges / ranges[0], (N, 1))
            )
    assert titles.count("New rays") == 3
