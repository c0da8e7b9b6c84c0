"""Whole-number and listed variables, in every algorithm."""

from itertools import product

import moocore
import numpy as np
import pytest

import moiff
from moiff.algorithms import ALGORITHMS

BOLTS = [6, 8, 10, 16]
DESIGNS = np.array(list(product(range(1, 11), range(1, 21), BOLTS)), float)


def beam(X):
    return np.c_[X.prod(axis=1), 1e4 / (X[:, 0] * X[:, 1] ** 3) + 5 / X[:, 2]]


def beam_problem(f=beam, integer=(0, 1)):
    return moiff.Problem.from_function(
        f, [1, 1, 6], [10, 20, 16], 2, integer=integer, choices={2: BOLTS}
    )


def rows(array):
    return set(map(tuple, array.tolist()))


@pytest.mark.parametrize("name", ALGORITHMS)
def test_only_allowed_values_are_scored_and_shown_and_few_twice(name):
    seen = []
    problem = beam_problem(lambda X: seen.append(X) or beam(X))
    result = moiff.minimize(problem, name, max_evals=200, pop_size=20, record=True)
    tried = np.vstack(seen)
    assert rows(tried) <= rows(DESIGNS) and len(rows(tried)) > 0.6 * len(tried)
    assert np.array_equal(beam(result.X), result.F)
    assert all(rows(frame.X) <= rows(tried) for frame in result.trace.frames)


def test_a_mixed_problem_keeps_its_real_variable_and_its_warm_start():
    start = [[3, 2.75, 8], [10, 19.5, 16]]
    result = moiff.minimize(beam_problem(integer=[0]), initial=start, max_evals=400, record=True)
    assert result.trace.frames[0].X[:2].tolist() == start
    assert np.array_equal(beam(result.X), result.F) and (result.X[:, 1] % 1).any()


@pytest.mark.parametrize("name", ["moiff+", "nsga2"])
def test_nine_tenths_of_a_small_problems_true_set_are_found(name):
    values = np.random.default_rng(0).integers(1, 30, (8, 3)) * [1.0, -1, -1]
    knapsack = moiff.Problem.from_function(lambda X: X @ values, [0] * 8, [1] * 8, 3, integer=True)
    for problem, designs in (
        (beam_problem(), DESIGNS),
        (knapsack, list(product([0, 1], repeat=8))),
    ):
        F = problem.evaluate(designs)
        true = rows(F[moocore.is_nondominated(F)])
        assert len(true & rows(moiff.minimize(problem, name, max_evals=5000).F)) >= 0.9 * len(true)
