"""However a study is computed or interrupted, its results are the same."""

import multiprocessing
import subprocess
import sys
import time
from pathlib import Path

import pytest

from moiff.runs.queue import WorkQueue
from moiff.studies.batch import Batch
from moiff.studies.executors import on_cluster, on_cores
from moiff.studies.measure import Keep
from moiff.studies.plan import Plan, named_problems, parse_algorithms
from moiff.studies.store import Study

ROOT = Path(__file__).parents[2]
ALGORITHMS, RUNS, EVALS = "moiff,rvea", 12, 4000


def planned(path):
    study = Study(path, create=True)
    study.add(Plan.of(named_problems(["dtlz2"], [3]), parse_algorithms(ALGORITHMS), RUNS, EVALS))
    return study


def contents(study):
    """Everything but the time taken."""
    scores = "id, seed, state, n_evals, igd_dense, hv_dense, igd_targets, hv_targets"
    return (
        study.query(f"SELECT {scores} FROM runs ORDER BY id"),
        study.query("SELECT * FROM curves ORDER BY run, n_evals"),
        study.query("SELECT * FROM populations ORDER BY run, n_evals"),
    )


def recorded(study, outcomes, after_two=lambda: None):
    for count, (run, outcome) in enumerate(outcomes, start=1):
        study.record(run, outcome)
        if count == 2:
            after_two()
    return contents(study)


@pytest.fixture(scope="module")
def unbroken(tmp_path_factory):
    study = planned(tmp_path_factory.mktemp("unbroken") / "s.db")
    found = recorded(study, on_cores(study.jobs(), Keep(), workers=1))
    assert study.progress() == (2 * RUNS, 0, 0)
    return found


@pytest.fixture
def study(tmp_path):
    return planned(tmp_path / "s.db")


def test_two_workers(study, unbroken):
    assert recorded(study, on_cores(study.jobs(), Keep(), workers=2)) == unbroken


def test_two_workers_of_which_one_is_killed(study, unbroken):
    others = set(multiprocessing.active_children())

    def kill_one():
        (set(multiprocessing.active_children()) - others).pop().kill()

    assert recorded(study, on_cores(study.jobs(), Keep(), workers=2), kill_one) == unbroken


def test_the_shared_queue_with_a_stop_on_the_way(study, unbroken):
    def record_and_stop(run, outcome):
        study.record(run, outcome)
        batch.stop()

    queue = WorkQueue(workers=2)
    for record, done in [(record_and_stop, {1, 2}), (study.record, {2 * RUNS})]:
        batch = Batch([[job.run for job in study.jobs()]], study.settings, record, Keep())
        batch.start(queue, "a visitor", threads=2)
        assert batch.wait(120)
        assert study.progress().done in done
    assert contents(study) == unbroken


def test_a_killed_command_resumes(study, unbroken, moiff_command):
    arguments = ["study", str(study.path), "--problems", "dtlz2", "-a", ALGORITHMS]
    arguments += ["--runs", str(RUNS), "--evals", str(EVALS), "--workers", "1"]
    process = subprocess.Popen([sys.executable, "-m", "moiff", *arguments], cwd=ROOT)
    while process.poll() is None and study.progress().done < 2:
        time.sleep(0.005)
    process.kill()
    process.wait()
    assert 2 <= study.progress().done < 2 * RUNS
    assert moiff_command(*arguments)[0] == 0
    assert contents(study) == unbroken


@pytest.fixture(scope="module")
def cluster(tmp_path_factory):
    distributed = pytest.importorskip("distributed")
    folder = str(tmp_path_factory.mktemp("dask"))
    options = {"host": "127.0.0.1", "dashboard_address": None, "local_directory": folder}
    with distributed.LocalCluster(n_workers=2, threads_per_worker=1, **options) as cluster:
        yield cluster


def test_a_dask_cluster(study, unbroken, cluster, moiff_command):
    assert moiff_command("study", study.path, "--scheduler", cluster.scheduler_address)[0] == 0
    assert contents(study) == unbroken


def test_a_dask_cluster_that_loses_a_worker(study, unbroken, cluster):
    import psutil  # comes with Dask

    victim = psutil.Process(next(iter(cluster.workers.values())).pid)
    outcomes = on_cluster(study.jobs(), Keep(), cluster.scheduler_address)
    assert recorded(study, outcomes, victim.kill) == unbroken
    assert not victim.is_running() or victim.status() == psutil.STATUS_ZOMBIE
