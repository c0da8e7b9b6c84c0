"""A transaction on an SQLite file that others may be using, with errors that name their cause."""

import os
import sqlite3
import time
from collections.abc import Iterator
from contextlib import closing, contextmanager
from pathlib import Path, PurePath
from urllib.parse import quote

_PATIENCE_SECONDS = 60  # for another reader or writer of the same file
# SQLite does not hear Ctrl+C while it waits for a lock, so it waits only this long at a time.
_LONGEST_WAIT_SECONDS = 0.1
_CUT_SHORT = "the file is shorter than its pages, as after a copy or download that broke off"


@contextmanager
def transaction(
    path: Path, write: bool = False, create: bool = False
) -> Iterator[sqlite3.Connection]:
    """It holds its lock from the start, and commits only if the block ends without an error."""
    uri = f"{file_uri(path.absolute())}?mode={'rwc' if create else 'rw'}"
    try:
        connection = sqlite3.connect(uri, _LONGEST_WAIT_SECONDS, isolation_level=None, uri=True)
        with closing(connection):
            _patiently(connection, "PRAGMA trusted_schema = OFF")
            _patiently(connection, "BEGIN IMMEDIATE" if write else "BEGIN")
            _patiently(connection, "SELECT count(*) FROM sqlite_master")
            _check_length(connection, path)
            yield connection
            _patiently(connection, "COMMIT")
    except sqlite3.Error as error:
        raise ValueError(f"{path.name} cannot be used as a study: {_cause(error)}") from None


def file_uri(path: PurePath) -> str:
    r"""`as_uri` makes a host of the server in \\server\share, and SQLite refuses any host."""
    written = path.as_posix()
    return "file://" + quote(os.fsencode(written if written[0] == "/" else f"/{written}"), "/:")


def _patiently(connection: sqlite3.Connection, sql: str) -> None:
    deadline = time.monotonic() + _PATIENCE_SECONDS
    while True:
        try:
            connection.execute(sql).fetchall()
            return
        except sqlite3.OperationalError as error:
            if _code(error) != sqlite3.SQLITE_BUSY or time.monotonic() > deadline:
                raise


def _check_length(connection: sqlite3.Connection, path: Path) -> None:
    """SQLite notices a missing page, but takes the missing end of one for zeros."""
    [(page_size,)] = connection.execute("PRAGMA page_size")
    [(n_pages,)] = connection.execute("PRAGMA page_count")
    size = path.stat().st_size
    if size % page_size and size < n_pages * page_size:
        raise sqlite3.DatabaseError(_CUT_SHORT)


def _cause(error: sqlite3.Error) -> str:
    if "STRICT" in str(error) and sqlite3.sqlite_version_info < (3, 37):
        return (
            "it was begun in study format 1, which needs SQLite 3.37 or later, and this Python "
            f"has SQLite {sqlite3.sqlite_version}. New studies work here"
        )
    return {
        sqlite3.SQLITE_CORRUPT: f"it is damaged, or {_CUT_SHORT}",
        sqlite3.SQLITE_BUSY: f"another program has kept it locked for {_PATIENCE_SECONDS} s",
        sqlite3.SQLITE_READONLY: "it is read-only, so work on a copy",
    }.get(_code(error), str(error))


def _code(error: sqlite3.Error) -> int:
    return getattr(error, "sqlite_errorcode", 0) & 0xFF  # without the extended part
