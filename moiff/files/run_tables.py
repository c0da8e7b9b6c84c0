"""Populations and curves as CSV. Lines that start with # say what produced them."""

import re
from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np

from moiff.files.tables import Rows, as_csv
from moiff.runs.race import Snapshot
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
    return text


def _spelt(values: Mapping[str, Any]) -> str:
    return " ".join(f"{name}={value}" for name, value in values.items())


def _names(result: Result) -> list[str]:
    problem = result.settings.problem
    return [*problem.objective_names, *problem.variable_names]


def population_csv(result: Result) -> bytes:
    """A row for each final solution: its objectives, then its variables."""
    table = [_names(result), *np.hstack([result.F, result.X]).tolist()]
    return with_origin(table, {"run": result.settings})


def frames_csv(result: Result) -> bytes:
    """A row for each solution of each recorded population, in single precision."""
    header = ["iteration", "evaluations", "violation", *_names(result)]
    parts = [with_origin([header], {"run": result.settings})]
    for frame in result.trace.frames if result.trace else []:
        line = f"{frame.iteration},{frame.n_evals}" + ",%.9g" * (len(header) - 2) + "\n"
        rows = np.column_stack([frame.violation, frame.F, frame.X]).tolist()
        parts.append("".join(line % tuple(row) for row in rows).encode())
    return b"".join(parts)


def curves_csv(labels: Sequence[str], snapshot: Snapshot) -> bytes:
    """A row for each checkpoint of each run. A run's last row is its final score."""
    table: list[Sequence[Any]] = [["run", "evaluations", "igd", "hv"]]
    for label, curve in zip(labels, snapshot.curves, strict=True):
        table += [[label, *score[:3]] for score in (curve.scores if curve else [])]
    race = snapshot.race
    return with_origin(
        table, dict(zip(labels, race.runs, strict=True)), f"ruler: {race.ruler_name}"
    )
