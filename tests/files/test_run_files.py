"""The .moiff file, the offline player's size, and the CSV files."""

import io
import json
import zipfile
from contextlib import suppress
from dataclasses import replace
from pathlib import Path

import numpy as np
import pandas as pd
import pytest

import moiff
from moiff.algorithms import ALGORITHMS
from moiff.cli import main
from moiff.files.container import Container
from moiff.files.fronts import read_fronts
from moiff.files.run_file import Saved, read_saved, write_saved
from moiff.files.run_tables import curves_csv, frames_csv, population_csv
from moiff.runs.curves import Score
from moiff.runs.loop import Run
from moiff.runs.settings import Fork, RunSettings
from moiff.runs.trace import MAX_FRAMES, Trace
from moiff.ui.explore.opening import open_race
from moiff.ui.player.entrants import entrants_of
from moiff.ui.player.standalone import standalone_html
from moiff.workers import Work
from moiff.workers.race import Race

VERSION_1 = Path(__file__).parents[1] / "data/run-v1.moiff"
VERSION_2 = VERSION_1.with_name("run-v2.moiff")


def saved_and_loaded(result, folder):
    result.save(folder / "run.moiff")
    return moiff.load(folder / "run.moiff")


def assert_same(loaded, result):
    np.testing.assert_equal((loaded.X, loaded.F), (result.X, result.F))
    for name in ("n_evals", "seconds", "n_invalid", "least_violation"):
        assert getattr(loaded, name) == getattr(result, name)
    np.testing.assert_equal(*(each.trace and vars(each.trace) for each in (loaded, result)))


def with_members(changes):
    """The sample file, with some members' bytes replaced."""
    file = io.BytesIO()
    with zipfile.ZipFile(VERSION_1) as old, zipfile.ZipFile(file, "w", zipfile.ZIP_DEFLATED) as new:
        for name in old.namelist():
            new.writestr(name, changes.get(name, old.read(name)))
    return file.getvalue()


def with_header(**changes):
    header = Container(VERSION_1.read_bytes()).header()
    return with_members({"moiff.json": json.dumps(header | changes)})


def with_array(name, array):
    file = io.BytesIO()
    np.save(file, array)
    return with_members({f"0/{name}.npy": file.getvalue()})


@pytest.mark.parametrize("algorithm", ALGORITHMS)
def test_a_run_comes_back_as_it_was_saved(algorithm, tmp_path):
    options = {"max_evals": 300, "pop_size": 28, "record": True, "archive": algorithm == "rvea"}
    result = moiff.minimize("car_side_impact", algorithm, **options)
    loaded = saved_and_loaded(result, tmp_path)
    assert_same(loaded, result)
    assert loaded.settings == result.settings


def test_a_fork_and_a_run_without_frames_come_back(tmp_path):
    run = Run(RunSettings.of("dtlz2", max_evals=900, fork=Fork(2, moiff.MOIFF(k=2))))
    run.advance()
    loaded = saved_and_loaded(run.result(), tmp_path)
    assert_same(loaded, run.result())
    assert loaded.settings == run.settings


@pytest.mark.parametrize("offset", [0, np.nan])
def test_a_python_functions_result_comes_back_without_the_function(offset, tmp_path):
    problem = moiff.Problem.from_function(
        lambda X: X + offset,
        [0, 0],
        [1, 2],
        2,
        objective_names=["größe", "=1"],
        maximize=[1, 0],
        integer=[0],
        choices={1: [0, 0.5, 2]},
    )
    result = moiff.minimize(problem, max_evals=500, record=True)
    loaded = saved_and_loaded(result, tmp_path)
    assert_same(loaded, result)
    assert loaded.to_frame().equals(result.to_frame())
    for name in ("maximize", "integer", "choices"):
        assert getattr(loaded.settings.problem, name) == getattr(problem, name)
    assert_same(saved_and_loaded(loaded, tmp_path), result)
    with pytest.raises(ValueError, match="function is not in the file"):
        moiff.minimize(loaded.settings.problem)


def test_any_score_and_settings_too_large_for_the_header_come_back():
    random = np.random.default_rng(1)
    options = {"weights": random.random((2500, 20)), "initial": random.random((2500, 29))}
    result = moiff.minimize(moiff.get_problem("dtlz2", 20), "rvea", max_evals=2500, **options)
    curve = [Score(5, {"igd": np.inf, "new": 2.0}), Score(9, {"hv": 0.5}, {"hv": 0.01})]
    saved = read_saved(Container(write_saved(Saved([result], [curve], "targets"))))
    assert (saved.results[0].settings, saved.curves) == (result.settings, [curve])


@pytest.mark.parametrize("path", [VERSION_1, VERSION_2], ids=["1", "2"])
def test_each_version_opens_whole_and_its_settings_give_its_run(path, monkeypatch):
    with monkeypatch.context() as without_runs:
        without_runs.delattr(Run, "__init__")
        snapshot = Work(open_race, path.read_bytes()).here().snapshot
    (result,), problem = snapshot.results, moiff.get_problem("wfg4", 2)
    assert snapshot.finished
    assert (result.settings.problem, result.settings.seed, result.n_evals) == (problem, 3, 70)
    curves = [snapshot.runs[0].scores]
    table = curves_csv(["run"], Saved([result], curves, "dense"))
    final = pd.read_csv(io.BytesIO(table), comment="#").iloc[-1]
    for name in ("igd", "hv", "igd_plus"):
        assert final[name] == pytest.approx(getattr(moiff, name)(result.F, problem))
        assert all(name in score.values for score in curves[0])

    run = Run(result.settings, record=True)
    run.advance()
    np.testing.assert_allclose(run.result().F, result.F)
    for again, frame in zip(run.result().trace.frames, result.trace.frames, strict=True):
        assert (again.n_evals, again.vectors is None) == (frame.n_evals, frame.vectors is None)
        np.testing.assert_allclose(again.F, frame.F, rtol=1e-5)


def test_a_problem_that_is_unknown_here_opens_under_the_ruler_that_is_named():
    described = Container(VERSION_1.read_bytes()).header()["problem"]
    data = with_header(problem=described | {"spec": {"name": "from_a_loaded_file"}})
    snapshot = Work(open_race, data).here().snapshot
    assert snapshot.race.ruler_name == "union" and snapshot.runs[0].scores[-1].values["igd"] == 0


BAD_FILES = {
    "not a .moiff file": lambda: b"f1,f2\n1,2\n",
    "cut short": lambda: VERSION_1.read_bytes()[:-30],
    "format version 3.*Update": lambda: with_header(version=3, runs="changed"),
    "number of runs": lambda: with_header(runs=[]),
    "damaged": lambda: with_header(problem=None),
    "ruler must be": lambda: with_header(ruler="other"),
    "0/F has the wrong shape or type": lambda: with_array("F", np.array([[{}, {}]], dtype=object)),
    "0/X has the wrong shape": lambda: with_array("X", np.zeros((1, 1))),
    "frame's iteration": lambda: with_array("frames", np.array([[9, 40]])),
}


@pytest.mark.parametrize("message", BAD_FILES)
def test_a_bad_file_is_refused_by_name_and_cause(message, tmp_path):
    (tmp_path / "bad.moiff").write_bytes(BAD_FILES[message]())
    with pytest.raises(ValueError, match=f"bad.moiff: .*{message}"):
        moiff.load(tmp_path / "bad.moiff")


def test_a_changed_byte_is_refused_or_changes_nothing():
    data, random = VERSION_2.read_bytes(), np.random.default_rng(1)
    whole, opened = moiff.load(VERSION_2), 0
    for place in random.integers(len(data), size=300):
        changed = bytearray(data)
        changed[place] ^= 1 << random.integers(8)
        with suppress(ValueError):
            assert_same(read_saved(Container(bytes(changed))).results[0], whole)
            opened += 1
    assert opened < 150


def test_a_file_that_unpacks_past_the_limit_is_refused(monkeypatch):
    monkeypatch.setattr("moiff.files.container.MAX_UNPACKED_BYTES", 2**20)
    with pytest.raises(ValueError, match="unpacks to 3 MB, and the limit is 1 MB"):
        Container(with_members({"0/F.npy": bytes(3 * 2**20)}))


def test_a_failed_save_leaves_the_old_file_and_nothing_else(tmp_path, monkeypatch):
    def fill_the_disk(path, data):
        path.write_text("half")
        raise OSError(28, "No space left on device")

    path = tmp_path / "run.moiff"
    path.write_text("old")
    monkeypatch.setattr(Path, "write_bytes", fill_the_disk)
    with pytest.raises(OSError, match=r"No space.*run\.moiff"):
        moiff.load(VERSION_1).save(path)
    assert [(each, each.read_text()) for each in tmp_path.iterdir()] == [(path, "old")]


def test_the_command_saves_the_run_that_it_scores(tmp_path, capsys):
    def run(out):
        with pytest.raises(SystemExit) as ending:
            main(["run", "dtlz2", "--evals", "900", "--ruler", "targets", "--json", "--out", out])
        return ending.value.code

    assert run(str(tmp_path / "run.moiff")) == 0
    saved = read_saved(Container((tmp_path / "run.moiff").read_bytes()))
    assert saved.curves[0][-1].values["igd"] == json.loads(capsys.readouterr().out)["igd"]
    assert len(saved.results[0].trace.frames) == 5
    assert run(str(tmp_path / "missing/run.moiff")) == 2
    assert "folder that exists" in capsys.readouterr().err


def test_the_csv_files_say_what_made_them_and_read_back():
    result = moiff.load(VERSION_1)
    data = population_csv(result)
    assert b"# problem: wfg4 n_obj=2" in data and b"seed=3 k=4 CR=0.5" in data
    assert np.array_equal(read_fronts(data, result.settings.problem).F, result.F)
    table = pd.read_csv(io.BytesIO(frames_csv(result)), comment="#")
    for frame, (_, rows) in zip(result.trace.frames, table.groupby("iteration"), strict=True):
        assert np.array_equal(rows[["f1", "f2"]].to_numpy(np.float32), frame.F)


def test_the_offline_player_of_five_full_runs_at_ten_objectives_is_under_10_mb():
    short = moiff.minimize(moiff.get_problem("wfg4", 10), max_evals=275, record=True)
    long = replace(short, trace=Trace(short.trace.frames * MAX_FRAMES))
    results = [replace(long, settings=replace(long.settings, seed=seed)) for seed in range(5)]
    race = Race(tuple(result.settings for result in results))
    page = standalone_html(entrants_of(race.runs), race.restored(results, [[]] * 5))
    assert 9_000_000 < len(page) < 10_000_000
    assert b"Thinned to" in page
