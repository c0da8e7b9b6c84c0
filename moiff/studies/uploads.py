"""A study from a stranger is checked whole before the app reads any of it."""

import sqlite3
from contextlib import closing

from moiff.studies import schema
from moiff.studies.plan import check_size
from moiff.studies.store import JOINED_RUNS, Study

_LAYOUT = "SELECT type, name, sql FROM sqlite_master ORDER BY name"
_MISSHAPEN = f"""SELECT count(*) FROM {JOINED_RUNS} JOIN populations ON run = runs.id
    WHERE length(objectives) % (8 * n_obj) != 0"""


def check_upload(study: Study) -> None:
    """SQLite would run a file's views and triggers, so the layout must be exactly ours."""
    with closing(sqlite3.connect(":memory:")) as blank:
        blank.executescript(schema.SCHEMA)
        if study.query(_LAYOUT) != blank.execute(_LAYOUT).fetchall():
            raise ValueError("The upload has tables, views or triggers that a study does not have.")
    check_size(study.progress().total)
    damaged = (
        study.query("PRAGMA quick_check(1)") != [("ok",)]
        or study.query("PRAGMA foreign_key_check")
        or study.query(_MISSHAPEN) != [(0,)]
    )
    if damaged:
        raise ValueError("The upload is damaged.")
    for kind in ("instance", "algorithm"):
        for run, n_obj in study.query(
            f"SELECT min(runs.id), n_obj FROM {JOINED_RUNS} GROUP BY {kind}"
        ):
            if study.settings(run).problem.n_obj != n_obj:
                raise ValueError("The upload is damaged.")
