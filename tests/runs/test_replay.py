"""A replay is the recorded run, whatever the algorithm, and explaining changes nothing."""

import pickle
from dataclasses import dataclass

import numpy as np
import pytest

import moiff
from moiff.algorithms import ALGORITHMS, MOIFF, NSGA3
from moiff.algorithms.base import Algorithm, State
from moiff.runs.loop import Run
from moiff.runs.replay import SAVED_STATES, explain_next, first_difference, replaying
from moiff.runs.settings import Fork, RunSettings
from moiff.workers import Work


def recorded(settings):
    run = Run(settings, record=True)
    run.advance()
    return run.trace.populations


def replay(settings, number):
    return pickle.loads(pickle.dumps(Work(replaying, settings, number).here()))


RUNS = {name: RunSettings.of("dtlz2", name, 170, 21) for name in ALGORITHMS} | {
    "fork": RunSettings.of("dtlz2", "moiff", 250, 21, fork=Fork(2, MOIFF(CR=0.2, T=5))),
    "archive": RunSettings.of("dtlz2", "nsga3", 170, 21, archive=True),
}


@pytest.mark.parametrize("settings", RUNS.values(), ids=RUNS)
def test_any_order_of_opening_gives_the_recorded_populations(settings):
    frames = recorded(settings)
    assert len(frames) == settings.last_iteration + 1
    for number in np.random.default_rng(0).permutation(settings.last_iteration) + 1:
        record, fingerprints = replay(settings, int(number))
        X = record.pool.X.astype(np.float32)
        np.testing.assert_array_equal(X[: record.n_parents], frames[number - 1].X)
        np.testing.assert_array_equal(X[record.survivors], frames[number].X)
        assert len(fingerprints) == number + 1
        assert first_difference(fingerprints, frames) is None


def test_a_replay_says_where_it_differs():
    settings = RUNS["nsga3"]
    frames = recorded(settings)
    frames[4].F[0, 0] *= 1.0001
    assert first_difference(replay(settings, 3).fingerprints, frames) is None
    assert first_difference(replay(settings, 6).fingerprints, frames) == 4


def test_stepping_on_or_back_does_not_start_from_zero(monkeypatch):
    settings = RunSettings.of("dtlz2", "nsga3", 3_300, 10)
    replay(settings, settings.last_iteration)
    steps, step = [], Run.step
    monkeypatch.setattr(Run, "step", lambda run: (steps.append(run.iteration), step(run)))
    replay(settings, 200)
    assert 0 < len(steps) <= settings.last_iteration / SAVED_STATES + 2
    steps.clear()
    replay(settings, 201)
    assert steps == [200]


@pytest.mark.parametrize(("number", "message"), [(0, "count from 1"), (8, "has 7 iterations")])
def test_an_iteration_that_the_run_lacks_is_refused(number, message):
    with pytest.raises(ValueError, match=message):
        replay(RUNS["nsga3"], number)


def test_an_ordinary_run_explains_nothing(monkeypatch):
    for kind in ALGORITHMS.values():
        monkeypatch.setattr(kind, "explain", lambda *_: pytest.fail("explained"))
        assert moiff.minimize("dtlz2", kind(), max_evals=50, pop_size=10, record=True).n_evals


@dataclass(frozen=True)
class OneByOne(Algorithm):
    """It evaluates singly, through one buffer, and changes its population in place."""

    name = title = summary = "one by one"

    def step(self, search, state):
        population, buffer = state.population, np.empty((1, search.n_var))
        for i in range(len(population)):
            buffer[:] = search.rng.random(search.n_var)
            child = search.evaluate(buffer)
            if child.F.sum() < population.F[i].sum():
                population.X[i], population.F[i] = child.X, child.F


def test_an_algorithm_that_explains_nothing_shows_parents_children_and_survivors():
    run = Run(RunSettings.of("dtlz2", OneByOne(), 100, 10))
    before = run.state.population.X.copy()
    record = explain_next(run)
    np.testing.assert_array_equal(record.pool.X[:10], before)
    np.testing.assert_allclose(record.pool.F, run.settings.problem.evaluate(record.pool.X))
    sums = record.pool.F.sum(axis=1).reshape(2, 10)
    assert record.survivors.tolist() == (np.arange(10) + 10 * sums.argmin(axis=0)).tolist()
    assert run.n_evals == 20


class KeepsChildren(NSGA3):
    def step(self, search, state):
        state.population = search.evaluate(search.rng.random(state.population.X.shape))


class WithAnotherState(KeepsChildren):
    def start(self, search, population):
        return State(population)


@pytest.mark.parametrize("kind", [KeepsChildren, WithAnotherState])
def test_an_inherited_explanation_is_not_shown_for_another_step(kind):
    record = explain_next(Run(RunSettings.of("dtlz2", kind(), 100, 10)))
    assert [stage.title for stage in record.stages] == ["Children"]
    assert record.survivors.tolist() == list(range(10, 20))


def test_a_fault_in_an_algorithms_own_explanation_is_not_hidden():
    class Faulty(OneByOne):
        def explain(self, search, state):
            raise KeyError("typo")

    with pytest.raises(KeyError, match="typo"):
        explain_next(Run(RunSettings.of("dtlz2", Faulty(), 100, 10)))
