"""An uploaded front beside the runs."""

import pytest

import moiff
from moiff.files.scored_fronts import compare
from moiff.files.tables import as_csv
from moiff.ui.explore.uploaded_front import overlay_figure
from moiff.ui.theme import style_of
from moiff.workers import Work


@pytest.mark.parametrize("n_obj", [2, 3, 5])
def test_an_uploaded_front_is_scored_and_drawn_like_a_run(n_obj):
    problem = moiff.get_problem("dtlz2", n_obj)
    ours, theirs = (moiff.minimize(problem, name, max_evals=1000) for name in ("moiff", "rvea"))
    data = as_csv([*theirs.F[:4].tolist(), [], *theirs.F[4:].tolist()])
    beside, against = (
        Work(compare, data, ours.settings, [ours.F], "dense", as_reference, key=0).here()
        for as_reference in (False, True)
    )
    sets = (ours.F, theirs.F, theirs.F[:4], theirs.F[4:])
    assert [values["igd"] for values, _ in beside.of_runs + beside.of_file] == [
        moiff.igd(F, problem) for F in sets
    ]
    assert against.of_runs[0][0]["igd"] == moiff.igd(ours.F, problem, reference=theirs.F)
    assert against.of_file == []

    shown = [("ours", style_of("moiff"), ours.F), ("<b>", style_of("rvea"), theirs.F)]
    line = overlay_figure(problem, shown).data[-1]
    drawn = line.y if n_obj <= 3 else line.y[1 :: n_obj + 1]
    assert line.name == "&lt;b&gt;" and sorted(drawn) == sorted(theirs.F[:, 1])
