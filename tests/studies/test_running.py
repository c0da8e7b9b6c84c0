"""However a study is computed or interrupted, its results are the same."""

import subprocess
import sys
import threading
import time
from pathlib import Path

import psutil
import pytest

from moiff.studies.measure import Keep
from moiff.studies.plan import Plan, named_problems, parse_algorithms
from moiff.studies.running import compute_runs, outcomes_of, works_of
from moiff.studies.store import Study
from moiff.workers import Pool, as_completed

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
    found = recorded(study, compute_runs(study.unfinished(), Keep(), workers=1))
    assert study.progress() == (2 * RUNS, 0, 0)
    return found


@pytest.fixture
def study(tmp_path):
    return planned(tmp_path / "s.db")


def test_two_workers(study, unbroken):
    assert recorded(study, compute_runs(study.unfinished(), Keep(), workers=2)) == unbroken


def test_a_stop_on_the_way_and_then_a_killed_worker(study, unbroken):
    def outcomes(stop=None):
        works = works_of(study.unfinished(), Keep())
        return outcomes_of(as_completed(pool, works, stop=stop, forget=True))

    with Pool(2) as pool:
        stop = threading.Event()
        recorded(study, outcomes(stop), stop.set)
        assert 2 <= study.progress().done < RUNS
        assert recorded(study, outcomes(), psutil.Process(pool.pids[0]).kill) == unbroken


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
    victim = psutil.Process(next(iter(cluster.workers.values())).pid)
    outcomes = compute_runs(study.unfinished(), Keep(), scheduler=cluster.scheduler_address)
    assert recorded(study, outcomes, victim.kill) == unbroken
    assert not victim.is_running() or victim.status() == psutil.STATUS_ZOMBIE
