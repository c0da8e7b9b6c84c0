"""What the page is sent is the record."""

import base64
import json

import numpy as np
import pytest

import moiff
from moiff.runs.loop import Run
from moiff.runs.replay import explain_next
from moiff.runs.settings import RunSettings
from moiff.ui.inspector.describe import describe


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
