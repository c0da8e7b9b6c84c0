"""Telling unnamed variables from objectives, by what the problem knows of them."""

from contextlib import suppress
from enum import IntEnum

import numpy as np

from moiff.files.fronts.header import Column
from moiff.files.fronts.numbers import rough_value
from moiff.problems import Problem, from_spec
from moiff.problems.functions import PythonFunction

_ROWS_TRIED = 20
_ROUNDING = 0.01  # as a share of the values' size: files often keep only a few digits


class Evidence(IntEnum):
    NONE = 0
    BOUNDS = 1  # the other columns lie within the variables' bounds
    VALUES = 2  # and the problem gives these objectives for them


def find_objectives_among(columns: list[Column], problem: Problem) -> tuple[list[Column], Evidence]:
    """The objectives, after the variables or else before them. Constraints may follow both."""
    n_left = len(columns) - problem.n_obj
    if n_left - problem.n_var in (0, problem.n_constr):
        return _best_layout(columns, problem)
    # Tools differ on a benchmark's number of variables. Bounds cannot show another, nor one row.
    if problem.spec and "name" in problem.spec and len(columns[0].cells) > 1:
        with suppress(ValueError):
            found = _best_layout(columns, from_spec({**problem.spec, "n_var": n_left}))
            if found[1] is Evidence.VALUES:
                return found
    return [], Evidence.NONE


def _best_layout(columns: list[Column], problem: Problem) -> tuple[list[Column], Evidence]:
    n_var, n_obj = problem.n_var, problem.n_obj
    layouts = [
        (columns[:n_var], columns[n_var:][:n_obj]),
        (columns[n_obj:][:n_var], columns[:n_obj]),
    ]
    weighed = [
        (objectives, _weigh(problem, variables, objectives)) for variables, objectives in layouts
    ]
    return max(weighed, key=lambda pair: pair[1])


def _weigh(problem: Problem, variables: list[Column], objectives: list[Column]) -> Evidence:
    X, F = (
        np.array([[rough_value(cell) for cell in column.cells[:_ROWS_TRIED]] for column in part]).T
        for part in (variables, objectives)
    )
    inside = np.clip(X, problem.lower, problem.upper)
    if not (abs(X - inside) <= _ROUNDING * (problem.upper - problem.lower)).all():
        return Evidence.NONE
    if isinstance(problem.function, PythonFunction) or problem.spec is None:  # it may take hours
        return Evidence.BOUNDS
    with np.errstate(all="ignore"):
        agrees = abs(problem.evaluate(inside) - F) <= _ROUNDING * abs(F).max(axis=1, keepdims=True)
    return Evidence.VALUES if agrees.all() else Evidence.BOUNDS
