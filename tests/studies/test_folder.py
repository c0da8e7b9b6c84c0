"""Studies on a server: private, bounded, and safe to upload."""

import os
import shutil
import sqlite3
from contextlib import closing
from pathlib import Path

import pytest

from moiff import limits
from moiff.runs.settings import RunSettings
from moiff.studies.folder import StudyFolder
from moiff.studies.plan import Plan, named_problems, parse_algorithms
from moiff.studies.store import Study

DATA = Path(__file__).parents[1] / "data"
SAMPLE = DATA / "study-v2.db"


@pytest.fixture(autouse=True)
def root(tmp_path, monkeypatch):
    monkeypatch.setenv("MOIFF_STUDY_FOLDER", str(tmp_path / "folders"))
    return tmp_path / "folders"


def plan(runs=2, evals=1000, problem="dtlz2"):
    return Plan.of(named_problems([problem], [3]), parse_algorithms("rvea"), runs, evals)


def test_only_its_token_finds_a_study_again():
    folder = StudyFolder()
    folder.start(folder.create(plan()))
    assert folder.last_started(1).wait(120)
    assert StudyFolder(folder.token).study(1).progress() == (2, 0, 0)
    assert StudyFolder().numbers() == []
    other = StudyFolder()
    assert other.study(other.adopt(folder.study(1).to_bytes())).progress() == (2, 0, 0)


def test_a_study_of_format_1_is_adopted_and_extended():
    folder = StudyFolder()
    folder.extend(folder.adopt((DATA / "study-v1.db").read_bytes()), plan(problem="wfg4"))
    assert folder.study(folder.adopt(folder.study(1).to_bytes())).progress() == (4, 0, 2)


def test_each_round_of_a_search_is_recorded_before_the_next_is_asked_for():
    folder, seen = StudyFolder(kind="tuning"), []
    study = folder.study(folder.create())

    def rounds():
        for seed in (1, 2):
            yield study.add_runs([RunSettings.of("dtlz2", "rvea", 500, seed=seed)])
            seen.append(study.progress())

    folder.start(1, rounds())
    assert folder.last_started(1).wait(120)
    assert seen == [(1, 0, 0), (2, 0, 0)]
    assert StudyFolder(folder.token).numbers() == []


@pytest.mark.parametrize("token", ["..", "../folders", "/", "a" * 31, "a" * 32 + "\n", ""])
def test_a_token_cannot_name_a_path(root, token):
    folder = StudyFolder(token)
    assert folder.token != token
    assert folder.folder.parent == root


def test_a_long_plan_is_refused_with_its_estimate():
    with pytest.raises(ValueError, match=r"9,000 runs, about .* hours, is past the limit"):
        StudyFolder().create(plan(9000, 5_000_000))


@pytest.mark.parametrize(
    ("limit", "value", "cause"),
    [
        ("STUDIES_EACH", 1, "may keep 1"),
        ("STUDY_MB_EACH", 1.5 * SAMPLE.stat().st_size / 2**20, "together"),
        ("STUDY_MB_IN_ALL", 1.5 * SAMPLE.stat().st_size / 2**20, "no room"),
    ],
)
def test_room_is_bounded_and_deleting_frees_it(monkeypatch, limit, value, cause):
    monkeypatch.setattr(limits, limit, value)
    folder = StudyFolder()
    folder.adopt(SAMPLE.read_bytes())
    with pytest.raises(ValueError, match=cause):
        folder.adopt(SAMPLE.read_bytes())
    folder.delete(1)
    assert folder.adopt(SAMPLE.read_bytes()) == 1


def test_folders_that_nobody_visits_expire():
    old, recent = StudyFolder(), StudyFolder()
    old.create(plan())
    recent.create(plan())
    os.utime(old.folder, (0, 0))
    StudyFolder().create(plan())
    assert (old.numbers(), recent.numbers()) == ([], [1])


@pytest.mark.parametrize(
    "damage",
    [
        "CREATE TRIGGER t AFTER UPDATE ON runs BEGIN DELETE FROM curves; END",
        "DROP TABLE curves",
        "ALTER TABLE runs ADD COLUMN notes TEXT",
        "UPDATE runs SET hv_dense = 'high'",
        "UPDATE instances SET spec = '[1'",
        "UPDATE instances SET max_evals = 1e15",
        "UPDATE instances SET n_obj = 3",
        "UPDATE algorithms SET name = 'unheard of'",
        "UPDATE populations SET objectives = x'00'",
        "DELETE FROM algorithms",
        "PRAGMA user_version = 99",
    ],
)
def test_a_damaged_upload_is_refused_and_not_kept(root, tmp_path, damage):
    study = Study(shutil.copy(SAMPLE, tmp_path))
    with closing(sqlite3.connect(study.path)) as connection, connection:
        connection.execute(damage)
    folder = StudyFolder()
    for data in (study.path.read_bytes(), SAMPLE.read_bytes()[:9000], b"", b"1,2,3\n" * 99):
        with pytest.raises(ValueError) as refusal:
            folder.adopt(data)
        assert str(root) not in str(refusal.value)
    assert list(folder.folder.iterdir()) == []
