"""benchmarks/paper.py: running part of the experiment, and packing it."""

import importlib.util
import json
from pathlib import Path

import numpy as np
import pytest

from moiff.algorithms import get_algorithm
from moiff.problems import get_problem
from moiff.studies.measure import Keep, Outcome, measure
from moiff.studies.paper import experiment, packing
from moiff.studies.paper.shipped import SCORES, Shipped
from moiff.studies.plan import Plan
from moiff.studies.store import Study


@pytest.fixture
def script(tmp_path, monkeypatch, capsys):
    """Runs it on an archive of its own, and returns its status, its output and its errors."""
    path = Path(__file__).parents[3] / "benchmarks" / "paper.py"
    spec = importlib.util.spec_from_file_location("paper_script", path)
    module = importlib.util.module_from_spec(spec)
    spec.loader.exec_module(module)

    def run(*arguments):
        words = ["paper.py", *arguments, "--shipped", tmp_path / "runs.npz"]
        monkeypatch.setattr("sys.argv", [str(word) for word in words])
        return module.main(), *capsys.readouterr()

    run.module = module
    return run


def study_of(path, first_seed, runs, algorithm=None, max_evals=None):
    study = Study(path, create=True)
    algorithms = {"rvea": algorithm or get_algorithm("rvea")}
    study.add(Plan.of([get_problem("dtlz2", 3)], algorithms, runs, max_evals, None, first_seed))
    for job in study.unfinished():
        study.record(job.run, measure(job.settings, Keep(population=False)))
    return study


def test_packing_keeps_the_shipped_runs_that_the_files_lack(script, tmp_path):
    first, second = study_of(tmp_path / "a.db", 1, 2), study_of(tmp_path / "b.db", 2, 2)
    assert script("--pack", first.path, "--note", "On a laptop.")[0] == 0
    status, output, _ = script("--pack", second.path)
    assert status == 0
    assert "3 of 12,000 runs so far" in output and "On a laptop." in output

    results = Shipped.load(tmp_path / "runs.npz")
    assert list(results.runs["seed"]) == [1, 2, 3]
    assert list(results.curves.groupby("seed").size()) == [21] * 3
    [stored] = first.query(f"SELECT {', '.join(SCORES)} FROM runs WHERE seed = 1")
    assert tuple(results.runs.loc[0, list(SCORES)]) == stored


@pytest.mark.parametrize(
    "change", [{"max_evals": 500}, {"algorithm": get_algorithm("rvea", alpha=3)}]
)
def test_runs_with_other_settings_are_refused(change, script, tmp_path):
    status, _, errors = script("--pack", study_of(tmp_path / "a.db", 1, 1, **change).path)
    assert status == 2
    assert "rvea on DTLZ2, M = 3 with other than the default settings" in errors
    assert not (tmp_path / "runs.npz").exists()


def test_runs_of_defaults_that_have_changed_are_not_mixed_with_new_ones(tmp_path):
    earlier = packing.pack(Shipped(), [study_of(tmp_path / "a.db", 1, 1)])
    earlier.parameters["rvea"]["alpha"] += 1
    assert packing.outdated(earlier) == ["rvea"]
    assert list(packing.pack(earlier, [study_of(tmp_path / "b.db", 2, 1)]).runs["seed"]) == [2]


def test_the_command_skips_shipped_runs_and_resumes(script, tmp_path, monkeypatch):
    asked = []

    def note_jobs(jobs, keep, workers, scheduler):
        for job in jobs:
            asked.append((experiment.key_of(job), keep.curve))
            yield job.run, Outcome(n_evals=1, seconds=1.0, scores=dict.fromkeys(SCORES, 0.5))

    monkeypatch.setattr(script.module, "compute_runs", note_jobs)
    script("--pack", study_of(tmp_path / "a.db", 1, 1).path)
    command = (tmp_path / "paper.db", "-a", "rvea", "--runs", 1, "--only-missing")
    status, output, _ = script(*command)
    assert status == 0 and "80 of 12,000 runs" in output
    assert sorted(key[:2] for key, _ in asked) == sorted(set(experiment.INSTANCES) - {("dtlz2", 3)})
    assert {key[0] for key, with_curve in asked if with_curve} == {"dtlz2", "dtlz3"}
    script(*command)
    assert len(asked) == 79


def test_a_newer_archive_is_refused(tmp_path):
    np.savez(tmp_path / "runs.npz", about=json.dumps({"format": 2}))
    with pytest.raises(ValueError, match="Upgrade moiff"):
        Shipped.load(tmp_path / "runs.npz")
