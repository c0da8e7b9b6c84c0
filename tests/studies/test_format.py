"""Study files of each version, and files that are cut short, locked or out of reach."""

import _thread
import json
import shutil
import sqlite3
import subprocess
import sys
import threading
from contextlib import closing
from pathlib import Path, PureWindowsPath

import pandas as pd
import pytest

import moiff
from moiff.runs.settings import _FORMER_VALUES
from moiff.studies import database, schema
from moiff.studies.convergence import read_curves
from moiff.studies.example import EXAMPLE_PROBLEMS, EXAMPLE_RUNS, example_study
from moiff.studies.integrity import check_upload
from moiff.studies.results import read_populations, read_runs
from moiff.studies.store import Study

ROOT = Path(__file__).parents[2]
DATA = ROOT / "tests" / "data"
RESUME = ("--problems", "dtlz2", "-a", "rvea", "--evals", 200, "--pop-size", 10, "--runs", 3)


def execute(file, sql):
    with closing(sqlite3.connect(file)) as connection, connection:
        return connection.execute(sql).fetchall()


@pytest.fixture
def old(tmp_path):
    return Path(shutil.copy(DATA / "study-v1.db", tmp_path))


def test_format_1_is_read_as_it_is_and_gets_igd_plus_from_its_populations(old, moiff_command):
    old.chmod(0o444)
    study = Study(old)
    runs = read_runs(study)
    assert list(runs.algorithm.unique()) == ["moiff:CR=0.6", "rvea"]
    assert sorted(runs.hv) == sorted(hv for (hv,) in execute(old, "SELECT hv_dense FROM runs"))
    problem, sets = study.settings(runs.index[0]).problem, read_populations(study, runs)
    assert list(runs.igd) == pytest.approx([moiff.igd(F, problem) for F in sets.values()])
    assert list(runs.igd_plus) == [moiff.igd_plus(F, problem) for F in sets.values()]
    curves = read_curves(study, runs)
    assert curves.igd.count() > len(runs) == 4 and curves.igd_plus.count() == 0
    assert moiff_command("study", old)[0] == moiff_command("report", old)[0] == 0
    assert old.read_bytes() == (DATA / "study-v1.db").read_bytes()


def test_without_populations_igd_plus_is_absent(old, moiff_command):
    for deleted, count in (("WHERE run = 1", 1), ("", 4)):
        execute(old, f"DELETE FROM populations {deleted}")
        status, output, _ = moiff_command("report", old, "--measures", "igd_plus")
        assert status == 0 and f"IGD+ is absent for {count} of the runs" in output
    assert "| DTLZ2 | 3 | n/a | n/a |" in output


def test_format_1_resumes_and_keeps_all_that_it_had(old, moiff_command):
    before, curves = read_runs(Study(old)), execute(old, "SELECT * FROM curves")
    execute(old, "INSERT INTO runs (seed, instance, algorithm) VALUES (3, 1, 1)")
    assert moiff_command("study", old)[1].startswith("1 runs done")
    assert moiff_command("study", old, *RESUME)[1].startswith("1 runs done")
    assert execute(old, "PRAGMA user_version") == [(2,)]
    after = read_runs(Study(old))
    pd.testing.assert_frame_equal(after.loc[before.index], before)
    assert len(after) == after.igd_plus.count() == 6
    assert [row[:6] for row in execute(old, "SELECT * FROM curves WHERE run <= 4")] == curves
    check_upload(Study(old))


def test_a_column_goes_on_as_it_began_when_a_new_default_differs(old, moiff_command, monkeypatch):
    monkeypatch.setitem(_FORMER_VALUES, "rvea", {"scaling": "range"})
    status, _, errors = moiff_command("study", old, *RESUME)
    assert status == 0 and "now called rvea:scaling=range" in errors
    assert Study(old).settings(5).algorithm.scaling == "range"


@pytest.mark.parametrize("mentioned", [{}, {"wide_steps": False, "line_steps": False}])
def test_an_earlier_moiff_plus_goes_on_without_the_later_switches(old, moiff_command, mentioned):
    execute(old, f"UPDATE algorithms SET name = 'moiff+', parameters = '{json.dumps(mentioned)}'")
    execute(old, "UPDATE algorithms SET label = 'moiff+' WHERE label = 'rvea'")
    arguments = [str(each).replace("rvea", "moiff+") for each in RESUME]
    status, _, errors = moiff_command("study", old, *arguments)
    assert status == 0 and "now called moiff+:wide_steps=false:line_steps=false" in errors
    later = ("wide_steps", "line_steps", "bounded_trade_offs", "lasting_bound")
    assert Study(old).settings(5).algorithm.changes() == dict.fromkeys(later, False)


def test_a_kill_in_the_middle_of_the_migration_loses_nothing(old):
    # With so small a cache, half-migrated pages reach the file before the end.
    script = f"""
import os, runpy, sys, types
indicators = types.SimpleNamespace(INDICATORS=["igd", "hv", "igd_plus"], RULERS=["dense"])
sys.modules["moiff"] = sys.modules["moiff.indicators"] = indicators
schema = runpy.run_path({schema.__file__!r})
database = runpy.run_path({database.__file__!r})
with database["transaction"](database["Path"]({str(old)!r}), write=True) as connection:
    connection.execute("PRAGMA cache_size = 1")
    schema["bring_up_to_date"](connection)
    connection.execute("INSERT INTO descriptions VALUES ('large', hex(zeroblob(200000)))")
    os._exit(9)
"""
    before = old.read_bytes()
    assert subprocess.run([sys.executable, "-c", script]).returncode == 9
    assert old.read_bytes() != before
    assert Study(old).progress() == (4, 0, 0)
    assert old.read_bytes() == before


def test_format_2_is_read_and_a_newer_one_is_refused(tmp_path):
    file = shutil.copy(DATA / "study-v2.db", tmp_path)
    study = Study(file)
    runs = read_runs(study)
    assert list(runs.algorithm.unique()) == ["moiff:CR=0.6", "rvea", "other (imported)"]
    settings = study.settings(runs.index[0])
    assert (settings.weights.kind, settings.weights.focus) == ("even", (0.25, 0.75))
    assert settings.archive and study.description("note") == {"made": "for the tests"}
    scores = [moiff.igd_plus(F, settings.problem) for F in read_populations(study, runs).values()]
    assert list(runs.igd_plus) == pytest.approx(scores)
    execute(file, "ALTER TABLE runs ADD COLUMN spread_dense REAL")
    check_upload(study)
    pd.testing.assert_frame_equal(read_runs(study), runs)
    execute(file, "PRAGMA user_version = 3")
    with pytest.raises(ValueError, match=r"format 3.*Upgrade"):
        Study(file)


def test_the_example_is_what_compare_plans_and_its_runs_come_out_again():
    study = example_study()
    check_upload(study)
    runs = read_runs(study)
    assert study.progress() == (4 * len(EXAMPLE_PROBLEMS) * EXAMPLE_RUNS, 0, 0)
    assert tuple(runs.problem.unique()) == EXAMPLE_PROBLEMS
    for name, own in runs.query("problem == 'dtlz2'").groupby("algorithm"):
        settings = study.settings(own.index[0])
        result = moiff.minimize("dtlz2", name)
        assert result.settings == settings
        noise = 4 * own.igd.std()  # another processor may take another path
        assert moiff.igd(result.F, settings.problem) == pytest.approx(own.igd.iloc[0], abs=noise)


@pytest.mark.parametrize("sample", ["study-v1.db", "study-v2.db"])
@pytest.mark.parametrize("cut", [1, 8, 300, 4096, 5000])
def test_a_file_that_is_cut_short_is_refused(tmp_path, moiff_command, sample, cut):
    (tmp_path / "s.db").write_bytes((DATA / sample).read_bytes()[:-cut])
    for command in ("report", "study"):
        status, _, errors = moiff_command(command, tmp_path / "s.db")
        assert status == 2 and "shorter than its pages" in errors


def test_a_file_whose_end_is_zeros_is_refused(old, moiff_command):
    old.write_bytes(old.read_bytes()[:-300] + bytes(300))
    assert moiff_command("report", old)[::2] == (2, "moiff: study-v1.db is damaged.\n")


def test_an_older_sqlite_makes_studies_and_is_named_for_format_1(tmp_path, old, monkeypatch):
    new = Study(tmp_path / "new.db", create=True)
    assert b"STRICT" not in new.to_bytes()
    # With a letter more, this SQLite knows the word no better than an older one knows STRICT.
    old.write_bytes(old.read_bytes().replace(b") STRICT", b")STRICTX"))
    monkeypatch.setattr(sqlite3, "sqlite_version_info", (3, 34, 1))
    monkeypatch.setattr(sqlite3, "sqlite_version", "3.34.1")
    with pytest.raises(ValueError, match=r"needs SQLite 3\.37 or later.*has SQLite 3\.34\.1"):
        Study(old)


def test_a_path_on_a_server_has_no_host_in_its_uri(tmp_path):
    assert (
        database.file_uri(PureWindowsPath(r"\\lab\my runs\s.db")) == "file:////lab/my%20runs/s.db"
    )
    assert database.file_uri(PureWindowsPath(r"C:\runs\s.db")) == "file:///C:/runs/s.db"
    awkward = tmp_path / "50% é #1.db"
    assert Study(awkward, create=True).progress().total == 0 and awkward.exists()


def test_a_lock_is_waited_for_and_ctrl_c_ends_the_wait(old, monkeypatch):
    with closing(sqlite3.connect(old, check_same_thread=False)) as other:
        other.execute("BEGIN EXCLUSIVE")
        # Python hears Ctrl+C only between SQLite's own waits.
        waits, connect = [], sqlite3.connect
        monkeypatch.setattr(
            sqlite3,
            "connect",
            lambda *given, **more: waits.append(given[1]) or connect(*given, **more),
        )
        with pytest.raises(KeyboardInterrupt):
            threading.Timer(0.15, _thread.interrupt_main).start()
            Study(old)
        threading.Timer(0.25, other.rollback).start()
        assert Study(old).progress().done == 4
    assert max(waits) < 1
