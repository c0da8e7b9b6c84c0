"""Integer and listed variables, and problems that travel to another process."""

import os
import pickle
import subprocess
import sys
from collections import Counter
from pathlib import Path

import numpy as np
import pytest

import moiff
from moiff.problems import PROBLEMS
from moiff.problems.domain import Domain
from moiff.problems.formulas.build import build_problem
from moiff.problems.formulas.file import load_definition

ROOT = Path(__file__).parents[2]
MIXED = Domain([-1.5, 0, 0, 4], [2.2, 1, 2000, 4], integer=[0, 3], choices={2: [1000, 1, 2.5]})


def test_each_allowed_value_takes_an_equal_share_of_the_box():
    shares = (np.arange(1200)[:, None] + 0.5) / 1200
    points = MIXED.lower + shares * (MIXED.upper - MIXED.lower)
    X = MIXED.decode(points)
    assert Counter(X[:, 0]) == {-1: 300, 0: 300, 1: 300, 2: 300}
    assert Counter(X[:, 2]) == {1: 400, 2.5: 400, 1000: 400}
    assert set(X[:, 3]) == {4} and np.array_equal(X[:, 1], points[:, 1])
    np.testing.assert_array_equal(MIXED.decode(MIXED.encode(X)), X)


def test_the_edges_of_the_box_and_beyond_are_the_end_values():
    ends = np.array([[-1, 0, 1, 4], [2, 1, 1000, 4]])
    np.testing.assert_array_equal(MIXED.decode(np.array([MIXED.lower, MIXED.upper])), ends)
    beyond = np.array([[-9, 0, -9, 0], [9, 1, 9999, 9]], dtype=float)
    np.testing.assert_array_equal(MIXED.decode(beyond), ends)


def test_evaluate_takes_the_nearest_allowed_value_within_the_bounds():
    options = {"integer": [0], "choices": {1: [1, 2, 50]}}
    problem = moiff.Problem.from_function(lambda X: X, [0, 0], [9, 50], 2, **options)
    assert problem.evaluate([[3.6, 2], [9, 27], [0, 20]]).tolist() == [[4, 2], [9, 50], [0, 2]]
    with pytest.raises(ValueError, match="variable 1 takes values from 0 to 9, not 12"):
        problem.evaluate([12, 2])


@pytest.mark.parametrize(
    ("given", "indices"), [([1], (1,)), (range(2), (0, 1)), (True, (0, 1)), ([False, True], (1,))]
)
def test_integer_takes_indices_or_flags(given, indices):
    assert Domain([0, 0], [5, 5], given).integer == indices


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ({"integer": [3]}, "index in integer must be a whole number from 0 to 2, not 3"),
        ({"integer": [1, 0, 1]}, "each index once"),
        ({"integer": 1}, "must list indices"),
        ({"integer": [2]}, "none lies from 0.2 to 0.8"),
        ({"choices": [1, 2]}, "must map an index"),
        ({"choices": {0: []}}, "must list 1 to 1,000 numbers"),
        ({"choices": {0: ["steel", "wood"]}}, "must be a number.*'steel'"),
        ({"choices": {0: [1, np.nan]}}, "must be a number.*nan"),
        ({"choices": {0: [1, 6]}}, "outside that variable's bounds"),
        ({"choices": {0: [1, 2.5]}, "integer": [0]}, "lists a fraction"),
    ],
)
def test_bad_variables_are_refused(options, cause):
    with pytest.raises(ValueError, match=cause):
        Domain([0, 0, 0.2], [5, 5, 0.8], **options)


def test_problems_and_results_are_the_same_in_another_process():
    problems = [moiff.get_problem(name) for name in PROBLEMS]
    problems.append(build_problem(load_definition(ROOT / "tests/data/problem-v1.toml")))
    problems.append(moiff.Problem.from_function(np.square, [0, 0], [4, 4], 2, integer=[0]))
    result = moiff.minimize("dtlz2", max_evals=200)
    code = (
        "import pickle, sys; problems, result = pickle.load(sys.stdin.buffer);"
        "pickle.dump((problems, list(map(hash, problems)), result), sys.stdout.buffer)"
    )
    answer = subprocess.check_output(
        [sys.executable, "-c", code],
        input=pickle.dumps((problems, result)),
        cwd=ROOT,
        env=os.environ | {"PYTHONHASHSEED": "7"},
    )
    returned, hashes, same_result = pickle.loads(answer)
    assert returned == problems and len(set(returned)) == len(problems)
    assert hashes == list(map(hash, problems))
    assert returned[-1].evaluate([2.8, 0.5]).tolist() == [[9, 0.25]]
    assert same_result.settings == result.settings and np.array_equal(same_result.F, result.F)
