"""Studies on a server: private, bounded, and safe to upload."""

import os
import shutil
from pathlib import Path

import pytest

from moiff import limits
from moiff.studies.plan import Plan, named_problems, parse_algorithms
from moiff.studies.shelf import Shelf
from moiff.studies.store import Study

SAMPLE = Path(__file__).parents[1] / "data" / "study-v1.db"


@pytest.fixture(autouse=True)
def root(tmp_path, monkeypatch):
    monkeypatch.setenv("MOIFF_STUDY_FOLDER", str(tmp_path / "shelves"))
    return tmp_path / "shelves"


def plan(runs=2, evals=1000):
    return Plan.of(named_problems(["dtlz2"], [3]), parse_algorithms("rvea"), runs, evals)


def test_only_its_token_finds_a_study_again():
    shelf = Shelf()
    shelf.start(shelf.create(plan()))
    assert shelf.batch(1).wait(120)
    assert Shelf(shelf.token).study(1).progress() == (2, 0, 0)
    assert Shelf().numbers() == []
    other = Shelf()
    assert other.study(other.adopt(shelf.study(1).to_bytes())).progress() == (2, 0, 0)


@pytest.mark.parametrize("token", ["..", "../shelves", "/", "a" * 31, "a" * 32 + "\n", ""])
def test_a_token_cannot_name_a_path(root, token):
    shelf = Shelf(token)
    assert shelf.token != token
    assert shelf.folder.parent == root


def test_a_long_plan_is_refused_with_its_estimate():
    with pytest.raises(ValueError, match=r"9,000 runs, about .* hours, is past the limit"):
        Shelf().create(plan(9000, 5_000_000))


@pytest.mark.parametrize(
    ("limit", "value", "cause"),
    [
        ("STUDIES_EACH", 1, "may keep 1"),
        ("STUDY_MB_EACH", 0.06, "together"),
        ("STUDY_MB_IN_ALL", 0.06, "no room"),
    ],
)
def test_room_is_bounded_and_deleting_frees_it(monkeypatch, limit, value, cause):
    monkeypatch.setattr(limits, limit, value)
    shelf = Shelf()
    shelf.adopt(SAMPLE.read_bytes())
    with pytest.raises(ValueError, match=cause):
        shelf.adopt(SAMPLE.read_bytes())
    shelf.delete(1)
    assert shelf.adopt(SAMPLE.read_bytes()) == 1


def test_shelves_that_nobody_visits_expire():
    old, recent = Shelf(), Shelf()
    old.create(plan())
    recent.create(plan())
    os.utime(old.folder, (0, 0))
    Shelf().create(plan())
    assert (old.numbers(), recent.numbers()) == ([], [1])


@pytest.mark.parametrize(
    "damage",
    [
        "CREATE TRIGGER t AFTER UPDATE ON runs BEGIN DELETE FROM curves; END",
        "DROP TABLE curves",
        "UPDATE instances SET spec = '[1'",
        "UPDATE instances SET max_evals = 1e15",
        "UPDATE instances SET n_obj = 2",
        "UPDATE algorithms SET name = 'unheard of'",
        "UPDATE populations SET objectives = x'00'",
        "DELETE FROM algorithms",
        "PRAGMA user_version = 99",
    ],
)
def test_a_damaged_upload_is_refused_and_not_kept(root, tmp_path, damage):
    study = Study(shutil.copy(SAMPLE, tmp_path))
    study.query(damage)
    shelf = Shelf()
    for data in (study.path.read_bytes(), SAMPLE.read_bytes()[:9000], b"", b"1,2,3\n" * 99):
        with pytest.raises(ValueError) as refusal:
            shelf.adopt(data)
        assert str(root) not in str(refusal.value)
    assert list(shelf.folder.iterdir()) == []
