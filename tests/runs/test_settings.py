"""Weights, warm starts and forks as settings of a run, and settings as stored data."""

import json
import pickle

import numpy as np
import pytest

import moiff
from moiff.algorithms import ALGORITHMS
from moiff.runs.loop import Run
from moiff.runs.settings import Fork, RunSettings


def short(algorithm="moiff", problem="dtlz2", max_evals=300, **settings):
    return moiff.minimize(problem, algorithm, max_evals=max_evals, **settings)


@pytest.mark.parametrize("name", ALGORITHMS)
def test_every_algorithm_takes_any_set_of_weights(name):
    lattice = moiff.weight_vectors(3, 28)
    assert np.array_equal(short(name, weights=lattice).F, short(name, pop_size=28).F)
    even = short(name, weights="even", pop_size=23)
    assert even.pop_size == 23 and even.n_evals == 299
    assert np.array_equal(even.F, short(name, weights=moiff.weight_vectors(3, 23, "even")).F)
    for awkward in (np.ones((3, 3)), np.vstack([np.eye(3)] * 11), [[1, 1e-300, 0]] * 4):
        result = short(name, weights=awkward)
        assert result.pop_size == len(awkward) >= len(result.F) > 0
        assert np.isfinite(result.F).all()


@pytest.mark.parametrize("name", ["moiff+", "nsga3", "moead", "rvea"])
def test_a_focus_gathers_the_solutions_around_its_direction(name):
    W = moiff.weight_vectors(3, 36, focus=[0.6, 0.2, 0.2], reach=0.2)
    F = short(name, weights=W, max_evals=5000).F
    assert np.median(F[:, 0] / F.sum(axis=1)) == pytest.approx(0.55, abs=0.05)


def test_own_weights_set_n():
    with pytest.raises(ValueError, match="N = 4, so pop_size cannot be 10"):
        short(weights=np.ones((4, 3)), pop_size=10)


def test_an_algorithm_without_weights_takes_the_n_that_it_is_given():
    assert short("nsga2", pop_size=100).pop_size == 100


@pytest.mark.parametrize("name", ["moiff", "nsga3"])
@pytest.mark.parametrize("max_evals", [10, 19, 20, 35, 40])
def test_a_fork_must_come_before_the_real_last_iteration(name, max_evals):
    run = Run(RunSettings.of("dtlz2", name, max_evals, 10))
    run.advance()
    last, algorithm = run.iteration, run.settings.algorithm
    assert run.settings.last_iteration == last
    if last:
        assert RunSettings.of("dtlz2", name, max_evals, 10, fork=Fork(last - 1, algorithm)).fork
    with pytest.raises(ValueError, match=f"from 0 to {last - 1}" if last else "before the first"):
        RunSettings.of("dtlz2", name, max_evals, 10, fork=Fork(last, algorithm))


def test_a_stored_fork_past_the_end_still_opens():
    stored = RunSettings.of("dtlz2").to_dict() | {"fork": {"iteration": 200, "parameters": {}}}
    assert RunSettings.from_dict(stored).fork.iteration == 200


def test_settings_and_results_travel_whole():
    weights = {"kind": "even", "focus": [1, 2, 4], "reach": 0.5}
    result = short(weights=weights, pop_size=17, archive=True, initial=[0.1] * 12, record=True)
    settings = result.settings
    assert RunSettings.from_dict(json.loads(json.dumps(settings.to_dict()))) == settings
    copy = pickle.loads(pickle.dumps(result))
    assert copy.settings == settings and np.array_equal(copy.F, result.F)


def test_a_warm_start_takes_the_first_places_of_the_usual_population():
    earlier = short(max_evals=3000, pop_size=28).X[:5]
    cold, warm = (
        Run(RunSettings.of("dtlz2", initial=each)).state.population.X for each in (None, earlier)
    )
    assert np.array_equal(warm[:5], earlier) and np.array_equal(warm[5:], cold[5:])


@pytest.mark.parametrize(
    ("initial", "cause"),
    [
        ([[1, 0.5], [2, 1.5]], "row 2 of initial has x2 = 1.5, outside its range from 0 to 1"),
        ([[1, np.nan]], "x2 = nan"),
        ([[1.4, 0]], "x1 = 1.4, which it cannot take; the nearest value is 1"),
        ([[1, 0, 0]], r"shape \(n, 2\)"),
        (np.ones((11, 2)), "from 1 to 10, not 11"),
    ],
)
def test_a_bad_warm_start_is_refused_with_the_cause(initial, cause):
    problem = moiff.Problem.from_function(lambda X: X, [0, 0], [5, 1], 2, integer=[0])
    with pytest.raises(ValueError, match=cause):
        short(problem=problem, pop_size=10, initial=initial)


def test_frames_carry_the_vectors_only_where_they_move():
    first, *_, last = short("rvea", "wfg4", 1000, pop_size=28, record=True).trace.frames
    assert first.vectors.shape == (28, 3) and not np.allclose(first.vectors, last.vectors)
    assert short("nsga3", record=True).trace.frames[-1].vectors is None
