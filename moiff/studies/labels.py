"""The rows of a study's instances and algorithms. In one file, a label has one meaning."""

import json
import sqlite3
from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from moiff.algorithms import Algorithm
from moiff.problems import Problem, from_spec
from moiff.runs.settings import changed_defaults, stored_algorithm
from moiff.studies import schema
from moiff.studies.names import problem_label
from moiff.studies.plan import Instance


def read_instance_data(connection: sqlite3.Connection) -> dict[int, dict[str, Any]]:
    """By id, each instance's part of `RunSettings.to_dict`."""
    options = schema.or_null(connection, "instances", ["options"])
    rows = connection.execute(f"SELECT id, spec, max_evals, pop_size, {options} FROM instances")
    return {
        id_: json.loads(options or "{}")
        | {"problem": json.loads(spec), "max_evals": max_evals, "pop_size": pop_size}
        for id_, spec, max_evals, pop_size, options in rows
    }


def label_in_file(connection: sqlite3.Connection, problem: Problem) -> str:
    """A user's problem keeps its label, though a built-in one may have taken that name since."""
    sql = "SELECT spec FROM instances WHERE problem = ? AND n_obj = ?"
    found = connection.execute(sql, (problem.title, problem.n_obj)).fetchone()
    is_there = found and from_spec(json.loads(found[0])) == problem
    return problem.title if is_there else problem_label(problem)


def instance_id(connection: sqlite3.Connection, instance: Instance) -> int:
    """The row is added if it is new."""
    problem = instance.problem
    key = (label_in_file(connection, problem), problem.n_obj)
    found = connection.execute("SELECT id FROM instances WHERE problem = ? AND n_obj = ?", key)
    for (id_,) in found.fetchall():
        stored = Instance.from_dict(read_instance_data(connection)[id_])
        _refuse_mixing(f"{key[0]} at M = {problem.n_obj}", _meaning(stored), _meaning(instance))
        return id_
    spec = json.dumps(problem.spec, sort_keys=True)
    added = connection.execute(
        """INSERT INTO instances (problem, n_obj, spec, max_evals, pop_size, options)
        VALUES (?, ?, ?, ?, ?, ?)""",
        (*key, spec, instance.max_evals, instance.pop_size, json.dumps(instance.options())),
    )
    assert added.lastrowid is not None
    return added.lastrowid


def as_begun(connection: sqlite3.Connection, label: str, algorithm: Algorithm) -> Algorithm:
    """The algorithm with which a column goes on.

    A parameter that is left at its default takes the value that gives the column's earlier runs,
    if it is newer than the column or its default has changed.
    """
    sql = "SELECT parameters FROM algorithms WHERE label = ? AND name = ?"
    found = connection.execute(sql, (label, algorithm.name)).fetchone()
    if found is None:
        return algorithm
    mentioned = json.loads(found[0])
    former = stored_algorithm(algorithm.name, mentioned).values()
    newer = (former.keys() - mentioned.keys()) | changed_defaults(algorithm.name)
    newer -= algorithm.changes().keys()
    return replace(algorithm, **{name: former[name] for name in newer})


def algorithm_id(connection: sqlite3.Connection, label: str, algorithm: Algorithm) -> int:
    """The row is added if it is new."""
    id_, name, parameters = column_row(connection, label, algorithm.name, algorithm.values())
    # Built again, so that it has the parameters that were declared after the file was made.
    stored = stored_algorithm(name, json.loads(parameters))
    _refuse_mixing(label, *({"the algorithm": a.name, **a.values()} for a in (stored, algorithm)))
    return id_


def column_row(
    connection: sqlite3.Connection, label: str, name: str, parameters: Mapping[str, Any]
) -> tuple[int, str, str]:
    """The id, name and parameters that the file has under this label, or gets now."""
    connection.execute(
        "INSERT OR IGNORE INTO algorithms VALUES (NULL, ?, ?, ?)",
        (label, name, json.dumps(parameters)),
    )
    sql = "SELECT id, name, parameters FROM algorithms WHERE label = ?"
    return connection.execute(sql, [label]).fetchone()


def _meaning(instance: Instance) -> dict[str, Any]:
    return {
        "definition": instance.problem,
        "weights": instance.weights,
        "the budget": instance.max_evals,
        "N": instance.pop_size,
        "the archive": "on" if instance.archive else "off",
    }


def _refuse_mixing(label: str, stored: Mapping[str, Any], asked: Mapping[str, Any]) -> None:
    for name, value in asked.items():
        if stored[name] != value:
            reads_alike = str(stored[name]) == str(value)
            how = f"different {name}" if reads_alike else f"{name} = {stored[name]}, not {value}"
            raise ValueError(
                f"this study has {label} with {how}. Runs whose settings differ cannot share a "
                "label: use the same settings, or a new study."
            )
