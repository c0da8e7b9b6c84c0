"""What the reader takes each column and block to be, what it says of that, and what it refuses."""

import io
import pickle
from functools import partial

import numpy as np
import pytest
from scipy.io import savemat
from scipy.io.matlab import MatlabObject

import moiff
from moiff import limits
from moiff.files.fronts import count_objectives, read_fronts
from moiff.files.weights_file import read_weights

TWO, THREE = moiff.get_problem("dtlz2", 2), moiff.get_problem("dtlz2", 3)
A, B = [[0.1, 0.9], [0.5, 0.4]], [[0.2, 0.7], [0.6, 0.3]]


def read(text, problem=TWO):
    return read_fronts(text if isinstance(text, bytes) else text.encode(), problem)


def saved(write, content):
    file = io.BytesIO()
    write(file, content)
    return file.getvalue()


def named(*objectives):
    return moiff.Problem.from_function(
        lambda X: X, [0, 0], [1, 1], 2, objective_names=objectives, variable_names=["r", "cv"]
    )


@pytest.mark.parametrize(
    ("data", "n_runs"),
    [
        (".1 .9\n.5 .4\n\n.2 .7\n.6 .3\n", 2),
        ("Run 1\n.1 .9\n.5 .4\nRun 2\n.2 .7\n.6 .3\n", 2),
        ("a,b\n.1,.9\n.5,.4\nb,a\n.7,.2\n.3,.6\n", 2),
        ("1,2\n.1,.9\n.5,.4\n1,2\n.2,.7\n.6,.3\n", 2),
        ("seed,a,b\n7,.1,.9\n3,.2,.7\n7,.5,.4\n3,.6,.3\n", 2),
        (".1 .9 1.0\n.5 .4 1.0\n.2 .7 2.0\n.6 .3 2.0\n", 2),
        ("ours,.1,.9\nours,.5,.4\ntheirs,.2,.7\ntheirs,.6,.3\n", 2),
        ("A =\n 1e-1 *\n 1 9\n 5 4\nB =\n .2 .7\n .6 .3\n", 2),
        (",a,b\n0,.1,.9\n1,.5,.4\n0,.2,.7\n1,.6,.3\n", 2),
        ("1 .1 .9\n2 .5 .4\n1 .2 .7\n2 .6 .3\n", 2),
        (str([A, B]), 2),
        (str(np.array([A, B])), 2),
        (saved(np.save, np.array([A, B])), 2),
        (saved(savemat, {"F": np.dstack([A, B])}), 2),
        (saved(savemat, {"runs": [{"F": A}, {"F": B}]}), 2),
        ("//NFE=90\n.1 .9\n.5 .4\n#\n//NFE=90\n.2 .7\n.6 .3\n#\n", 2),
        ("//NFE=90\n.1 .9\n.5 .4\n#\n//NFE=180\n.2 .7\n.6 .3\n#\n", 1),
        ("gen,f1,f2\n10,.2,.7\n10,.6,.3\n9,.1,.9\n9,.5,.4\n", 1),
    ],
    ids=range(18),
)
def test_several_sets_are_told_apart(data, n_runs):
    fronts = read(data)
    assert [each.tolist() for each in fronts.sets] == [A, B]
    assert [each.tolist() for each in fronts.runs] == [A, B][-n_runs:]
    assert len(fronts.F) == 4 and "2 sets" in fronts.remarks[-1]
    assert count_objectives(data if isinstance(data, bytes) else data.encode()) == 2


@pytest.mark.parametrize(
    ("text", "expected", "remark"),
    [
        ("1,234;2\n", [[1.234, 2]], "decimal marks"),
        ("0,1\n0.25,0.5\n", [[0, 1], [0.25, 0.5]], "as a solution"),
        ("1,2\n2,1\n1.5,1.5\n", [[1, 2], [2, 1], [1.5, 1.5]], "as a solution"),
        ("1,2\n.1,.9\n.5,.4\n", A, "a header of column numbers"),
        ("9,.1,.9\n4,.5,.4\n", A, "no objective: column 1"),
        ("cost,mass\n.1,.9\n.5,.4\n", A, "mass as f2"),
        ("-f1,f2\n.1,.9\n.5,.4\n", A, "-f1 as f1"),
        ("O.5 1\n.1 .9\n.5 .4\n", A, "no solution: row 1"),
        ("x1,x2\n.1,.9\n.5,.4\n", A, "named like variables"),
        ("f1,f2,CV\n.1,.9,0\n0,0,2.5\n.5,.4,0\n", A, "by CV: 1 row"),
        ("f1,f2,g1\n.1,.9,-1\n.5,.4,1\n", A, "g1 left no row out"),
        ("values_0,values_1,state\n.1,.9,COMPLETE\n,,FAIL\n.5,.4,COMPLETE\n", A, "by state"),
    ],
)
def test_a_choice_between_two_readings_is_said(text, expected, remark):
    fronts = read(text)
    assert fronts.F.tolist() == expected and remark in " ".join(fronts.remarks)


@pytest.mark.parametrize(
    "text", ["1 0 0\n0 0.6 0.8\n0 1 0", "0,0.6,0.8\n0,0.8,0.6", "f1;f2;f3\n1;2;3"]
)
def test_a_plain_file_gets_no_remark(text):
    assert read(text, THREE).remarks == [] and count_objectives(text.encode()) == 3


@pytest.mark.parametrize(
    ("names", "header", "encoding"),
    [
        (("cost", "dry mass"), "Dry_Mass (kg),cost [€]", "cp1252"),
        (("cost", "dry mass"), "dry mass,cost\nkg,EUR", "utf-8"),
        (("cost", "dry mass"), '"dry\nmass",cost', "utf-8"),
        (("cost", "dry mass"), "# dry mass,cost", "utf-8"),
        (("cost", "dry mass"), "weight,cost", "utf-8"),
        (("größe", "durée"), "durée,größe", "cp1252"),
        (("成本", "重量"), "重量,成本", "gbk"),
        (("コスト", "重量"), "重量,コスト", "cp932"),
        (("цена", "масса"), "масса,цена", "cp1251"),
    ],
)
def test_the_problems_names_find_their_columns(names, header, encoding):
    assert read(f"{header}\n.9,.1\n.4,.5\n".encode(encoding), named(*names)).F.tolist() == A


@pytest.mark.parametrize(("name", "options"), [("wfg4", {}), ("dtlz2", {"n_var": 7})])
def test_the_problem_tells_unnamed_variables_from_objectives(name, options):
    problem = moiff.get_problem(name, 3, **options)
    X = np.random.default_rng(1).uniform(problem.lower, problem.upper, (5, problem.n_var))
    F = problem.evaluate(X)
    for parts in ([X, F], [F, X]):
        data = saved(np.savetxt, np.hstack(parts))
        assert count_objectives(data, partial(moiff.get_problem, name)) == 3
        assert np.array_equal(read(data, moiff.get_problem(name, 3)).F, F)


OBJECT = MatlabObject(np.array([(np.ones(3),)], dtype=[("obj", object)]), "SOLUTION")


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        ("a,b,c\n1,2,3\n\n4,x,6\n", "row 4, column 2: 'x' is not a number"),
        ("0.1,O.2,0.3\n1,2,3\n", "row 1, column 2: 'O.2'"),
        ("1.5,2,3\na,b,c\n1,2,3\n", "row 2, column 1: 'a'"),
        ("nan,nan,nan\n1,2,3\n", "row 1, column 1: 'nan'"),
        ("1,2,3\n#N/A,5,6\n", "row 2, column 1: '#N/A'"),
        ("1.5,2.5,5%\n2.5,1.5,7%\n", "row 1, column 3: '5%'"),
        ("1,2,3\n4,,6\n", "row 2, column 2 is empty"),
        ("1,2,3\n4,5\n7,8,9\n", "row 2 has 2 columns, and the other rows have 3"),
        ("0.1,0.2\n0.3,0.4\n", "2 columns of values, and the problem has 3"),
        ("f1,f2,f3,f4\n.1,.2,.3,.4\n", "4 columns of values.*the problem has 3"),
        (".1,.2,.3,.4\n" * 3, "a row for each solution"),
        ("f1,f2,f3\n.1,.2,.3\n\nf4,f5,f6\n.1,.2,.3\n", "names above row 5 differ"),
        ("f1,f2,f3,CV\n.1,.2,.3,4\n", "every row as infeasible"),
        (str(np.full((600, 3), 0.5)), "leaves values out"),
        ("Columns 1 through 2\n1 2\n3 4\nColumn 3\n5\n", "do not continue"),
        ("0.5;0.5;0.5\n0,5;1;1\n", "row 2, column 1.*decimal mark"),
        ("1,2,1e999\n", "too large"),
        ("", "no rows of numbers"),
        ("1,2,3\n" * (limits.MAX_FRONT_ROWS + 1), "limit of 20,000 rows"),
        (b"PK\3\4 cut short", "damaged"),
        (b"\x89PNG\0\0\0\r\x81 and so on", "not text"),
        ("coût,b,c\n1,2,3\n".encode() + b"\xe9", "encoding is damaged"),
        (pickle.dumps(A), "never loaded"),
        (saved(np.save, np.array([A, None], dtype=object)), "never loaded"),
        (saved(np.save, np.ones((9, 3)))[:-1], "cut short"),
        (saved(savemat, {"result": OBJECT, "metric": {"IGD": [3.0, 2, 1]}}), "objects.*objs"),
        (b"MATLAB 7.3 MAT-file" + bytes(500), "-v7"),
    ],
    ids=lambda value: ascii(value)[1:24],
)
def test_a_bad_file_is_refused_with_its_cause(data, cause):
    with pytest.raises(ValueError, match=cause):
        read(data, THREE)


def test_the_problems_variables_are_nothing_else():
    assert read("cv,cost,mass\n3,.1,.9\n4,.5,.4\n", named("cost", "mass")).F.tolist() == A
    with pytest.raises(ValueError, match="variables, but not its objectives"):
        read("r,cv\n.1,.9\n", named("cost", "mass"))


def test_weights_are_read_whole_and_no_column_is_guessed():
    for text in ("3\n1 0\n1 1\n0 1\n", ",w1,w2\n0,1,0\n1,1,1\n\n2,0,1\n"):
        assert read_weights(text.encode(), 2)[0].tolist() == [[1, 0], [1, 1], [0, 1]]
    with pytest.raises(ValueError, match=r"3 columns.*needs 2"):
        read_weights(b"0 .5 .5\n1 .2 .8\n", 2)
