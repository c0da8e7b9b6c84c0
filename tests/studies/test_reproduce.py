"""The command and the Python that a page offers give the run that it shows."""

import json
import shlex

import numpy as np
import pytest

import moiff
from moiff.problems.formulas.definition import Definition
from moiff.problems.formulas.file import write_definition
from moiff.runs.curves import ruler_of
from moiff.runs.loop import Run
from moiff.runs.settings import Fork, RunSettings
from moiff.studies.plan import Plan, named_problems, parse_algorithms
from moiff.studies.reproduce import as_command, as_python, problem_file_name, study_command
from moiff.studies.store import Study

ODD = moiff.MOIFF(CR=1 / 3, T=5, bounds="clip", dominance_filter=False)
FOCUSED = {"kind": "even", "focus": [1, 1, 4], "reach": 0.4}


def result_of(settings):
    run = Run(settings)
    run.advance()
    return run.result()


def python_result(settings, ruler="dense"):
    names = {}
    exec(as_python(settings, ruler), names)
    return names["result"]


@pytest.mark.parametrize(
    ("settings", "ruler"),
    [
        (RunSettings.of("dtlz2", max_evals=500), "dense"),
        (RunSettings.of(moiff.get_problem("wfg4", 5), ODD, 900, pop_size=40, seed=7), "targets"),
        (RunSettings.of("dtlz1", moiff.get_algorithm("rvea", fr=0.2), 500, seed=0), "dense"),
        (RunSettings.of("dtlz2", "rvea", 500, 25, weights=FOCUSED, archive=True), "targets"),
    ],
)
def test_both_give_the_run_and_its_scores(settings, ruler, moiff_command, capsys):
    F = result_of(settings).F
    igd = ruler_of(settings, ruler).value("igd", F)
    np.testing.assert_array_equal(python_result(settings, ruler).F, F)
    assert float(capsys.readouterr().out.split()[0]) == igd
    _, output, _ = moiff_command(*shlex.split(as_command(settings, ruler))[1:], "--json")
    assert json.loads(output)["igd"] == igd


def test_an_own_problem_goes_along(own_problem, moiff_command, tmp_path, monkeypatch, capsys):
    settings = RunSettings.of(own_problem('it\'s """ $(mine)'), ODD, 500)
    F = result_of(settings).F
    np.testing.assert_array_equal(python_result(settings).F, F)
    capsys.readouterr()
    monkeypatch.chdir(tmp_path)
    definition = Definition.from_dict(settings.problem.spec["formulas"])
    (tmp_path / problem_file_name(settings)).write_bytes(write_definition(definition))
    found = json.loads(moiff_command(*shlex.split(as_command(settings))[1:], "--json")[1])
    assert (found["n_points"], found["parameters"]) == (len(F), ODD.values())


def test_nothing_is_offered_that_would_give_another_run():
    longer = RunSettings.of(moiff.get_problem("dtlz2", n_var=30), max_evals=500)
    assert as_command(longer) is None
    np.testing.assert_array_equal(python_result(longer).X, result_of(longer).X)
    forked = RunSettings.of("dtlz2", max_evals=500, fork=Fork(1, ODD))
    assert as_command(forked) is as_python(forked) is None
    own = RunSettings.of("dtlz2", weights=np.eye(3), algorithm="rvea")
    assert as_command(own) is as_python(own) is None


def test_the_command_of_a_plan_makes_that_plan(moiff_command, tmp_path, monkeypatch):
    problems, algorithms = named_problems(["dtlz1"], [3]), parse_algorithms("rvea:fr=0.2")
    plan = Plan.of(problems, algorithms, 1, 300, 25, weights=FOCUSED, archive=True)
    monkeypatch.chdir(tmp_path)
    assert moiff_command(*shlex.split(study_command(plan))[1:])[0] == 0
    assert Study("study.db").settings(1) == plan.workload()[0][0]
