"""What the page is sent is the record, and the survival chart agrees with it."""

import base64
import json

import numpy as np
import pytest

import moiff
from moiff.algorithms.record import Outcome
from moiff.runs.loop import Run
from moiff.runs.replay import explain_next
from moiff.runs.settings import RunSettings
from moiff.ui.inspector.describe import describe
from moiff.ui.inspector.survival import survival_figure


def sent(settings, record):
    """The message, and a function that reads one of its arrays."""
    data = json.loads(describe(record, settings), parse_constant=pytest.fail)

    def array(reference):
        encoded = data["arrays"][reference["array"]]
        flat = np.frombuffer(base64.b64decode(encoded["base64"]), "<" + encoded["type"])
        return flat.reshape(encoded["shape"])

    return data, array


@pytest.mark.parametrize("name", ["moiff", "moead"])
def test_the_page_can_follow_the_population_and_gets_every_digit(name):
    run = Run(RunSettings.of("car_side_impact", name, pop_size=21))
    record = explain_next(run)
    data, array = sent(run.settings, record)
    np.testing.assert_array_equal(array(data["F"]), record.pool.F)
    population = set(range(record.n_parents))
    for shown, stage in zip(data["stages"][:-1], record.stages, strict=True):
        population = population - set(array(shown["leaving"])) | set(array(shown["joining"]))
        for score in shown["scores"]:
            np.testing.assert_array_equal(array(score["values"]), stage.scores[score["name"]][0])
        if stage.contours:
            slopes = array(data["slopes"])[array(shown["contours"]["slope"])]
            np.testing.assert_array_equal(slopes, stage.contours.slope)
    assert population == set(record.survivors)
    closing = data["stages"][-1]
    lives = [closing["fates"][fate]["outcome"] == "lives" for fate in array(closing["fate"])]
    assert set(np.flatnonzero(lives)) == population


def test_variables_are_shown_as_scored_and_a_maximised_objective_is_marked():
    problem = moiff.Problem.from_function(
        lambda X: X, [0, 6], [9, 12], 2, maximize=[False, True], integer=[0], choices={1: [6, 12]}
    )
    run = Run(RunSettings.of(problem, pop_size=8, max_evals=80))
    data, array = sent(run.settings, explain_next(run))
    assert data["objectives"] == ["f1", "−f2"]
    assert set(array(data["X"])[:, 0]) <= set(range(10))
    assert set(array(data["X"])[:, 1]) == {6, 12}
    assert array(data["bounds"]).tolist() == [[0, 6], [9, 12]]


def test_the_survival_chart_counts_the_children_that_lived():
    settings = RunSettings.of(moiff.get_problem("dtlz1", 2), max_evals=620, pop_size=20)
    run, lived = Run(settings, record=True), {}
    while not run.finished:
        stages = explain_next(run).stages
        mode = "full space" if run.state.notes()["variable"] < 0 else "subspace"
        births = [stage for stage in stages if stage.parents is not None]
        endings = [stage for stage in stages if stage.part == "Keep N"]
        for birth, ending in zip(births, endings, strict=True):
            share = np.isin(birth.rows_that(Outcome.OPEN), ending.survivors).mean()
            lived.setdefault(f"{birth.title.lower()}, {mode}", []).append(share)
    lines = {line.name.split(":")[0]: line.y for line in survival_figure(run.trace).data}
    assert lines.keys() == lived.keys() and len(lines) == 4
    for name, shares in lived.items():
        np.testing.assert_allclose(lines[name], shares)
