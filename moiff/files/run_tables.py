"""Populations and curves as CSV. Lines that start with # say what produced them."""

import re
from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np

from moiff.decomposition.weights_setting import LATTICE
from moiff.files.run_arrays import score_names
from moiff.files.run_file import Saved
from moiff.files.tables import Rows, as_csv
from moiff.runs.result import Result
from moiff.runs.settings import RunSettings
from moiff.version import __version__


def with_origin(table: Rows, runs: Mapping[str, RunSettings], *remarks: str) -> bytes:
    """The table under a comment line for the release, the problem and each named run."""
    first = next(iter(runs.values()))
    problem = first.problem
    sizes = {"n_obj": problem.n_obj, "n_var": problem.n_var}
    sizes |= {key: value for key, value in (problem.spec or {}).items() if isinstance(value, int)}
    lines = [f"MOIFF Explorer {__version__}", f"problem: {problem.name} {_spelt(sizes)}"]
    lines += [f"{name}: {_describe(settings)}" for name, settings in runs.items()]
    # With no separator or quote in it, a comment is one cell, and no part of it a formula.
    comments = [["# " + re.sub(r"[^\w .:=+-]", " ", line)] for line in [*lines, *remarks]]
    return as_csv([*comments, *table])


def _describe(settings: RunSettings) -> str:
    run = {"max_evals": settings.max_evals, "pop_size": settings.pop_size, "seed": settings.seed}
    text = f"{settings.algorithm.name} {_spelt(run | settings.algorithm.values())}"
    if fork := settings.fork:
        text += f" and after iteration {fork.iteration} {_spelt(fork.algorithm.values())}"
    return " ".join([text, *(f"{name}: {words}" for name, words in options_of(settings).items())])


def options_of(settings: RunSettings) -> dict[str, str]:
    """In words, the weights, the archive and the warm start, where they are not the defaults."""
    options = {
        "weights": settings.weights != LATTICE and str(settings.weights),
        "archive": settings.archive and "the result is picked from the whole run",
        "warm start": settings.initial and f"{len(settings.initial)} solutions",
    }
    return {name: words for name, words in options.items() if words}


def _spelt(values: Mapping[str, Any]) -> str:
    return " ".join(f"{name}={value}" for name, value in values.items())


def _names(result: Result) -> list[str]:
    problem = result.settings.problem
    return [*problem.objective_names, *problem.variable_names]


def solutions_table(result: Result) -> list[list[Any]]:
    """A header, then each final solution's objectives and variables. A count shows as 12."""
    problem = result.settings.problem
    rows = np.hstack([result.F, result.X]).tolist()
    for column in (problem.n_obj + index for index in (*problem.integer, *problem.choices)):
        for row in rows:
            row[column] = int(row[column]) if row[column].is_integer() else row[column]
    return [_names(result), *rows]


def population_csv(result: Result) -> bytes:
    return with_origin(solutions_table(result), {"run": result.settings})


def frames_csv(result: Result) -> bytes:
    """A row for each solution of each recorded population, in single precision."""
    header = ["iteration", "evaluations", "violation", *_names(result)]
    parts = [with_origin([header], {"run": result.settings})]
    for frame in result.trace.populations if result.trace else []:
        line = f"{frame.iteration},{frame.n_evals}" + ",%.9g" * (len(header) - 2) + "\n"
        rows = np.column_stack([frame.violation, frame.F, frame.X]).tolist()
        parts.append("".join(line % tuple(row) for row in rows).encode())
    return b"".join(parts)


def curves_csv(labels: Sequence[str], saved: Saved) -> bytes:
    """A row for each checkpoint of each run. A run's last row is its final score."""
    names = score_names([score for curve in saved.curves for score in curve])
    table: list[Sequence[Any]] = [["run", "evaluations", *names]]
    for label, curve in zip(labels, saved.curves, strict=True):
        table += [[label, score.n_evals, *map(score.values.get, names)] for score in curve]
    runs = [result.settings for result in saved.results]
    ruler = saved.ruler if runs[0].problem.has_front else "union"
    return with_origin(table, dict(zip(labels, runs, strict=True)), f"ruler: {ruler}")
