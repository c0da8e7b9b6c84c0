"""Fronts from another tool as a column of a study."""

import io
import shutil
from pathlib import Path

import numpy as np
import pandas as pd
import pytest

import moiff
from moiff.problems.formulas.definition import Definition
from moiff.problems.formulas.file import write_definition
from moiff.studies.results import read_runs
from moiff.studies.statistics import rank_sum
from moiff.studies.store import Study

PROBLEM = moiff.get_problem("dtlz2")
FRONT = np.sqrt(np.random.default_rng(1).dirichlet(np.ones(3), 9))
FRONTS = [FRONT * (2 + run / 10) for run in range(4)]


def written(path, *fronts):
    blocks = ["\n".join(" ".join(map(repr, row)) for row in F.tolist()) for F in fronts]
    path.write_text("\n\n".join(blocks) + "\n")
    return path


@pytest.fixture
def file(tmp_path):
    return Path(shutil.copy(Path(__file__).parents[1] / "data" / "study-v1.db", tmp_path))


def test_one_file_or_several_make_a_column_that_is_tested_and_marked(file, tmp_path, moiff_command):
    several = [written(tmp_path / f"{run}.txt", F) for run, F in enumerate(FRONTS)]
    one = written(tmp_path / "all.dat", *FRONTS)
    assert "has 4 more runs" in moiff_command("import", file, *several, "--name", "rvea")[1]
    assert moiff_command("import", file, one, "--name", "=b:c", "--problem", "DTLZ2")[0] == 0
    raw = pd.read_csv(io.StringIO(moiff_command("report", file, "--raw")[1]))
    for label in ("rvea (imported)", "'=b:c (imported)"):
        own = raw[raw.algorithm == label]
        assert list(own.igd) == pytest.approx([moiff.igd(F, PROBLEM) for F in FRONTS])
        assert own[["max_evals", "n_evals", "seconds", "pop_size"]].isna().all(axis=None)
    assert (
        moiff_command("report", file, "--out", tmp_path / "t.xlsx", "--reference", "=b:c")[0] == 0
    )
    numbers = pd.read_excel(tmp_path / "t.xlsx", "IGD, numbers").set_index("algorithm")
    assert numbers.p["rvea"] == pytest.approx(rank_sum(raw.igd[2:4], raw.igd[4:8]).p)
    text = moiff_command("report", file, "--measures", "igd,seconds")[1]
    assert "rvea (imported): fronts of 9 points from another tool, with an unknown budget" in text
    assert moiff_command("study", file)[1].startswith("0 runs done")


def test_importing_again_adds_only_what_is_new_and_a_column_can_go(file, tmp_path, moiff_command):
    before = read_runs(Study(file))
    for fronts, said in [
        ([FRONT, FRONT], "2 more runs on DTLZ2, M = 3."),
        ([FRONT, 2 * FRONT, FRONT], "1 more run on DTLZ2, M = 3; 2 were there already."),
    ]:
        path = written(tmp_path / "a.dat", *fronts)
        assert said in moiff_command("import", file, path, "--name", "a")[1]
    assert list(read_runs(Study(file)).seed[4:]) == [1, 2, 3]
    assert moiff_command("import", file, "--name", "a", "--remove")[1].startswith("Removed 3 runs")
    pd.testing.assert_frame_equal(read_runs(Study(file)), before)


def test_a_mistake_names_its_cause_and_adds_nothing(file, tmp_path, moiff_command):
    good, before = written(tmp_path / "good.txt", FRONT), file.read_bytes()
    (tmp_path / "bad.txt").write_text("0.1\n0.2\n0.3\n")
    for arguments, cause in [
        ((good, tmp_path / "bad.txt", "--name", "a"), "bad.txt: "),
        ((good, "--name", "a", "-m", 5), "--problem and -m: DTLZ2, M = 3"),
        ((good, "--name", " "), "needs a name"),
        (("--name", "a"), "name the files"),
        (("--name", "rvea", "--remove"), "no column called rvea (imported)"),
    ]:
        status, _, errors = moiff_command("import", file, *arguments)
        assert status == 2 and cause in errors
    assert file.read_bytes() == before


def test_without_a_front_imported_runs_join_the_union(tmp_path, moiff_command, own_problem):
    problem, file, toml = own_problem(), tmp_path / "s.db", tmp_path / "mine.toml"
    toml.write_bytes(write_definition(Definition.from_dict(problem.spec["formulas"])))
    moiff_command("study", file, "--problems", toml, "-a", "rvea", "--evals", 500, "--runs", 1)
    better = np.array([[-1.0, 12], [0, 13]])  # a lower cost and a higher gain than any run's
    arguments = (written(tmp_path / "a.txt", better), "--name", "a", "--problem", toml)
    assert moiff_command("import", file, *arguments)[0] == 0
    ours, theirs = read_runs(Study(file)).itertuples()
    assert (theirs.ruler, theirs.igd, ours.hv) == ("union", 0, 0)
