"""The format of a study file, which docs/studies.md describes."""

import sqlite3

FORMAT_VERSION = 1
APPLICATION_ID = int.from_bytes(b"MOIF")

SCHEMA = f"""
BEGIN IMMEDIATE;
PRAGMA application_id = {APPLICATION_ID};
PRAGMA user_version = {FORMAT_VERSION};
CREATE TABLE IF NOT EXISTS instances (
    id INTEGER PRIMARY KEY,
    problem TEXT NOT NULL,
    n_obj INTEGER NOT NULL,
    spec TEXT NOT NULL,
    max_evals INTEGER NOT NULL,
    pop_size INTEGER NOT NULL,
    UNIQUE (problem, n_obj)
) STRICT;
CREATE TABLE IF NOT EXISTS algorithms (
    id INTEGER PRIMARY KEY,
    label TEXT NOT NULL UNIQUE,
    name TEXT NOT NULL,
    parameters TEXT NOT NULL
) STRICT;
CREATE TABLE IF NOT EXISTS runs (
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
    igd_dense REAL, hv_dense REAL, igd_targets REAL, hv_targets REAL,
    UNIQUE (seed, instance, algorithm)
) STRICT;
CREATE TABLE IF NOT EXISTS curves (
    run INTEGER NOT NULL REFERENCES runs,
    n_evals INTEGER NOT NULL,
    igd_dense REAL, hv_dense REAL, igd_targets REAL, hv_targets REAL,
    PRIMARY KEY (run, n_evals)
) STRICT, WITHOUT ROWID;
CREATE TABLE IF NOT EXISTS populations (
    run INTEGER NOT NULL REFERENCES runs,
    n_evals INTEGER NOT NULL,
    objectives BLOB NOT NULL,
    PRIMARY KEY (run, n_evals)
) STRICT;
COMMIT;
"""


def is_blank(connection: sqlite3.Connection) -> bool:
    return connection.execute("SELECT count(*) FROM sqlite_master").fetchone()[0] == 0


def check_format(connection: sqlite3.Connection, name: str) -> None:
    if connection.execute("PRAGMA application_id").fetchone()[0] != APPLICATION_ID:
        raise ValueError(f"{name} is not a MOIFF study")
    version = connection.execute("PRAGMA user_version").fetchone()[0]
    if version > FORMAT_VERSION:
        raise ValueError(
            f"{name} has study format {version}, and this version of moiff reads up to "
            f"{FORMAT_VERSION}. Upgrade moiff to open it."
        )
