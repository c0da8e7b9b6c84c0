"""The format of a study file, which docs/studies.md describes.

A file only ever gains tables and columns. So an older one is read as it is, with NULL for what it
lacks, and the first transaction that writes to it brings it up to date, whole or not at all.
"""

import sqlite3
from collections.abc import Iterable

from moiff.indicators import INDICATORS, RULERS

FORMAT_VERSION = 2
APPLICATION_ID = int.from_bytes(b"MOIF")
SCORES = tuple(f"{name}_{ruler}" for ruler in RULERS for name in INDICATORS)

JOINED_RUNS = """runs JOIN instances ON instances.id = runs.instance
    JOIN algorithms ON algorithms.id = runs.algorithm"""

TABLES = {
    "instances": """(
    id INTEGER PRIMARY KEY,
    problem TEXT NOT NULL,
    n_obj INTEGER NOT NULL,
    spec TEXT NOT NULL,
    max_evals INTEGER NOT NULL,
    pop_size INTEGER NOT NULL,
    UNIQUE (problem, n_obj)
)""",
    "algorithms": """(
    id INTEGER PRIMARY KEY,
    label TEXT NOT NULL UNIQUE,
    name TEXT NOT NULL,
    parameters TEXT NOT NULL
)""",
    "runs": """(
    id INTEGER PRIMARY KEY,
    instance INTEGER NOT NULL REFERENCES instances,
    algorithm INTEGER NOT NULL REFERENCES algorithms,
    seed INTEGER NOT NULL,
    state TEXT NOT NULL DEFAULT 'planned' CHECK (state IN ('planned', 'done', 'failed')),
    error TEXT,
    version TEXT,
    n_evals INTEGER,
    n_points INTEGER,
    seconds REAL,
    UNIQUE (seed, instance, algorithm)
)""",
    "curves": """(
    run INTEGER NOT NULL REFERENCES runs,
    n_evals INTEGER NOT NULL,
    PRIMARY KEY (run, n_evals)
) WITHOUT ROWID""",
    "populations": """(
    run INTEGER NOT NULL REFERENCES runs,
    n_evals INTEGER NOT NULL,
    objectives BLOB NOT NULL,
    PRIMARY KEY (run, n_evals)
)""",
    "descriptions": """(
    name TEXT PRIMARY KEY,
    content TEXT NOT NULL
)""",
}
# A file may lack any of these. It may also hold the scores of indicators that are not ours.
OPTIONAL_COLUMNS = {
    "instances": {"options": "TEXT"},
    "runs": {**dict.fromkeys(SCORES, "REAL"), "modes": "BLOB"},
    "curves": dict.fromkeys(SCORES, "REAL"),
}


def bring_up_to_date(connection: sqlite3.Connection) -> None:
    """Add what a blank or an older file lacks, within the caller's transaction."""
    for table, definition in TABLES.items():
        connection.execute(f"CREATE TABLE IF NOT EXISTS {table} {definition}")
        present = columns_of(connection, table)
        for column, kind in OPTIONAL_COLUMNS.get(table, {}).items():
            if column not in present:
                connection.execute(f"ALTER TABLE {table} ADD COLUMN {column} {kind}")
    if _pragma(connection, "user_version") < FORMAT_VERSION:
        connection.execute(f"PRAGMA application_id = {APPLICATION_ID}")
        connection.execute(f"PRAGMA user_version = {FORMAT_VERSION}")


def columns_of(connection: sqlite3.Connection, table: str) -> dict[str, str]:
    """Their types by name. A table that the file lacks has none."""
    return {row[1]: row[2] for row in connection.execute(f"PRAGMA table_info({table})")}


def or_null(connection: sqlite3.Connection, table: str, columns: Iterable[str]) -> str:
    """The list for a SELECT of optional columns."""
    present = columns_of(connection, table)
    return ", ".join(column if column in present else "NULL" for column in columns)


def is_blank(connection: sqlite3.Connection) -> bool:
    return connection.execute("SELECT count(*) FROM sqlite_master").fetchone()[0] == 0


def check_format(connection: sqlite3.Connection, name: str) -> None:
    if _pragma(connection, "application_id") != APPLICATION_ID:
        raise ValueError(f"{name} is not a MOIFF study")
    version = _pragma(connection, "user_version")
    if version > FORMAT_VERSION:
        raise ValueError(
            f"{name} has study format {version}, and this version of moiff reads up to "
            f"{FORMAT_VERSION}. Upgrade moiff to open it."
        )


def _pragma(connection: sqlite3.Connection, name: str) -> int:
    return connection.execute(f"PRAGMA {name}").fetchone()[0]
