import pickle
import time
from dataclasses import dataclass

import numpy as np
import psutil
import pytest

import moiff
from moiff.files import plugins
from moiff.problems import PROBLEMS
from moiff.runs.curves import ruler_of, scores_of
from moiff.runs.loop import Run
from moiff.runs.settings import RunSettings
from moiff.workers import Pool, Work
from moiff.workers.following import Follower
from moiff.workers.race import Race
from moiff.workers.recording import joined, record, recorded_size
from moiff.workers.work import Progress
from tests.workers.works import until

OWN_FILE = """
import moiff

def broken(X):
    return 1 / 0

square = moiff.Problem.from_function(lambda X: X.cumsum(1), [0, 0], [1, 1], 2, maximize=[1, 0])
nowhere = moiff.Problem.from_function(lambda X: X, [0, 0], [1, 1], 2, lambda X: X + 1)
faulty = moiff.Problem.from_function(broken, [0, 0], [1, 1], 2)
"""


def race_of(problem="dtlz2", ruler="dense", **values):
    algorithms = (moiff.MOIFF(**values), "rvea")
    return Race(tuple(RunSettings.of(problem, each, 3000) for each in algorithms), ruler)


def finish(pool, race):
    follower = Follower(pool, race, "a")
    until(lambda: (snapshot := follower.snapshot()).finished or snapshot.error)
    snapshot = follower.snapshot()
    follower.leave()
    return snapshot


def alone(settings):
    run = Run(settings, record=True)
    run.advance()
    return run.result()


def assert_same_frames(frames, others):
    assert [frame.n_evals for frame in frames] == [frame.n_evals for frame in others]
    assert all(np.array_equal(a.X, b.X) for a, b in zip(frames, others, strict=True))


@pytest.fixture
def own_file(tmp_path, monkeypatch):
    """The host loads it, and then names it to a worker of its own, which keeps it loaded."""
    known = set(PROBLEMS)
    monkeypatch.setenv(plugins.VARIABLE, "")
    monkeypatch.setattr(plugins, "_loaded", [])
    (tmp_path / "mine.py").write_text(OWN_FILE)
    plugins.load(tmp_path / "mine.py")
    with Pool(1) as started:
        yield started
    for name in set(PROBLEMS) - known:
        del PROBLEMS[name]


@pytest.mark.parametrize("ruler", ["dense", "targets"])
def test_a_race_gives_what_the_library_gives(pool, ruler):
    for run in finish(pool, race_of(ruler=ruler)).runs:
        expected = alone(run.settings)
        assert np.array_equal(run.result.F, expected.F)
        assert_same_frames(run.frames, expected.trace.frames)
        assert run.scores == scores_of(expected, ruler_of(run.settings, ruler))
        assert len(pickle.dumps(run)) <= recorded_size(run.settings)


def test_a_change_runs_only_what_changed(pool):
    first, tuned = finish(pool, race_of()), finish(pool, race_of(CR=0.3))
    assert tuned.results[0] is not first.results[0]
    assert tuned.results[1] is first.results[1]
    assert finish(pool, race_of(ruler="targets")).results == first.results


def test_a_worker_killed_in_mid_race_changes_nothing(pool):
    race = Race((RunSettings.of("dtlz2", "moiff", 150_000, seed=5),))
    follower = Follower(pool, race, "a")
    until(lambda: follower.snapshot().progress > 0)
    worker = psutil.Process(*pool.pids)
    worker.suspend()
    before = follower.snapshot()
    worker.kill()
    assert not before.finished
    (run,), expected = finish(pool, race).runs, alone(race.runs[0])
    assert np.array_equal(run.result.X, expected.X)
    assert_same_frames(run.frames, expected.trace.frames)
    assert run.scores == scores_of(expected, ruler_of(run.settings, "dense"))


def test_the_parts_of_a_run_add_up_to_its_beginning():
    race = race_of(CR=0.4)
    work = Work(record, race.runs[0], race.known_ruler)
    steps = [step for step in work.steps() if isinstance(step, Progress) and step.part]
    so_far, whole = joined([step.part for step in steps]), work.here()
    n_iterations = len(so_far.trace.n_evals)
    assert so_far.ruler == whole.ruler
    assert_same_frames(so_far.trace.frames, whole.trace.frames[:-1])
    assert so_far.scores == whole.scores[: len(so_far.scores)] != []
    for name, values in whole.trace.notes.items():
        np.testing.assert_array_equal(so_far.trace.notes[name], values[:n_iterations])


def test_a_run_is_timed_without_its_warm_up_which_spares_the_users_function(monkeypatch):
    clock, rows = [0.0], []

    @dataclass(frozen=True)
    class SlowAtFirst(moiff.MOIFF):
        def step(self, search, state):
            clock[0] = 100.0
            super().step(search, state)

    monkeypatch.setattr("moiff.runs.warm_up._warm", set())
    monkeypatch.setattr(time, "thread_time", lambda: clock[0])
    problem = moiff.Problem.from_function(lambda X: rows.append(len(X)) or X, [0, 0], [1, 1], 2)
    result = Work(record, RunSettings.of(problem, SlowAtFirst(), 500), None).here().result
    assert (clock[0], result.seconds, sum(rows)) == (100, 0, 500)


def test_races_on_the_hosts_own_problems(own_file):
    square = finish(own_file, race_of("square"))
    union = np.vstack([result.F for result in square.results])
    expected = moiff.igd(square.results[1].F, square.race.problem, reference=union)
    assert square.runs[1].scores[-1].values["igd"] == pytest.approx(expected)

    nowhere = finish(own_file, race_of("nowhere"))
    assert nowhere.finished
    assert [run.scores for run in nowhere.runs] == [(), ()]

    assert finish(own_file, race_of("faulty")).error.startswith("mine.py, line 5: ZeroDivision")


def test_a_race_too_large_for_the_cache_is_refused_at_once():
    race = Race((RunSettings.of("dtlz2", pop_size=2000, max_evals=10**6),))
    with Pool(0, cache_mb=10) as small, pytest.raises(ValueError, match="room for 9 MB"):
        Follower(small, race, "a").snapshot()
