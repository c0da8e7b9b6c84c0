"""A run's outcome as rows of a study file, and back."""

import sqlite3
from collections.abc import Iterable, Iterator, Sequence

import numpy as np

from moiff.arrays import Floats
from moiff.studies.measure import Outcome
from moiff.studies.schema import JOINED_RUNS, SCORES, or_null


def write_outcome(connection: sqlite3.Connection, run: int, outcome: Outcome) -> None:
    columns = {
        "state": "done" if outcome.error is None else "failed",
        "error": outcome.error,
        "version": outcome.version,
        "n_evals": outcome.n_evals,
        "n_points": outcome.n_points,
        "seconds": outcome.seconds,
        "modes": None if outcome.modes is None else as_blob(outcome.modes),
        **{name: outcome.scores.get(name) for name in SCORES},
    }
    assignments = ", ".join(f"{name} = ?" for name in columns)
    changed = connection.execute(
        f"UPDATE runs SET {assignments} WHERE id = ? AND state != 'done'", [*columns.values(), run]
    )
    if changed.rowcount == 0:  # another command on the same file came first
        return
    names, places = ", ".join(SCORES), ", ".join("?" * len(SCORES))
    connection.executemany(
        f"INSERT INTO curves (run, n_evals, {names}) VALUES (?, ?, {places})",
        [(run, at, *map(scores.get, SCORES)) for at, scores in outcome.curve.items()],
    )
    connection.executemany(
        "INSERT INTO populations VALUES (?, ?, ?)",
        [(run, at, as_blob(F)) for at, F in outcome.populations.items()],
    )


def stored_outcomes(
    connection: sqlite3.Connection, runs: Iterable[int]
) -> Iterator[tuple[int, Outcome]]:
    final_sql = f"""SELECT n_obj, error, version, n_evals, n_points, seconds,
        {or_null(connection, "runs", ["modes", *SCORES])}
        FROM {JOINED_RUNS} WHERE runs.id = ? AND state != 'planned'"""
    curve_sql = f"""SELECT n_evals, {or_null(connection, "curves", SCORES)}
        FROM curves WHERE run = ? ORDER BY n_evals"""
    sets_sql = "SELECT n_evals, objectives FROM populations WHERE run = ? ORDER BY n_evals"
    for run in map(int, runs):
        for n_obj, *row in connection.execute(final_sql, [run]).fetchall():
            error, version, n_evals, n_points, seconds, modes, *scores = row
            outcome = Outcome(error, version, n_evals, n_points, seconds, _by_name(scores))
            for at, *scores in connection.execute(curve_sql, [run]):
                outcome.curve[at] = _by_name(scores)
            for at, blob in connection.execute(sets_sql, [run]):
                outcome.populations[at] = as_matrix(blob, n_obj)
            outcome.modes = None if modes is None else np.frombuffer(modes, "<f8")
            yield run, outcome


def as_blob(values: Floats) -> bytes:
    return values.astype("<f8").tobytes()


def as_matrix(blob: bytes, n_obj: int) -> Floats:
    return np.frombuffer(blob, "<f8").reshape(-1, n_obj)


def _by_name(scores: Sequence[float | None]) -> dict[str, float]:
    return {name: value for name, value in zip(SCORES, scores, strict=True) if value is not None}
