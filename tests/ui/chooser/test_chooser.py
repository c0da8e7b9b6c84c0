"""The knee, the downloads of chosen solutions, and an uploaded front's scores."""

import io

import numpy as np
import openpyxl
import pytest

import moiff
from moiff.files.front_file import read_front
from moiff.files.tables import as_csv, as_workbook
from moiff.ui.chooser.knee import BALANCE, BULGE, find_knee
from moiff.ui.chooser.view import chosen_table
from moiff.ui.theme import style_of
from moiff.ui.uploaded_front import compare, overlay_figure


def test_the_knee_is_the_bulge_or_else_the_most_balanced():
    assert find_knee(np.array([[0, 900], [0.1, 200], [0.5, 150], [1, 100]])) == (1, BULGE)
    angles = np.linspace(0, np.pi / 2, 9)
    assert find_knee(np.column_stack([np.cos(angles), np.sin(angles)])) == (4, BALANCE)
    assert find_knee(np.ones((1, 3)))[0] == 0


def test_names_stay_text_and_the_downloads_read_back():
    names = ("=1+1", "<b>coût</b>")
    problem = moiff.Problem.from_function(
        lambda X: X * [1, -1], [0, 0], [1, 1], 2, lambda X: X[:, 1] - X[:, 0], objective_names=names
    )
    result = moiff.minimize(problem, max_evals=500)
    table = chosen_table(result, [2, 0], knee=2)
    assert [(row[0], row[-1]) for row in table[1:]] == [(3, "yes"), (1, "no")]
    text, workbook = as_csv(table), as_workbook({"Solutions": table})
    assert text.decode("utf-8-sig").startswith("solution,'=1+1,<b>coût</b>,x1")
    cell = openpyxl.load_workbook(io.BytesIO(workbook)).active["B1"]
    assert (cell.value, cell.data_type) == ("=1+1", "s")
    for data in (text, workbook):
        np.testing.assert_allclose(read_front(data, names).F, result.F[[2, 0]], rtol=1e-14)


@pytest.mark.parametrize("n_obj", [2, 3, 5])
def test_an_uploaded_front_is_scored_and_drawn_like_a_run(n_obj):
    problem = moiff.get_problem("dtlz2", n_obj)
    ours, theirs = (moiff.minimize(problem, name, max_evals=1000) for name in ("moiff", "rvea"))
    data = as_csv(theirs.F.tolist())
    beside = compare(data, [ours], "dense", as_reference=False)
    assert [igd for igd, _, _ in beside.scores] == [moiff.igd(r.F, problem) for r in (ours, theirs)]
    against = compare(data, [ours], "dense", as_reference=True)
    assert [igd for igd, _, _ in against.scores] == [moiff.igd(ours.F, problem, reference=theirs.F)]

    sets = [("ours", style_of("moiff"), ours.F), ("<b>", style_of("rvea"), theirs.F)]
    line = overlay_figure(problem, sets).data[-1]
    drawn = line.y if n_obj <= 3 else line.y[1 :: n_obj + 1]
    assert line.name == "&lt;b&gt;" and sorted(drawn) == sorted(theirs.F[:, 1])
