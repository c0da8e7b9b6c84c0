"""Stored settings still give the runs that the first release made of them."""

import json
from pathlib import Path

import numpy as np
import pytest

from moiff import get_problem
from moiff.algorithms.search import Search, judge, violation_of
from moiff.runs.minimize import run_to_end
from moiff.runs.settings import RunSettings

RUNS = (Path(__file__).parents[1] / "data" / "released-runs.jsonl").read_text().splitlines()


@pytest.mark.parametrize(
    "run", [*map(json.loads, RUNS)], ids=lambda run: run["settings"]["algorithm"]
)
def test_a_released_run_comes_out_the_same(run):
    """The runs are short, so that a processor that rounds differently takes the same path."""
    F = run_to_end(RunSettings.from_dict(run["settings"])).F
    assert len(F) == run["n"]
    np.testing.assert_allclose(F.mean(axis=0), run["mean"], rtol=1e-9)


def test_an_algorithm_can_still_judge_and_count_its_own_evaluations():
    Y = np.array([[1.0, 2, 0.5, -1], [np.nan, 0, 0, 0]])
    F, violation, n_invalid = judge(Y, np.array([1.0, -1]))
    assert F[0].tolist() == [1, -2] and violation.tolist() == [violation_of(Y, 0, 2), np.inf]
    search = Search(get_problem("dtlz2"), 10, 100, 1)
    search.count(2, n_invalid)
    assert (search.n_evals, search.n_invalid) == (2, 1)
