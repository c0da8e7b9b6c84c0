"""Whether a study file is whole. One from a stranger is checked before the app reads any of it."""

import re
import sqlite3
from contextlib import closing

from moiff.indicators import RULERS
from moiff.studies import schema
from moiff.studies.names import is_imported
from moiff.studies.schema import JOINED_RUNS
from moiff.studies.store import Study, check_count

_MISSHAPEN = f"""SELECT 1 FROM {JOINED_RUNS} JOIN populations ON run = runs.id
    WHERE length(objectives) % (8 * n_obj) != 0
    UNION ALL SELECT 1 FROM {JOINED_RUNS} JOIN populations ON run = runs.id WHERE n_obj < 2"""
# What the layout of one study may have and another's lack. Format 1 declared its tables STRICT.
_OPTIONAL = re.compile(
    rf",\s*(\w+_({'|'.join(RULERS)}) REAL|options TEXT|modes BLOB)(?=\s*[,)])| STRICT,?"
)


def check_whole(study: Study) -> None:
    """Refuse a file in which SQLite, or our own rules, find damage."""
    with study.reading() as connection:
        faults = ["PRAGMA foreign_key_check", _MISSHAPEN, *_searches_for_wrong_types(connection)]
        if connection.execute("PRAGMA quick_check(1)").fetchall() != [("ok",)] or any(
            connection.execute(sql).fetchone() for sql in faults
        ):
            raise ValueError(f"{study.path.name} is damaged.")


def check_upload(study: Study) -> None:
    """SQLite would run a file's views and triggers, so the layout must be ours."""
    with closing(sqlite3.connect(":memory:")) as blank, study.reading() as connection:
        schema.bring_up_to_date(blank)
        ours, theirs = _layout(blank), _layout(connection)
        if theirs not in (ours, [row for row in ours if row[0] != "descriptions"]):
            raise ValueError("The upload has tables, views or triggers that a study does not have.")
        check_count(connection)
    check_whole(study)
    for problem, n_obj in study.query("SELECT problem, n_obj FROM instances"):
        if study.instance(problem, n_obj).problem.n_obj != n_obj:
            raise ValueError("The upload is damaged.")
    for kind in ("instance", "algorithm"):
        sql = f"SELECT min(runs.id), label FROM {JOINED_RUNS} GROUP BY {kind}"
        for run, label in study.query(sql):
            if not is_imported(label):
                study.settings(run)


def _layout(connection: sqlite3.Connection) -> list[tuple[str, ...]]:
    rows = connection.execute("SELECT tbl_name, type, name, sql FROM sqlite_master ORDER BY name")
    return [(*names, _OPTIONAL.sub("", str(sql))) for *names, sql in rows]


def _searches_for_wrong_types(connection: sqlite3.Connection) -> list[str]:
    """SQLite lets any column hold any type."""
    searches = []
    for table in schema.TABLES:
        columns = schema.columns_of(connection, table).items()
        wrong = [
            f"typeof({name}) NOT IN ('null', '{kind.lower()}')"
            for name, kind in columns
            if name in schema.TABLES[table].split()
            or name in schema.OPTIONAL_COLUMNS.get(table, ())
        ]
        if wrong:
            searches.append(f"SELECT 1 FROM {table} WHERE {' OR '.join(wrong)}")
    return searches
