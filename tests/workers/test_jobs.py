import time

import numpy as np
import pytest

import moiff
from moiff.runs.jobs import Job, JobCache, Once
from moiff.runs.queue import QueueFullError, WorkQueue
from moiff.runs.race import Race
from moiff.runs.settings import RunSettings

QUEUE = WorkQueue(workers=2)


class Endless(Job):
    slices = 0
    has_work = True

    def work_a_slice(self):
        self.slices += 1
        time.sleep(0.002)


def until(condition):
    deadline = time.monotonic() + 120
    while not (value := condition()):
        assert time.monotonic() < deadline
        time.sleep(0.005)
    return value


def finish(race, cache, visitor="a"):
    def ended():
        snapshot = race.snapshot(cache, visitor)
        return snapshot if snapshot.finished or snapshot.error else None

    return until(ended)


def race_of(problem="dtlz2", ruler="dense", **values):
    algorithms = (moiff.MOIFF(**values), "rvea")
    return Race(tuple(RunSettings.of(problem, each, 3000) for each in algorithms), ruler)


@pytest.fixture
def cache():
    return JobCache(QUEUE, max_bytes=2**26)


def test_identical_work_is_done_once(cache):
    calls = []
    jobs = [cache.watch(Once("key", lambda: calls.append(1), 1), visitor) for visitor in "abc"]
    until(lambda: not jobs[0].has_work)
    assert jobs[0] is jobs[1] is jobs[2]
    assert calls == [1]


def test_work_ahead_of_need_overtakes_a_study_once_somebody_waits_for_it():
    class Ahead(Endless):
        is_urgent = False

    def study():
        while True:
            yield time.sleep(0.002)

    queue = WorkQueue(workers=1)
    cache, blocking = JobCache(queue, 100), queue.submit(study(), visitor="a", batch=True)
    job = cache.watch(Ahead("key", 1), "a")
    assert job.task.batch
    job.is_urgent = True
    cache.watch(job, "a")
    until(lambda: job.slices > 3)
    cache.leave(["key"], "a")
    blocking.cancel()


def test_the_time_of_a_run_leaves_out_what_only_the_first_call_costs(cache, monkeypatch):
    clock = [0.0]

    def slow_at_first(X):
        clock[0] = 100.0
        return X

    monkeypatch.setattr("moiff.runs.warm_up._warm", set())
    monkeypatch.setattr(time, "thread_time", lambda: clock[0])
    problem = moiff.Problem.from_function(slow_at_first, [0, 0], [1, 1], 2)
    (result,) = finish(Race((RunSettings.of(problem, max_evals=500),)), cache).results
    assert (clock[0], result.seconds) == (100, 0)


def test_a_job_goes_on_until_its_last_watcher_leaves(cache):
    job = cache.watch(Endless("key", 1), "a")
    cache.watch(Endless("key", 1), "b")
    cache.leave(["key"], "a")
    before = job.slices
    until(lambda: job.slices > before + 3)
    cache.leave(["key"], "b")
    until(lambda: job.task is None)
    assert cache.size == 0


def test_the_job_of_a_closed_tab_stops_and_is_freed():
    cache = JobCache(QUEUE, max_bytes=10, patience=0.05)
    job = cache.watch(Endless("key", 1), "a")
    until(lambda: job.task is None)
    assert "key" not in cache


def test_a_stopped_job_goes_on_from_where_it_was(cache):
    job = cache.watch(Endless("key", 1), "a")
    cache.leave(["key"], "a", keep=True)
    until(lambda: job.task is None)
    before = job.slices
    assert cache.watch(Endless("key", 1), "a") is job
    until(lambda: job.slices > before)
    cache.leave(["key"], "a")


def test_a_full_cache_forgets_the_oldest_and_never_what_is_watched():
    cache = JobCache(QUEUE, max_bytes=3)
    jobs = [cache.watch(Once(key, dict, 1), "a") for key in "xyz"]
    until(lambda: not any(job.has_work for job in jobs))
    with pytest.raises(QueueFullError):
        cache.watch(Once("new", dict, 1), "b")
    cache.leave("yz", "a")
    cache.watch(Once("new", dict, 1), "b")
    assert [key in cache for key in "xyz"] == [True, False, True]


@pytest.mark.parametrize("ruler", ["dense", "targets"])
def test_a_race_gives_what_the_library_gives(cache, ruler):
    snapshot = finish(race_of(ruler=ruler), cache)
    for run, curve in zip(snapshot.runs, snapshot.curves, strict=True):
        problem = run.settings.problem
        alone = moiff.minimize(problem, run.settings.algorithm, max_evals=3000)
        assert np.array_equal(run.result.F, alone.F)
        final = (
            alone.n_evals,
            moiff.igd(alone.F, problem, ruler),
            moiff.hv(alone.F, problem, ruler),
        )
        assert curve.scores[-1][:3] == final
        assert curve.scores[0].igd == moiff.igd(run.frames[0].F, problem, ruler)
        assert [score.n_evals for score in curve.scores] == [f.n_evals for f in run.frames]
        assert sum(f.X.nbytes + f.F.nbytes + f.violation.nbytes for f in run.frames) <= run.size


def test_a_change_runs_only_what_changed(cache):
    first = finish(race_of(), cache)
    tuned = finish(race_of(CR=0.3), cache)
    remeasured = finish(race_of(ruler="targets"), cache)
    assert tuned.runs[0] is not first.runs[0]
    assert tuned.runs[1] is first.runs[1]
    assert remeasured.runs == first.runs


def test_a_problem_with_no_front_is_measured_by_the_union(cache):
    problem = moiff.Problem.from_function(lambda X: X, [0, 0], [1, 1], 2, maximize=[True, False])
    snapshot = finish(race_of(problem), cache)
    union = np.vstack([run.result.F for run in snapshot.runs])
    expected = moiff.igd(snapshot.runs[1].result.F, problem, reference=union)
    assert snapshot.curves[1].scores[-1].igd == pytest.approx(expected)


def test_a_race_ends_when_nothing_is_feasible(cache):
    problem = moiff.Problem.from_function(lambda X: X, [0, 0], [1, 1], 2, lambda X: X + 1)
    snapshot = finish(race_of(problem), cache)
    assert snapshot.finished
    assert snapshot.curves == [None, None]


def test_a_function_that_raises_is_reported(cache):
    problem = moiff.Problem.from_function(lambda X: 1 / 0, [0, 0], [1, 1], 2)
    assert "division by zero" in str(finish(race_of(problem), cache).error)


def test_a_race_too_large_for_the_cache_is_refused_at_once():
    with pytest.raises(ValueError, match="the limit is 1 MB"):
        race_of().snapshot(JobCache(QUEUE, max_bytes=2**20), "a")
