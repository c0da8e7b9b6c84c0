"""A study is one SQLite file. Each run is committed as it ends, so a kill loses no finished run."""

import json
import sqlite3
from collections.abc import Iterator, Sequence
from contextlib import closing, contextmanager
from pathlib import Path
from typing import Any, NamedTuple

from moiff.algorithms import Algorithm
from moiff.runs.settings import RunSettings
from moiff.studies import schema
from moiff.studies.measure import SCORES, Outcome
from moiff.studies.names import problem_label
from moiff.studies.plan import Instance, Plan, check_size

JOINED_RUNS = """runs JOIN instances ON instances.id = runs.instance
    JOIN algorithms ON algorithms.id = runs.algorithm"""
_PATIENCE_SECONDS = 60  # for another reader or writer of the same file


class Job(NamedTuple):
    run: int  # its id in the file
    settings: dict[str, Any]  # as from RunSettings.to_dict


class Progress(NamedTuple):
    done: int
    failed: int
    planned: int

    @property
    def total(self) -> int:
        return self.done + self.failed + self.planned


class Study:
    """It holds no connection between calls, so any thread may use it."""

    def __init__(self, path: Path | str, create: bool = False) -> None:
        self.path = Path(path)
        if not create and not self.path.is_file():
            raise ValueError(f"there is no study called {self.path.name}")
        with self.connect(create) as connection:
            if create and schema.is_blank(connection):
                connection.executescript(schema.SCHEMA)
            schema.check_format(connection, self.path.name)

    @contextmanager
    def connect(self, create: bool = False) -> Iterator[sqlite3.Connection]:
        """One transaction."""
        uri = f"{self.path.absolute().as_uri()}?mode={'rwc' if create else 'rw'}"
        try:
            with closing(sqlite3.connect(uri, _PATIENCE_SECONDS, uri=True)) as connection:
                connection.execute("PRAGMA trusted_schema = OFF")
                with connection:
                    yield connection
        except sqlite3.Error as error:
            raise ValueError(f"{self.path.name} cannot be used as a study: {error}") from None

    def query(self, sql: str, values: Sequence[Any] = ()) -> list[Any]:
        with self.connect() as connection:
            return connection.execute(sql, values).fetchall()

    def add(self, plan: Plan) -> None:
        """Plan the runs that the file lacks. If a label would change its meaning, add nothing."""
        with self.connect() as connection:
            connection.execute("BEGIN IMMEDIATE")
            instances = [_instance_id(connection, instance) for instance in plan.instances]
            algorithms = [_algorithm_id(connection, *item) for item in plan.algorithms.items()]
            connection.executemany(
                "INSERT OR IGNORE INTO runs (seed, instance, algorithm) VALUES (?, ?, ?)",
                ((seed, i, a) for seed in plan.seeds for i in instances for a in algorithms),
            )
            check_size(connection.execute("SELECT count(*) FROM runs").fetchone()[0])

    def jobs(self, plan: Plan | None = None) -> list[Job]:
        """The planned and failed runs, seed by seed, so that a partial study is a balanced one."""
        rows = self.query(
            f"""SELECT problem, n_obj, label, seed, runs.id, {_SETTINGS} FROM {JOINED_RUNS}
            WHERE state != 'done' ORDER BY seed, instance, algorithm"""
        )
        if plan is not None:
            wanted = {(problem_label(each.problem), each.problem.n_obj) for each in plan.instances}
            rows = [row for row in rows if row[:2] in wanted and row[2] in plan.algorithms]
            rows = [row for row in rows if row[3] in plan.seeds]
        return [Job(row[4], _settings(*row[5:])) for row in rows]

    def settings(self, run: int) -> RunSettings:
        rows = self.query(f"SELECT {_SETTINGS} FROM {JOINED_RUNS} WHERE runs.id = ?", [int(run)])
        try:
            return RunSettings.from_dict(_settings(*rows[0]))
        except (TypeError, KeyError, IndexError, AttributeError, json.JSONDecodeError):
            raise ValueError(f"the settings of run {run} are damaged") from None

    def remaining(self) -> list[tuple[RunSettings, int]]:
        """For each algorithm on each instance with runs to do: one of them, and their number."""
        sql = (
            "SELECT min(id), count(*) FROM runs WHERE state != 'done' GROUP BY instance, algorithm"
        )
        return [(self.settings(run), count) for run, count in self.query(sql)]

    def record(self, run: int, outcome: Outcome) -> None:
        columns = {
            "state": "done" if outcome.error is None else "failed",
            "error": outcome.error,
            "version": outcome.version,
            "n_evals": outcome.n_evals,
            "n_points": outcome.n_points,
            "seconds": outcome.seconds,
            **{name: outcome.scores.get(name) for name in SCORES},
        }
        assignments = ", ".join(f"{name} = ?" for name in columns)
        with self.connect() as connection:
            changed = connection.execute(
                f"UPDATE runs SET {assignments} WHERE id = ? AND state != 'done'",
                [*columns.values(), run],
            )
            if changed.rowcount == 0:  # another command on the same file came first
                return
            connection.executemany(
                "INSERT INTO curves VALUES (?, ?, ?, ?, ?, ?)",
                [(run, at, *map(scores.get, SCORES)) for at, scores in outcome.curve.items()],
            )
            connection.executemany(
                "INSERT INTO populations VALUES (?, ?, ?)",
                [(run, at, F.astype("<f8").tobytes()) for at, F in outcome.populations.items()],
            )

    def progress(self) -> Progress:
        counts = dict(self.query("SELECT state, count(*) FROM runs GROUP BY state"))
        return Progress(*(counts.get(state, 0) for state in Progress._fields))

    def to_bytes(self) -> bytes:
        """A consistent copy of the file, even while runs are being added."""
        with self.connect() as connection:
            return connection.serialize()


_SETTINGS = "spec, name, parameters, max_evals, pop_size, seed"


def _settings(
    spec: str, name: str, parameters: str, max_evals: int, pop_size: int, seed: int
) -> dict[str, Any]:
    return {
        "problem": json.loads(spec),
        "algorithm": name,
        "parameters": json.loads(parameters),
        "max_evals": max_evals,
        "pop_size": pop_size,
        "seed": seed,
    }


def _instance_id(connection: sqlite3.Connection, instance: Instance) -> int:
    problem = instance.problem
    key, spec = (problem_label(problem), problem.n_obj), json.dumps(problem.spec, sort_keys=True)
    connection.execute(
        "INSERT OR IGNORE INTO instances VALUES (NULL, ?, ?, ?, ?, ?)",
        (*key, spec, instance.max_evals, instance.pop_size),
    )
    id_, *stored = connection.execute(
        "SELECT id, spec, max_evals, pop_size FROM instances WHERE problem = ? AND n_obj = ?", key
    ).fetchone()
    names = ("the definition", "the budget", "N")
    _refuse_mixing(
        f"{key[0]} at M = {problem.n_obj}",
        dict(zip(names, stored, strict=True)),
        dict(zip(names, (spec, instance.max_evals, instance.pop_size), strict=True)),
    )
    return id_


def _algorithm_id(connection: sqlite3.Connection, label: str, algorithm: Algorithm) -> int:
    connection.execute(
        "INSERT OR IGNORE INTO algorithms VALUES (NULL, ?, ?, ?)",
        (label, algorithm.name, json.dumps(algorithm.values())),
    )
    id_, name, parameters = connection.execute(
        "SELECT id, name, parameters FROM algorithms WHERE label = ?", [label]
    ).fetchone()
    # A parameter that was declared after the file was made stood at its default.
    stored = {**type(algorithm)().values(), **json.loads(parameters), "the algorithm": name}
    _refuse_mixing(label, stored, {"the algorithm": algorithm.name, **algorithm.values()})
    return id_


def _refuse_mixing(label: str, stored: dict[str, Any], asked: dict[str, Any]) -> None:
    for name, value in asked.items():
        if stored[name] != value:
            raise ValueError(
                f"this study has {label} with {name} = {stored[name]}, not {value}. Runs whose "
                "settings differ cannot share a label: use the same settings, or a new study."
            )
