"""The downloads of chosen solutions, and the text of one."""

import io

import numpy as np
import openpyxl

import moiff
from moiff.files.chosen import chosen_csv, chosen_workbook, design_text
from moiff.files.fronts import read_fronts


def test_names_stay_text_counts_stay_whole_and_the_downloads_read_back():
    problem = moiff.Problem.from_function(
        lambda X: X[:, [0, 0]] * [1, -1] + X[:, [1]],
        [0, 3],
        [1, 9],
        2,
        objective_names=("=1+1", "<b>coût</b>"),
        integer=[1],
    )
    result = moiff.minimize(problem, max_evals=500, archive=True)
    text, workbook = (write(result, [0, 2], knee=2) for write in (chosen_csv, chosen_workbook))
    *comments, header, first, second = text.decode("utf-8-sig").splitlines()
    assert header == "solution,'=1+1,<b>coût</b>,x1,x2,knee" and "archive:" in comments[-1]
    assert first.startswith("3,") and first.endswith(f",{result.X[2, 1]:.0f},yes")
    assert second.startswith("1,") and second.endswith(",no")
    cell = openpyxl.load_workbook(io.BytesIO(workbook)).active["B1"]
    assert (cell.value, cell.data_type) == ("=1+1", "s")
    for data in (text, workbook):
        np.testing.assert_allclose(read_fronts(data, problem).F, result.F[[2, 0]], rtol=1e-14)

    (a, b), (x, count) = result.F[2], result.X[2]
    expected = f"'=1+1 = {a}\n<b>coût</b> = {b}\n\nx1 = {x}\nx2 = {count:.0f}\n"
    assert design_text(result, 2) == expected
