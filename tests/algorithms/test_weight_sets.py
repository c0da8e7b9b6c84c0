"""The baselines work with any weight vectors, and NSGA-II with none."""

import numpy as np
import pytest

import moiff
from moiff.algorithms import ALGORITHMS
from moiff.decomposition.weights import unit_rows
from moiff.runs.loop import Run
from moiff.runs.replay import explain_next
from moiff.runs.settings import RunSettings

pytestmark = pytest.mark.filterwarnings("error")
DTLZ2 = moiff.get_problem("dtlz2", 3, n_var=5)
FOCUS = np.array([0.6, 0.2, 0.2])
SETS = {
    "even": lambda: moiff.weight_vectors(3, 17, kind="even"),
    "focused": lambda: moiff.weight_vectors(3, 21, focus=FOCUS, reach=0.3),
    "repeats, no corners": lambda: np.array(
        [[1, 1, 0], [1, 2, 3], [1, 2, 3], [3, 1, 1], [1, 3, 1]]
    ),
}
WEIGHTED = [name for name, each in ALGORITHMS.items() if each.uses_weights and "moiff" not in name]


@pytest.mark.parametrize("name", WEIGHTED)
@pytest.mark.parametrize("weights", SETS)
def test_any_weights_converge_and_are_explained(name, weights):
    W = SETS[weights]()
    run = Run(RunSettings.of(DTLZ2, name, 250 * len(W), weights=W))
    assert len(explain_next(run).stages) > 2
    run.advance()
    F = run.result().F
    assert 3 <= len(F) <= len(W) and np.median(np.linalg.norm(F, axis=1)) < 1.03


@pytest.mark.parametrize("name", ["nsga3", "tdea", "moead", "rvea", "decal"])
def test_the_population_follows_a_focus(name):
    F = moiff.minimize(DTLZ2, name, max_evals=4000, weights=SETS["focused"]()).F
    assert np.mean(unit_rows(F) @ FOCUS / np.linalg.norm(FOCUS) > 0.9) > 0.7


@pytest.mark.parametrize("n", [3, 37, 100])
def test_nsga2_takes_exactly_the_n_that_it_is_given(n):
    result = moiff.minimize(DTLZ2, "nsga2", pop_size=n, max_evals=10 * n + 2)
    assert (result.pop_size, result.n_evals) == (n, 10 * n)
