"""What `from_function` and `from_pymoo` take their arguments to mean."""

import math

import numpy as np
import pandas as pd
import pytest
from pymoo.core.problem import ElementwiseProblem
from pymoo.core.problem import Problem as PymooProblem
from pymoo.core.variable import Binary, Choice, Integer, Real

import moiff


def line(X):
    return np.column_stack([X[:, 0], 1 - X[:, 0]])


def own(f=line, constraints=None, **options):
    return moiff.Problem.from_function(f, [0, 0], [1, 1], 2, constraints, **options)


@pytest.mark.parametrize(
    ("constraints", "elementwise"),
    [
        (lambda X: X[:, 0] <= 0.25, False),
        (lambda X: pd.DataFrame({"a": X[:, 0] - 1, "b": X[:, 1] > 0}), False),
        (lambda x: bool(x[0] <= 0.25), True),
        (lambda x: [x[0] - 1, x[1] > 0], True),
    ],
)
def test_a_condition_is_refused_as_a_constraint(constraints, elementwise):
    with pytest.raises(ValueError, match=r"for x <= 0\.25 return x - 0\.25"):
        own(constraints=constraints, elementwise=elementwise)


def test_maximize_takes_words_and_flags_but_no_signs():
    for goals in (["minimise", "Maximize"], ("min", "max"), [0, 1], np.array([False, True])):
        assert own(maximize=goals).maximize == (False, True)
    assert own(maximize=True).maximize == own(maximize="max").maximize == (True, True)
    for goals in ([-1, 1], [0, 2], ["no", "yes"], {"f2": True}, -1, [np.nan, 1]):
        with pytest.raises(ValueError, match="no signs or indices"):
            own(maximize=goals)


@pytest.mark.parametrize("n", [1, 2, 5])
@pytest.mark.parametrize(
    ("f", "constraints", "cause"),
    [
        (lambda x: [math.sin(x[0]), x[1]], None, "TypeError.*row for each solution.*elementwise"),
        (line, lambda x: x[0] + x[1] - 1, r"IndexError.*given an array of shape \(1, 2\)"),
        (line, lambda X: [X[:, 0] - 1, X[:, 1] - 1], "np.column_stack"),
        (lambda X: np.array([X[:, 0], X[:, 1]]), None, "np.column_stack"),
        (lambda X: None, None, "returned nothing"),
    ],
)
def test_a_function_of_another_shape_is_told_what_it_gets(f, constraints, cause, n):
    with pytest.raises(ValueError, match=cause):
        own(f, constraints).evaluate(np.full((n, 2), 0.5))


def test_complex_and_masked_values_are_invalid():
    for root in (np.emath.sqrt, np.ma.sqrt):
        F = own(lambda X, root=root: root(X - 0.75)).evaluate([1, 0])
        np.testing.assert_array_equal(F, [[0.5, np.nan]])


def test_elementwise_functions_give_the_same_run():
    each = own(lambda x: (x[0], 1 - x[0]), lambda x: x[1] - 0.5, elementwise=True)
    all_at_once = own(line, lambda X: X[:, 1] - 0.5)
    results = [moiff.minimize(problem, "nsga3", max_evals=300) for problem in (each, all_at_once)]
    np.testing.assert_array_equal(results[0].X, results[1].X)
    with pytest.raises(ValueError, match=r"must return 2 numbers, but returned shape \(3,\)"):
        own(lambda x: [1, 2, 3], elementwise=True).evaluate([0, 0])


def test_even_the_first_look_at_the_constraints_has_allowed_values():
    seen = []
    own(line, lambda X: seen.append(X[0]) or X[:, 0], integer=[0], choices={1: [0, 0.9]})
    assert seen[0][0] in (0, 1) and seen[0][1] in (0, 0.9)


@pytest.mark.parametrize("vtype", [int, np.int64, np.dtype("uint8"), bool, np.bool_])
def test_pymoos_whole_numbers_stay_whole(vtype):
    class Picks(PymooProblem):
        def _evaluate(self, X, out):
            assert X.dtype == (bool if np.dtype(vtype) == bool else int)
            out["F"] = np.column_stack([X.sum(axis=1), (X == 0) @ [1, 2, 4]])

    problem = moiff.Problem.from_pymoo(Picks(n_var=3, n_obj=2, xl=0, xu=1, vtype=vtype))
    result = moiff.minimize(problem, "nsga3", max_evals=200)
    assert set(map(tuple, result.X)) == {(0, 0, 0), (0, 0, 1), (0, 1, 1), (1, 1, 1)}


def test_pymoos_mixed_variables():
    class Mixed(ElementwiseProblem):
        def _evaluate(self, x, out):
            out["F"] = [[5, 6, 7][x["n"]] + x["r"], range(9)[x["c"]] + x["b"]]

    variables = {"r": Real(bounds=(0, 1)), "n": Integer(bounds=(0, 2)), "b": Binary()}
    problem = moiff.Problem.from_pymoo(
        Mixed(vars=variables | {"c": Choice(options=[8, 2])}, n_obj=2)
    )
    assert problem.variable_names == ("r", "n", "b", "c")
    assert problem.evaluate([[0.5, 2, 1, 8], [0, 0, 0, 2]]).tolist() == [[7.5, 9], [5, 2]]
    with pytest.raises(ValueError, match=r"options of c must be a number.*'steel'"):
        moiff.Problem.from_pymoo(Mixed(vars={"c": Choice(options=["steel"])}, n_obj=2))
