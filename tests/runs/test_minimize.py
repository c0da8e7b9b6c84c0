"""A run from Python: its progress bar, its messages, and what is left when it is stopped."""

import html
import re

import numpy as np
import pytest

import moiff
from moiff.algorithms import MOIFF


def line(X):
    return np.c_[X[:, 0], 1 - X[:, 0]]


def problem_of(f=line, constraints=None):
    return moiff.Problem.from_function(f, [0], [1], 2, constraints)


def failing_at(call, error):
    calls = []

    def f(X):
        calls.append(len(X))
        if len(calls) == call:
            raise error
        return line(X)

    return problem_of(f)


def as_numba_wraps_it():
    error = SystemError("returned a result with an exception set")
    error.__cause__ = KeyboardInterrupt()
    return error


def test_the_progress_bar_goes_to_standard_error_and_changes_nothing(capsys):
    quiet = moiff.minimize("dtlz2", max_evals=500)
    assert capsys.readouterr() == ("", "")
    shown = moiff.minimize("dtlz2", max_evals=500, progress=True)
    out, err = capsys.readouterr()
    assert out == "" and "100%" in err and np.array_equal(quiet.F, shown.F)


@pytest.mark.parametrize("archive", [False, True])
@pytest.mark.parametrize(
    ("error", "kind"),
    [
        (KeyboardInterrupt(), KeyboardInterrupt),
        (as_numba_wraps_it(), KeyboardInterrupt),
        (OSError("the simulator crashed"), OSError),
    ],
)
def test_a_stopped_run_leaves_what_it_had_found(error, kind, archive):
    with pytest.raises(kind) as raised:
        moiff.minimize(failing_at(4, error), "nsga3", max_evals=900, pop_size=10, archive=archive)
    assert "interrupted_result" in raised.value.__notes__[0]
    found = moiff.interrupted_result()
    whole = moiff.minimize(problem_of(), "nsga3", max_evals=30, pop_size=10, archive=archive)
    assert np.array_equal(found.X, whole.X) and whole.message == ""
    assert found.message == "The run was stopped after 30 of 900 evaluations."


def test_a_run_stopped_at_once_does_not_pass_off_an_earlier_one():
    for call in (3, 1):
        with pytest.raises(KeyboardInterrupt):
            moiff.minimize(failing_at(call, KeyboardInterrupt()))
    with pytest.raises(ValueError, match="first population"):
        moiff.interrupted_result()


@pytest.mark.parametrize(("name", "advised"), [("moiff", "moiff+"), ("moiff+", "nsga3")])
def test_with_nothing_feasible_the_message_names_another_algorithm(name, advised):
    result = moiff.minimize(problem_of(constraints=lambda X: X + 1), name, max_evals=200)
    assert f"Try the algorithm {advised}," in result.message


@pytest.mark.parametrize("name", ["moiff", "moead"])
def test_a_constraint_met_by_an_infinite_margin_is_met(name):
    free = moiff.minimize(problem_of(), name, max_evals=200)
    limited = moiff.minimize(problem_of(constraints=lambda X: X - np.inf), name, max_evals=200)
    assert np.array_equal(limited.F, free.F) and limited.message == ""


def test_a_step_that_evaluates_nothing_does_not_hang():
    class Idle(MOIFF):
        def step(self, search, state):
            pass

    with pytest.raises(ValueError, match="never ends"):
        moiff.minimize("dtlz2", Idle(), max_evals=200)


def test_a_notebook_shows_a_recorded_run_as_the_player():
    problem = moiff.Problem.from_function(lambda X: line(X), [0], [1], 2, name='"><b>')
    assert moiff.minimize(problem, max_evals=200)._repr_html_() is None
    shown = moiff.minimize(problem, max_evals=200, record=True)._repr_html_()
    assert re.fullmatch("<iframe [^<>]*></iframe>", shown)
    assert html.unescape(re.search('srcdoc="([^"]*)"', shown)[1]).startswith("<!doctype html>")
