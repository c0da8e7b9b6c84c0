"""Plans, the study file, and the commands over them."""

import io
import shutil
import sqlite3
from contextlib import closing
from pathlib import Path

import numpy as np
import pandas as pd
import pytest

import moiff
from moiff.runs.settings import RunSettings
from moiff.studies import measure, union
from moiff.studies.convergence import read_curves
from moiff.studies.measure import Keep
from moiff.studies.plan import Plan, label_of, named_problems, parse_algorithms
from moiff.studies.results import read_populations, read_runs
from moiff.studies.running import compute_runs
from moiff.studies.store import Study
from moiff.studies.tables import score_table

DATA = Path(__file__).parents[1] / "data"
SMALL = ("--problems", "dtlz2", "-a", "moiff,rvea", "--evals", 1000, "--workers", 1)


def finished(path, problems, algorithms="moiff,rvea", runs=2, evals=2000, **options):
    study = Study(path, create=True)
    study.add(Plan.of(problems, parse_algorithms(algorithms), runs, evals, **options))
    for run, outcome in compute_runs(study.unfinished(), Keep()):
        study.record(run, outcome)
    return study


def test_settings_of_one_algorithm_get_labels_that_parse_again():
    algorithms = parse_algorithms("moiff, MOIFF:cr=0.60:k=3, moead:T=10,theta=2")
    assert list(algorithms) == ["moiff", "moiff:k=3:CR=0.6", "moead:T=10:theta=2"]
    assert algorithms["moiff:k=3:CR=0.6"] == moiff.MOIFF(CR=0.6, k=3)
    odd = moiff.MOIFF(CR=1 / 3, dominance_filter=False, bounds="clip")
    assert list(parse_algorithms(label_of(odd)).values()) == [odd]


def test_suites_expand_and_a_fixed_m_comes_once():
    assert len(named_problems(["paper"], [3, 5, 8, 10, 15])) == 80
    assert [each.n_obj for each in named_problems(["water_resource", "wfg4"], [3, 8])] == [5, 3, 8]
    assert [each.n_obj for each in named_problems(["zdt"], [3, 8])] == [2] * 5
    assert len(named_problems(["MaF"], [3, 5])) == 2 * 12


def test_a_stored_run_is_the_run_that_minimize_gives(tmp_path):
    problem = moiff.get_problem("dtlz2", 6)
    study = finished(tmp_path / "s.db", [problem], "moiff:CR=0.6")
    runs = read_runs(study, "targets")
    F = moiff.minimize(problem, moiff.MOIFF(CR=0.6), max_evals=2000, seed=2).F
    row = runs.iloc[1]
    assert (row.seed, row.version, row.ruler) == (2, moiff.__version__, "targets")
    assert (row.igd_dense, row.hv_dense) == (moiff.igd(F, problem), moiff.hv(F, problem))
    assert (row.igd, row.hv) == (moiff.igd(F, problem, "targets"), moiff.hv(F, problem, "targets"))
    assert row.igd_plus_dense == moiff.igd_plus(F, problem)
    np.testing.assert_array_equal(read_populations(study, runs)[row.name], F)
    curve = read_curves(study, runs).query("seed == 2")
    assert len(curve) == measure.CURVE_STEPS + 1
    assert curve.igd.iloc[0] > curve.igd.iloc[-1] == row.igd


def test_runs_go_seed_by_seed(tmp_path):
    study = Study(tmp_path / "s.db", create=True)
    study.add(Plan.of(named_problems(["dtlz1"], [3, 5]), parse_algorithms("moiff,rvea"), 3))
    assert [job.settings["seed"] for job in study.unfinished()] == [1] * 4 + [2] * 4 + [3] * 4


def test_without_a_front_the_runs_are_scored_against_their_union(tmp_path, own_problem):
    problem = own_problem()
    study = finished(tmp_path / "s.db", [problem, moiff.get_problem("dtlz2")])
    runs = read_runs(study)
    assert list(runs.ruler) == ["union"] * 4 + ["dense"] * 4
    own = runs.head(4)
    sets = [
        moiff.minimize(problem, r.algorithm, max_evals=2000, seed=r.seed).F
        for r in own.itertuples()
    ]
    assert all((F[:, 1] > 9).all() for F in read_populations(study, own).values())
    assert list(own.igd) == [moiff.igd(F, problem, reference=np.vstack(sets)) for F in sets]
    assert list(read_curves(study, own).query("n_evals == 2000").igd) == list(own.igd)
    assert "Mine: no front is known" in score_table(runs).caption


def test_a_large_union_is_thinned_and_scores_nearly_the_same(monkeypatch):
    rng, problem = np.random.default_rng(1), moiff.get_problem("dtlz2")
    sets = [rng.dirichlet(np.ones(3), 50) for _ in range(120)]
    whole = union.values_under(union.union_ruler(sets, problem), sets[0])
    monkeypatch.setattr(union, "DENSE_POINTS", 1500)
    thinned, reversed_ = (union.union_ruler(each, problem) for each in (sets, sets[::-1]))
    assert len(thinned.reference) == 1500
    np.testing.assert_array_equal(thinned.reference, reversed_.reference)
    assert union.values_under(thinned, sets[0]) == pytest.approx(whole, rel=0.03)
    assert thinned.value("hv", sets[0]) == whole["hv"]


def test_weights_and_the_archive_reach_every_run_and_are_named(tmp_path, moiff_command):
    file, problem = tmp_path / "s.db", moiff.get_problem("dtlz2")
    options = ("--weights", "even", "--pop-size", 24, "--archive", "--runs", 1)
    assert moiff_command("study", file, *SMALL, *options)[0] == 0
    given = {"weights": "even", "pop_size": 24}
    F = moiff.minimize(problem, "rvea", max_evals=1000, archive=True, **given).F
    row = read_runs(Study(file), "targets").iloc[1]
    assert (row.pop_size, row.weights, row.archive) == (24, "even", True)
    assert row.igd == moiff.igd(F, problem, "targets", **given)
    assert "Weights: even. With the archive:" in moiff_command("report", file)[1]


def test_an_algorithm_without_weights_gets_the_n_of_the_others():
    problems = [moiff.get_problem("dtlz2")]
    sizes = [
        Plan.of(problems, parse_algorithms(names), 1, pop_size=100).instances[0].pop_size
        for names in ("nsga2", "nsga2,rvea")
    ]
    assert sizes == [100, 91]


def test_a_search_adds_runs_as_it_goes_and_reads_them_back(tmp_path):
    study = Study(tmp_path / "s.db", create=True)
    assert study.description("tuning") is None
    study.describe("tuning", {"trials": 4})
    first, second = (RunSettings.of("dtlz2", moiff.MOIFF(CR=CR), 500) for CR in (0.5, 1 / 3))
    [one] = study.add_runs([first])
    [(_, outcome)] = compute_runs(study.unfinished(), Keep(modes=True))
    study.record(one, outcome)
    two, again = study.add_runs([second, first])
    assert (again, study.settings(two), study.description("tuning")) == (one, second, {"trials": 4})
    [stored] = study.outcomes([one, two]).values()
    np.testing.assert_equal(vars(stored), vars(outcome))


def test_a_study_in_which_nothing_is_feasible_still_has_a_table(tmp_path, own_problem):
    runs = read_runs(finished(tmp_path / "s.db", [own_problem(constraint="x >= 2")]))
    assert [str(cell) for cell in score_table(runs).rows[0][2:]] == ["inf (n/a)", "inf (n/a) ="]


def test_the_same_command_adds_only_what_is_missing(tmp_path, moiff_command):
    file = tmp_path / "s.db"
    assert moiff_command("study", file, *SMALL, "--runs", 2)[1].startswith("4 runs done")
    assert moiff_command("study", file, *SMALL, "--runs", 2)[1].startswith("0 runs done")
    assert moiff_command("study", file, *SMALL, "--runs", 3)[1].startswith("2 runs done")
    moiff_command("study", file, *SMALL, "--runs", 1, "--first-seed", 9, "--no-curves")
    raw = pd.read_csv(io.StringIO(moiff_command("report", file, "--raw")[1]))
    assert list(raw.columns[:6]) == ["problem", "n_obj", "algorithm", "seed", "igd", "hv"]
    assert list(raw.seed) == [1, 2, 3, 9] * 2
    assert set(read_curves(Study(file), read_runs(Study(file))).seed) == {1, 2, 3}


def test_other_settings_under_one_label_are_refused_and_add_nothing(tmp_path, own_problem):
    dtlz2 = moiff.get_problem("dtlz2")
    study = finished(tmp_path / "s.db", [dtlz2, own_problem()], "moiff", runs=1)
    rvea = parse_algorithms("rvea")
    for plan, cause in [
        (Plan.of([moiff.get_problem("wfg4"), dtlz2], rvea, 1, 3000), "budget = 2000, not 3000"),
        (Plan.of([dtlz2], {"moiff": moiff.MOIFF(CR=0.123)}, 5, 2000), "CR = .*, not 0.123"),
        (Plan.of([dtlz2], rvea, 1, 2000, pop_size=28), "N = 91, not 28"),
        (Plan.of([own_problem(constraint="x >= 0.1")], rvea, 1, 2000), "different definition"),
        (Plan.of([dtlz2], rvea, 1, 2000, weights="even"), "weights = lattice, not even"),
        (Plan.of([dtlz2], rvea, 1, 2000, archive=True), "archive = off, not on"),
    ]:
        with pytest.raises(ValueError, match=cause):
            study.add(plan)
    assert study.progress().total == 2


def test_an_own_problem_resumes_after_its_name_has_become_a_built_in_one(tmp_path, own_problem):
    study = finished(tmp_path / "s.db", [own_problem("maf13")], "rvea", runs=1, evals=300)
    with study.writing() as connection:
        connection.execute("UPDATE instances SET problem = 'maf13'")
    plan = Plan.of([own_problem("maf13")], parse_algorithms("rvea"), 2, 300)
    study.add(plan)
    assert [run.settings["seed"] for run in study.unfinished(plan)] == [2]
    assert "no front is known" in score_table(read_runs(study)).caption


def test_a_failed_run_is_recorded_and_tried_again(tmp_path, moiff_command, monkeypatch):
    file, real_run = tmp_path / "s.db", measure.Run

    def unlucky(settings):
        if settings.seed == 2 and settings.algorithm.name == "moiff":
            raise FloatingPointError("bad luck")
        return real_run(settings)

    with monkeypatch.context() as patch:
        patch.setattr(measure, "Run", unlucky)
        assert moiff_command("study", file, *SMALL, "--runs", 3)[0] == 1
    assert list(read_runs(Study(file)).error.dropna()) == ["FloatingPointError: bad luck"]
    assert "Failed runs, left out: 1" in moiff_command("report", file)[1]
    assert moiff_command("study", file, "--workers", 1)[0] == 0
    assert Study(file).progress() == (6, 0, 0)


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (["--problems", "dtlz99"], "problem must be one of"),
        (["--problems", "dtlz2", "-m", "3,x"], "M must be"),
        (["--problems", "dtlz2", "-a", "moiff:CR=7"], "CR must be"),
        (["--problems", "dtlz2", "--evals", 5], "on dtlz2 at M = 3, max_evals"),
        (["--problems", "paper", "--runs", 40_000], "a study may have"),
        (["--problems", "dtlz2", "--workers", 0], "workers must be"),
        (["--problems", "dtlz2", "-m", "3,5", "--focus", "1,1,2"], "focus must"),
        (["--archive"], "--problems"),
        ([], "--problems"),
    ],
)
def test_a_mistake_is_one_line_and_leaves_no_file(tmp_path, moiff_command, arguments, cause):
    status, _, errors = moiff_command("study", tmp_path / "s.db", *arguments)
    assert (status, errors.count("\n")) == (2, 1)
    assert cause in errors
    assert not list(tmp_path.iterdir())


def test_other_files_are_refused_and_left_alone(tmp_path, moiff_command):
    notes, other = tmp_path / "notes.txt", tmp_path / "other.db"
    notes.write_text("These are my notes.\n" * 20)
    with closing(sqlite3.connect(other)) as connection:
        connection.execute("CREATE TABLE runs (x)")
    for file in (notes, other):
        before = file.read_bytes()
        status, _, errors = moiff_command("study", file, *SMALL)
        assert (status, file.read_bytes()) == (2, before)
        assert file.name in errors


def test_a_problem_file_needs_no_file_to_be_reported(tmp_path, moiff_command):
    file, problem = tmp_path / "s.db", Path(shutil.copy(DATA / "problem-v1.toml", tmp_path))
    assert moiff_command("study", file, "--problems", problem, *SMALL[2:], "--runs", 1)[0] == 0
    problem.unlink()
    assert moiff_command("report", file, "--out", tmp_path / "t.xlsx")[0] == 0
    assert list(pd.read_excel(tmp_path / "t.xlsx", "Runs").ruler) == ["union", "union"]
    assert moiff_command("report", file, "--out", file)[0] == 2
