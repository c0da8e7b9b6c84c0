"""A study is one SQLite file. Each run is committed as it ends, so a kill loses no finished run."""

import json
import sqlite3
import tempfile
from collections.abc import Iterable, Iterator, Sequence
from contextlib import closing, contextmanager
from pathlib import Path
from typing import Any, NamedTuple

from moiff.runs.settings import RunSettings
from moiff.studies import labels, schema
from moiff.studies.database import transaction
from moiff.studies.measure import Outcome
from moiff.studies.outcomes import stored_outcomes, write_outcome
from moiff.studies.plan import Instance, Plan, check_size, label_of
from moiff.studies.schema import JOINED_RUNS

_PLAN_RUN = "INSERT OR IGNORE INTO runs (seed, instance, algorithm) VALUES (?, ?, ?)"


class PlannedRun(NamedTuple):
    run: int  # its id in the file
    settings: dict[str, Any]  # as from RunSettings.to_dict


class RunCounts(NamedTuple):
    done: int
    failed: int
    planned: int

    @property
    def total(self) -> int:
        return self.done + self.failed + self.planned


class Study:
    """It holds no connection between calls, so any thread or process may use it."""

    def __init__(self, path: Path | str, create: bool = False) -> None:
        self.path = Path(path)
        if not create and not self.path.is_file():
            raise ValueError(f"there is no study called {self.path.name}")
        with transaction(self.path, write=create, create=create) as connection:
            if create and schema.is_blank(connection):
                schema.bring_up_to_date(connection)
            schema.check_format(connection, self.path.name)

    @contextmanager
    def reading(self) -> Iterator[sqlite3.Connection]:
        """One transaction, in which the file may be of an older format."""
        with transaction(self.path) as connection:
            try:
                yield connection
            except (TypeError, KeyError, IndexError, AttributeError, json.JSONDecodeError):
                raise ValueError(f"the settings in {self.path.name} are damaged") from None

    @contextmanager
    def writing(self) -> Iterator[sqlite3.Connection]:
        """One transaction, on the present format."""
        with transaction(self.path, write=True) as connection:
            schema.bring_up_to_date(connection)
            yield connection

    def check_writable(self) -> None:
        """Before any run is computed whose outcome could not be kept."""
        with self.writing() as connection:
            connection.execute(f"PRAGMA user_version = {schema.FORMAT_VERSION}")

    def query(self, sql: str, values: Sequence[Any] = ()) -> list[Any]:
        with self.reading() as connection:
            return connection.execute(sql, values).fetchall()

    def add(self, plan: Plan) -> list[str]:
        """Plan the runs that the file lacks, and return remarks for the user.

        If a label would change its meaning, add nothing.
        """
        with self.writing() as connection:
            instances = [labels.instance_id(connection, each) for each in plan.instances]
            begun = {n: labels.as_begun(connection, n, a) for n, a in plan.algorithms.items()}
            columns = [labels.algorithm_id(connection, *item) for item in begun.items()]
            keys = ((seed, i, c) for seed in plan.seeds for i in instances for c in columns)
            connection.executemany(_PLAN_RUN, keys)
            check_count(connection)
        return [
            f"{label} goes on as this study began it, which is now called {label_of(algorithm)}."
            for label, algorithm in begun.items()
            if algorithm != plan.algorithms[label]
        ]

    def add_runs(self, runs: Iterable[RunSettings]) -> list[int]:
        """Plan single runs, as a search does. Return their ids, whether they are new or not."""
        ids = []
        with self.writing() as connection:
            for run in runs:
                instance = labels.instance_id(connection, Instance.of(run))
                column = labels.algorithm_id(connection, label_of(run.algorithm), run.algorithm)
                connection.execute(_PLAN_RUN, (run.seed, instance, column))
                sql = "SELECT id FROM runs WHERE seed = ? AND instance = ? AND algorithm = ?"
                ids += connection.execute(sql, (run.seed, instance, column)).fetchone()
            check_count(connection)
        return ids

    def unfinished(self, plan: Plan | None = None) -> list[PlannedRun]:
        """The planned and failed runs, seed by seed, so that a partial study is a balanced one."""
        with self.reading() as connection:
            found = list(_planned_runs(connection, "state != 'done'"))
            if plan is None:
                return [run for run, *_ in found]
            problems = [instance.problem for instance in plan.instances]
            wanted = {(labels.label_in_file(connection, each), each.n_obj) for each in problems}
        return [
            run
            for run, instance, label, seed in found
            if instance in wanted and label in plan.algorithms and seed in plan.seeds
        ]

    def settings(self, run: int) -> RunSettings:
        with self.reading() as connection:
            [(planned, *_)] = _planned_runs(connection, f"runs.id = {int(run)}")
            return RunSettings.from_dict(planned.settings)

    def instance(self, problem: str, n_obj: int) -> Instance:
        with self.reading() as connection:
            sql = "SELECT id FROM instances WHERE problem = ? AND n_obj = ?"
            id_ = connection.execute(sql, (problem, int(n_obj))).fetchone()[0]
            return Instance.from_dict(labels.read_instance_data(connection)[id_])

    def remaining(self) -> list[tuple[RunSettings, int]]:
        """For each algorithm on each instance with runs to do: one of them, and their number."""
        sql = (
            "SELECT min(id), count(*) FROM runs WHERE state != 'done' GROUP BY instance, algorithm"
        )
        return [(self.settings(run), count) for run, count in self.query(sql)]

    def record(self, run: int, outcome: Outcome) -> None:
        with self.writing() as connection:
            write_outcome(connection, run, outcome)

    def outcomes(self, runs: Iterable[int]) -> dict[int, Outcome]:
        """What was recorded of these runs. One that is only planned is left out."""
        with self.reading() as connection:
            return dict(stored_outcomes(connection, runs))

    def progress(self) -> RunCounts:
        counts = dict(self.query("SELECT state, count(*) FROM runs GROUP BY state"))
        return RunCounts(*(counts.get(state, 0) for state in RunCounts._fields))

    def describe(self, name: str, content: Any) -> None:
        """Keep plain data under a name, such as what a tuning searches."""
        with self.writing() as connection:
            sql = "INSERT OR REPLACE INTO descriptions VALUES (?, ?)"
            connection.execute(sql, (name, json.dumps(content)))

    def description(self, name: str) -> Any:
        """What `describe` has kept, or None."""
        with self.reading() as connection:
            sql = "SELECT content FROM descriptions WHERE name = ?"
            has_table = schema.columns_of(connection, "descriptions")
            row = has_table and connection.execute(sql, [name]).fetchone()
            return json.loads(row[0]) if row else None

    def to_bytes(self) -> bytes:
        """A consistent copy of the file, even while runs are being added."""
        # Through a file, because an older SQLite cannot serialise.
        with tempfile.TemporaryDirectory() as folder, self.reading() as connection:
            copy = Path(folder) / "copy.db"
            with closing(sqlite3.connect(copy)) as target:
                connection.backup(target)
            return copy.read_bytes()


def check_count(connection: sqlite3.Connection) -> None:
    check_size(connection.execute("SELECT count(*) FROM runs").fetchone()[0])


def _planned_runs(
    connection: sqlite3.Connection, condition: str
) -> Iterator[tuple[PlannedRun, tuple[str, int], str, int]]:
    """Each with its instance, its algorithm's label and its seed."""
    instances = labels.read_instance_data(connection)
    for run, instance, problem, n_obj, label, name, parameters, seed in connection.execute(
        f"""SELECT runs.id, instance, problem, n_obj, label, name, parameters, seed
        FROM {JOINED_RUNS} WHERE {condition} ORDER BY seed, instance, algorithm"""
    ):
        own = {"algorithm": name, "parameters": json.loads(parameters), "seed": seed}
        yield PlannedRun(run, instances[instance] | own), (problem, n_obj), label, seed
