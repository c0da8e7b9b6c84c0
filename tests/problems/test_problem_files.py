"""Version 2 of the problem file, and files as they are pasted from a web page."""

from dataclasses import replace
from pathlib import Path

import numpy as np
import pytest

import moiff
from moiff.problems.formulas.build import build_problem, find_mistakes
from moiff.problems.formulas.definition import Term, Variable
from moiff.problems.formulas.file import read_definition, write_definition

TEXT = (Path(__file__).parents[1] / "data" / "problem-v2.toml").read_text(encoding="utf-8")
GEAR = read_definition(TEXT.encode())
TYPED = {
    "zdt1": """
        variables = [{name = "x", count = 30, lower = 0, upper = 1}]
        terms = [{name = "g", formula = "1 + 9 * sum(x[i], i = 2..30) / 29"}]
        objectives = [{name = "f1", formula = "x[1]"}, {name = "f2", formula = "g*(1 - √(f1/g))"}]
    """,
    "dtlz2": """
        variables = [{name = "x", count = 12, lower = 0, upper = 1}]
        terms = [
          {name = "n", formula = "3 + 9"},
          {name = "g", formula = "sum((x[i] - 0.5)^2, i = 3..n)"},
        ]
        objectives = [
          {name = "f1", formula = "(1 + g) prod(cos(x[i] π/2), i = 1..2)"},
          {name = "f2", formula = "(1 + g) cos(x[1] π/2) sin(x[2] π/2)"},
          {name = "f3", formula = "(1 + g) sin(x[1] π/2)"},
        ]
    """,
}


@pytest.mark.parametrize("name", TYPED)
def test_a_benchmark_typed_in_a_few_rows_equals_the_built_in_one(name):
    typed = build_problem(read_definition(f"version = 2\n{TYPED[name]}".encode()))
    built_in = moiff.get_problem(name)
    X = np.random.default_rng(0).random((50, built_in.n_var))
    np.testing.assert_allclose(typed.evaluate(X), built_in.evaluate(X), rtol=1e-12)


def test_a_version_2_file_has_its_variables_and_survives_saving():
    problem = build_problem(GEAR)
    assert problem.variable_names == ("slot[1]", "slot[2]", "slot[3]", "teeth", "bolt")
    assert (problem.integer, problem.choices) == ((3,), {4: (6, 8, 10, 12.5)})
    np.testing.assert_allclose(problem.evaluate([1, 0.5, 0.5, 20, 10]), [[240, 10 * 10**0.5]])
    assert read_definition(write_definition(GEAR)) == GEAR
    assert moiff.problem_from_spec(problem.spec) == problem


def test_the_manuals_file_runs_on_allowed_values():
    manual = (Path(__file__).parents[2] / "docs" / "problems.md").read_text(encoding="utf-8")
    definition = read_definition(manual.split("```toml")[1].split("```")[0].encode())
    result = moiff.minimize(build_problem(definition), "moead", max_evals=500)
    d, n, bolt = result.X[:, :3], result.X[:, 3], result.X[:, 4]
    assert len(d) and set(n) <= set(range(2, 9)) and set(bolt) <= {6, 8, 10, 12}
    np.testing.assert_allclose(result.F[:, 0], (d**2).sum(axis=1) + n * bolt**2)


def test_an_unfinished_draft_survives_saving():
    draft = replace(GEAR, variables=(Variable("a", upper=1.0), Variable("", values=(1.0, "two"))))
    assert repr(read_definition(write_definition(draft))) == repr(draft)


def test_the_coil_spring_has_the_published_lightest_design():
    # Deb and Goyal (1997) give a volume of 2.665 for this design.
    spring = moiff.get_problem("coil_spring")
    assert spring.evaluate([9, 0.283, 1.226])[0, 0] == pytest.approx(2.665, abs=1e-3)
    assert (spring.constraints([9, 0.283, 1.226]) <= 0).all()
    assert (spring.constraints([[8, 0.283, 1.226], [9, 0.263, 1.226]]) > 0).any(axis=1).all()


@pytest.mark.parametrize(
    ("variable", "cause"),
    [
        (Variable("z", 0.2, 0.8, type="integer"), "none lies from 0.2 to 0.8"),
        (Variable("z", values=()), "must list 1 to"),
        (Variable("z", values=(1, "1,5")), "'1,5' is no number"),
        (Variable("z", 0, 1, values=(1, 2)), "outside its bounds"),
        (Variable("z", type="integer", values=(1.5,)), "lists a fraction"),
        (Variable("z[0..3]", 0, 1), "count = 30"),
        (Variable("z", 0, 1, label="slot[2]"), "used twice"),
        (Variable("z", 0, 1, count=996), "1,001 variables; the limit is 1,000"),
    ],
)
def test_a_faulty_variable_is_refused(variable, cause):
    with pytest.raises(ValueError, match=cause):
        build_problem(replace(GEAR, variables=(*GEAR.variables, variable)))


def test_the_limit_holds_for_all_formulas_together_and_is_reported_once():
    terms = (*GEAR.terms, *(Term(f"t{n}", "sum(bolt, i = 1..10000)") for n in range(9)))
    (mistake,) = find_mistakes(replace(GEAR, terms=terms))
    assert mistake.row == 3 and "50,000 operations" in mistake.message


PASTED = {
    "fenced": f"Here it is:\n```toml\n{TEXT}```\nEnjoy!",
    "no-break spaces": TEXT.replace(" ", "\u00a0"),
    "full-width digits": TEXT.replace("upper = 60", "upper ＝ ６０"),
    "full-width words": TEXT.replace("maximise", "ｍａｘ").replace("integer", "Ｉｎｔ"),
    "numbers in quotes": TEXT.replace("= 60", '= "60"').replace("[6,", '["6",'),
    "version in quotes": TEXT.replace("version = 2", 'version = "2"'),
    "curly quotes": TEXT.replace('"Bolted gear"', "“Bolted gear”"),
    "a wrapped name": TEXT.replace("Bolted gear", "Bolted\ngear"),
    "an escaped line break": TEXT.replace("Bolted gear", "Bolted\\ngear"),
}


@pytest.mark.parametrize("way", PASTED)
def test_a_pasted_file_reads_as_the_clean_one(way):
    assert read_definition(PASTED[way].encode()) == GEAR


def test_names_in_gbk():
    text = TEXT.replace("²", "^2").replace("mass", "质量").replace("Bolted gear", "齿轮设计")
    definition = read_definition(text.encode("gbk"))
    assert (definition.name, definition.objectives[0].name) == ("齿轮设计", "质量")
