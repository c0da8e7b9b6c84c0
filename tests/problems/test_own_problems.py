"""Problems from formulas, from files and from pymoo, and what a result turns into."""

import json
from dataclasses import replace
from pathlib import Path

import numpy as np
import pytest
from pymoo.core.problem import Problem as PymooProblem
from pymoo.problems import get_problem as pymoo_problem

import moiff
from moiff.algorithms import ALGORITHMS
from moiff.cli import main
from moiff.problems import from_spec
from moiff.problems.design import DEFINITIONS
from moiff.problems.formulas.build import build_problem, find_mistakes
from moiff.problems.formulas.definition import Constraint, Objective, Term, Variable
from moiff.problems.formulas.file import load_definition, read_definition, write_definition
from moiff.problems.formulas.machine import interpret

FILE = Path(__file__).parents[1] / "data" / "problem-v1.toml"
CAN = load_definition(FILE)


def random_points(problem):
    return np.random.default_rng(0).uniform(problem.lower, problem.upper, (500, problem.n_var))


def test_car_side_impact_matches_pymoo():
    ours, theirs = moiff.get_problem("car_side_impact"), pymoo_problem("carside")
    X = random_points(ours)
    F, G = theirs.evaluate(X)
    np.testing.assert_array_equal([ours.lower, ours.upper], [theirs.xl, theirs.xu])
    np.testing.assert_allclose(ours.evaluate(X), F, rtol=1e-12)
    # pymoo divides each constraint by its limit.
    limits = [1, 0.32, 0.32, 0.32, 32, 32, 32, 4, 9.9, 15.7]
    np.testing.assert_allclose(ours.constraints(X), G * limits, atol=1e-12)


@pytest.mark.parametrize(
    ("name", "x", "objectives"),
    [
        ("crashworthiness", [1, 1, 1, 1, 1], [1661.7078225, 8.3046, 0.0708]),
        ("rocket_injector", [1, 1, 1, 1], [0.20514, 0.8774, 0.2838]),
        ("water_resource", [0.1, 0.1, 0.1], [83060.744, 300, 2853468.96, 447902.67, 13825]),
    ],
)
def test_design_problems_at_a_worked_point(name, x, objectives):
    np.testing.assert_allclose(moiff.get_problem(name).evaluate(x), [objectives], rtol=1e-6)


@pytest.mark.parametrize("definition", [CAN, *DEFINITIONS.values()], ids=lambda each: each.name)
def test_a_problem_survives_its_file_and_its_spec(definition):
    assert read_definition(write_definition(definition)) == definition
    problem = build_problem(definition)
    again, X = from_spec(json.loads(json.dumps(problem.spec))), random_points(problem)
    assert again == problem
    np.testing.assert_array_equal(again.function(X), problem.function(X))


@pytest.mark.parametrize("algorithm", ALGORITHMS)
def test_every_algorithm_keeps_the_sign_and_the_constraint(algorithm):
    result = moiff.minimize(build_problem(CAN), algorithm, max_evals=3000)
    r, h = result.X.T
    np.testing.assert_allclose(result.F[:, 0], np.pi * r**2 * h)
    assert ((h / r >= 2) & (h / r <= 5)).all()
    assert result.F[:, 0].max() > 0.7 * np.pi * 8**2 * 20


def test_a_new_formula_compiles_nothing():
    build_problem(CAN).evaluate([3, 9])
    compiled = list(interpret.signatures)
    objectives = (Objective("a", "tanh(r) % h"), Objective("b", "a + lid"))
    F = build_problem(replace(CAN, objectives=objectives)).evaluate([3, 9])
    np.testing.assert_allclose(F, [[np.tanh(3), np.tanh(3) + 9 * np.pi]])
    assert interpret.signatures == compiled


def test_each_mistake_is_reported_once_at_its_row():
    faulty = replace(
        CAN,
        variables=(
            Variable("r", 3, 2),
            Variable("h", 0, 1),
            Variable("h", 0, 1),
            Variable("2a", 0, 1),
        ),
        terms=(Term("lid", "lid + 1"),),
        constraints=(Constraint("r <= 1"), Constraint("r")),
    )
    places = [(each.table, each.row) for each in find_mistakes(faulty)]
    assert places == [*(("variables", row) for row in (0, 2, 3)), ("terms", 0), ("constraints", 1)]
    with pytest.raises(ValueError, match="variable 1: lower, 3, is above upper, 2"):
        build_problem(faulty)


@pytest.mark.parametrize(
    ("changes", "cause"),
    [
        ({"objectives": CAN.objectives[:1]}, "at least 2 objectives"),
        ({"constraints": CAN.constraints * 101}, "101 constraints; the limit is 100"),
        ({"constraints": (Constraint("r <= 1" + " " * 1900),) * 11}, "limit is 20,000"),
        ({"objectives": CAN.objectives[:1] * 2}, "volume is used twice"),
        ({"terms": (Term("lambda", "1"),)}, "reserved"),
    ],
)
def test_limits_and_names(changes, cause):
    with pytest.raises(ValueError, match=cause):
        build_problem(replace(CAN, **changes))


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-le", "cp1252"])
def test_a_file_from_windows_reads_the_same(encoding):
    text = FILE.read_text(encoding="utf-8").replace("\n", "\r\n")
    assert read_definition(text.encode(encoding)) == CAN


@pytest.mark.parametrize(
    ("old", "new", "cause"),
    [
        (b"version = 1", b"version = 3", "format version 3.*upgrade"),
        (b"version = 1", b"", "starts with the line"),
        (b"goal =", b"gaol =", "objective 1 has the unknown key 'gaol'"),
        (b"lower = 2.0", b"lower = 2,0", "line 7"),
        (b"lower = 2.0", b"", "variable 1 has no lower"),
        (b"Tin", b"\xffin", "not text"),
        (b"Tin", b"n" * 300_000, "limit of 256 kB"),
    ],
    ids=lambda value: str(value)[:20],
)
def test_a_bad_file_is_refused_with_its_cause(old, new, cause):
    with pytest.raises(ValueError, match=cause):
        read_definition(FILE.read_bytes().replace(old, new))


def test_moiff_run_takes_a_problem_file(capsys):
    with pytest.raises(SystemExit, match="0"):
        main(["run", str(FILE), "--evals", "1000", "--json"])
    summary = json.loads(capsys.readouterr().out)
    expected = moiff.minimize(build_problem(CAN), max_evals=1000)
    assert (summary["problem"], summary["n_points"]) == ("own-tin-can", len(expected.F))


def test_a_pymoo_problem_runs_and_stays_feasible():
    theirs = pymoo_problem("tnk")
    result = moiff.minimize(moiff.Problem.from_pymoo(theirs), "nsga3", max_evals=2000)
    F, G = theirs.evaluate(result.X)
    assert len(F) > 10 and (G <= 0).all()
    np.testing.assert_array_equal(result.F, F)


def test_pymoo_equalities_have_a_tolerance():
    class Diagonal(PymooProblem):
        def _evaluate(self, X, out):
            out["F"], out["H"] = X, X[:, 0] - X[:, 1]

    problem = moiff.Problem.from_pymoo(Diagonal(n_var=2, n_obj=2, n_eq_constr=1, xl=0, xu=1))
    met = problem.constraints([[0.5, 0.50005], [0.5, 0.6], [0.6, 0.5]]) <= 0
    assert met.ravel().tolist() == [True, False, False]
    with pytest.raises(ValueError, match="must be a pymoo problem"):
        moiff.Problem.from_pymoo("zdt1")


def test_a_result_as_a_frame_and_as_a_figure():
    result = moiff.minimize(build_problem(CAN), max_evals=1000)
    frame, figure = result.to_frame(), result.plot()
    assert list(frame) == ["volume", "métal", "radius", "h"]
    np.testing.assert_allclose(frame["volume"], np.pi * frame["radius"] ** 2 * frame["h"])
    np.testing.assert_array_equal(figure.data[-1].x, frame["volume"])
    assert figure.layout.xaxis.title.text == "volume"
