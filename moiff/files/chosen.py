"""The solutions that a user chose from a result: as CSV, as a workbook, or one of them as text."""

import json
from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from moiff.files.run_tables import options_of, solutions_table, with_origin
from moiff.files.tables import as_workbook, defused
from moiff.runs.result import Result
from moiff.version import __version__


def chosen_csv(result: Result, rows: Sequence[int], knee: int | None) -> bytes:
    return with_origin(_table(result, rows, knee), {"run": result.settings})


def chosen_workbook(result: Result, rows: Sequence[int], knee: int | None) -> bytes:
    settings = result.settings
    about: list[Sequence[Any]] = [
        ["MOIFF Explorer", __version__],
        ["problem", settings.problem.title],
        ["algorithm", settings.algorithm.name],
        ["parameters", json.dumps(settings.algorithm.values())],
        ["population", settings.pop_size],
        ["evaluations", settings.max_evals],
        ["seed", settings.seed],
        *options_of(settings).items(),
    ]
    if fork := settings.fork:
        about.append([f"after iteration {fork.iteration}", json.dumps(fork.algorithm.values())])
    return as_workbook({"Solutions": _table(result, rows, knee), "Run": about})


def design_text(result: Result, row: int) -> str:
    """A line such as `height = 12` for each objective, and then for each variable."""
    names, values = solutions_table(replace(result, F=result.F[[row]], X=result.X[[row]]))
    lines = [f"{defused(name)} = {value}\n" for name, value in zip(names, values, strict=True)]
    n_obj = result.settings.problem.n_obj
    return "".join([*lines[:n_obj], "\n", *lines[n_obj:]])


def _table(result: Result, rows: Sequence[int], knee: int | None) -> list[list[Any]]:
    """The knee comes first, where it is seen without scrolling."""
    names, *values = solutions_table(result)
    ordered = sorted(rows, key=lambda row: row != knee)
    body = [[row + 1, *values[row], "yes" if row == knee else "no"] for row in ordered]
    return [["solution", *names, "knee"], *body]
