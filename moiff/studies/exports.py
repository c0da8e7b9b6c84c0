"""A study's tables as a file, by the file's ending."""

from collections.abc import Callable, Generator, Mapping, Sequence

import pandas as pd

from moiff.files.tables import Rows, Table, as_csv, as_latex, as_markdown, as_workbook, rows_of
from moiff.indicators import INDICATORS
from moiff.studies.results import reading_runs
from moiff.studies.store import Study


def runs_csv(runs: pd.DataFrame) -> bytes:
    """A row a run, with no digit lost."""
    return as_csv(rows_of(runs))


def _csv(tables: Sequence[Table], runs: pd.DataFrame | None) -> bytes:
    """One below the other, with an empty row between. Without tables, the runs."""
    if not tables and runs is not None:
        return runs_csv(runs)
    return as_csv([row for table in tables for row in [[], *table.printed()]][1:])


def _workbook(tables: Sequence[Table], runs: pd.DataFrame | None) -> bytes:
    """For each table a sheet as printed and a sheet of its numbers; then the runs, if given."""
    sheets: dict[str, Rows] = {}
    for table in tables:
        sheets |= {table.title: table.printed(), f"{table.title}, numbers": rows_of(table.numbers)}
    return as_workbook(sheets if runs is None else sheets | {"Runs": rows_of(runs)})


FORMATS: Mapping[str, Callable[[Sequence[Table], pd.DataFrame | None], bytes]] = {
    "md": lambda tables, _: "\n".join(map(as_markdown, tables)).encode(),
    "csv": _csv,
    "tex": lambda tables, _: as_latex(tables).encode(),
    "xlsx": _workbook,
}


def table_file(ending: str, table: Table) -> bytes:
    return FORMATS[ending]([table], None)


def study_file(
    ending: str, tables: Sequence[Table], study: Study, ruler: str
) -> Generator[None, None, bytes]:
    """For a worker: the file, with all scores of all runs if it has room for them."""
    has_room = ending == "xlsx" or not tables
    runs = (yield from reading_runs(study, ruler, INDICATORS)) if has_room else None
    return FORMATS[ending](tables, runs)
