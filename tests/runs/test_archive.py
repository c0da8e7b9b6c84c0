"""The archive: what it keeps, what it picks, and that the search does not notice it."""

import moocore
import numpy as np
import pytest

import moiff
from moiff.algorithms import ALGORITHMS
from moiff.algorithms.population import Population
from moiff.runs.archive import Archive, sieve, store


def sphere(n, n_obj=3, seed=0):
    points = abs(np.random.default_rng(seed).normal(size=(n, n_obj)))
    return points / np.linalg.norm(points, axis=1, keepdims=True)


def picked(F, n=20):
    """The rows of F that an archive picks, once it has been shown them in batches."""
    archive = Archive(1, F.shape[1], n)
    for rows in np.array_split(np.arange(len(F)), 7):
        archive.add(Population(rows[:, None] + 0.0, F[rows], np.zeros(len(rows))))
    pick = archive.pick()
    rows = pick.X[:, 0].astype(int)
    assert np.array_equal(pick.F, F[rows])
    return rows


@pytest.fixture
def little_room(monkeypatch):
    monkeypatch.setattr(store, "MOST_ROWS", 900)


@pytest.mark.parametrize(("n", "n_obj"), [(1, 2), (300, 2), (5000, 3), (3000, 9)])
@pytest.mark.parametrize("digits", [1, 9])
def test_the_sieve_finds_the_non_dominated(n, n_obj, digits):
    F = sphere(n, n_obj) * np.random.default_rng(1).uniform(1, 1.05, (n, 1))
    F = F.round(digits)
    expected = np.unique(F[moocore.is_nondominated(F)], axis=0)
    found = F[sieve.undominated(F)]
    assert len(found) == len(expected) and np.array_equal(np.unique(found, axis=0), expected)


def test_a_cell_keeps_its_least_sum():
    points, best = sphere(2000), {}
    for row in np.argsort(points.sum(axis=1)):
        best.setdefault(tuple(points[row] // 0.125), row)
    assert np.flatnonzero(sieve.best_in_each_cell(points, 0.125)).tolist() == sorted(best.values())


@pytest.mark.parametrize("name", ALGORITHMS)
def test_it_sees_every_evaluation_and_takes_no_part_in_the_search(name):
    problem = moiff.get_problem("car_side_impact")
    plain, archived = (
        moiff.minimize(problem, name, max_evals=600, pop_size=15, record=True, archive=each)
        for each in (False, True)
    )
    assert archived.trace.ends_with_archive and not plain.trace.ends_with_archive
    for one, other in zip(plain.trace.frames, archived.trace.populations, strict=True):
        assert np.array_equal(one.X, other.X)
    assert np.array_equal(archived.trace.frames[-1].F, archived.F.astype(np.float32))
    assert len(archived.F) == 15 and moocore.is_nondominated(archived.F).all()
    assert np.array_equal(problem.evaluate(archived.X), archived.F)
    assert (problem.constraints(archived.X) <= 0).all()


def test_with_nothing_feasible_it_is_empty():
    problem = moiff.Problem.from_function(lambda X: X, [0, 0], [1, 1], 2, lambda X: X[:, 0] + 1)
    result = moiff.minimize(problem, max_evals=300, archive=True, record=True)
    assert result.X.shape == (0, 2) and result.least_violation >= 1
    assert not result.trace.ends_with_archive


def test_early_solutions_outlast_a_flood_of_later_ones(little_room):
    front = sphere(6000)
    early, flood = front[front[:, 0] > 0.7][:100], front[front[:, 0] < 0.4]
    rows = picked(np.vstack([early, flood, flood * 1.5]))
    assert len(rows) == 20 and (rows < 100).sum() >= 4 and rows.max() < 100 + len(flood)


def test_units_and_origins_do_not_matter(little_room):
    F = sphere(2500) * np.random.default_rng(1).uniform(1, 1.1, (2500, 1))
    assert np.array_equal(picked(F), picked(F * [2.0**-30, 1, 2.0**30] - [0, 4, 0]))


@pytest.mark.parametrize("size", [10, 1e4, 1e12])
def test_outliers_get_no_place_and_do_not_squeeze_the_rest(size, little_room):
    front = 1e-6 + sphere(2000) ** 2
    outlying = np.eye(3) * size
    rows = picked(np.vstack([outlying, front]))
    assert rows.min() >= 3
    assert moocore.igd(front[rows - 3], front) < 1.1 * moocore.igd(front[picked(front)], front)


def test_a_front_that_fits_is_returned_whole_however_steep():
    x = np.arange(1.0, 16)
    assert picked(np.c_[x, 1e4 / x**5]).tolist() == list(range(15))


def test_it_covers_an_inverted_front_better_than_the_last_population():
    problem = moiff.get_problem("maf1", 3)
    plain, archived = (
        moiff.igd(moiff.minimize(problem, "rvea", max_evals=9000, archive=each).F, problem)
        for each in (False, True)
    )
    assert archived < 0.7 * plain
