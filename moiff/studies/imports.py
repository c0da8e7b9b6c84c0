"""Fronts from another tool, as one more column of a study. Each front is a run."""

from collections import Counter
from collections.abc import Generator, Iterable, Sequence

from moiff.files.fronts import read_fronts
from moiff.studies import labels
from moiff.studies.measure import Outcome, scores_of_set
from moiff.studies.names import imported_label, instance_title
from moiff.studies.outcomes import as_blob, write_outcome
from moiff.studies.plan import Instance, check_size
from moiff.studies.store import Study, check_count

LONGEST_NAME = 60
_UNKNOWN_EVALS = 0  # stands for them in `populations`, whose key needs a number


def importing_files(
    study: Study, name: str, problem: str, n_obj: int, files: Iterable[tuple[str, bytes]]
) -> Generator[None, None, tuple[str, list[str]]]:
    """Add the runs in these named files. Return what was done, and the reader's remarks."""
    label, instance = _checked_label(name), study.instance(problem, n_obj)
    outcomes: list[Outcome] = []
    sources: dict[str, list[str]] = {}  # by remark, which many files may share
    for file, data in files:
        try:
            found = read_fronts(data, instance.problem)
        except ValueError as error:
            raise ValueError(f"{file}: {error}") from None
        for F in found.runs:
            scores = scores_of_set(F, instance) if instance.problem.has_front else {}
            sets = {_UNKNOWN_EVALS: F}
            outcomes.append(Outcome(version=None, n_points=len(F), scores=scores, populations=sets))
            check_size(len(outcomes))
            yield
        for remark in found.remarks:
            sources.setdefault(remark, []).append(file)
    added = _add_new(study, label, instance, outcomes)
    known = f"; {len(outcomes) - added:,} were there already" if added < len(outcomes) else ""
    return (
        f"{label} has {added:,} more run{'s' * (added != 1)} on "
        f"{instance_title(problem, n_obj)}{known}.",
        [f"{', '.join(names)}: {remark}" for remark, names in sources.items()],
    )


def _add_new(study: Study, label: str, instance: Instance, outcomes: Sequence[Outcome]) -> int:
    """Add those that this column lacks on this instance, all or none. Return how many."""
    with study.writing() as connection:
        column, *_ = labels.column_row(connection, label, "imported", {})
        cell = (labels.instance_id(connection, instance), column)
        sql = """SELECT objectives FROM runs JOIN populations ON run = id
            WHERE instance = ? AND algorithm = ?"""
        present = Counter(blob for (blob,) in connection.execute(sql, cell))
        n_before = n_runs = present.total()
        for outcome in outcomes:
            blob = as_blob(outcome.populations[_UNKNOWN_EVALS])
            present[blob] -= 1
            if present[blob] < 0:
                n_runs += 1
                sql = "INSERT INTO runs (seed, instance, algorithm) VALUES (?, ?, ?)"
                run = connection.execute(sql, (n_runs, *cell)).lastrowid
                assert run is not None
                write_outcome(connection, run, outcome)
        check_count(connection)
    return n_runs - n_before


def remove_import(study: Study, name: str) -> int:
    """Take an imported column out again, on every instance. Return how many runs it had."""
    label = _checked_label(name)
    with study.writing() as connection:
        found = connection.execute("SELECT id FROM algorithms WHERE label = ?", [label]).fetchone()
        if found is None:
            raise ValueError(f"{study.path.name} has no column called {label}")
        sql = "DELETE FROM populations WHERE run IN (SELECT id FROM runs WHERE algorithm = ?)"
        connection.execute(sql, found)
        n_runs = connection.execute("DELETE FROM runs WHERE algorithm = ?", found).rowcount
        connection.execute("DELETE FROM algorithms WHERE id = ?", found)
    return n_runs


def _checked_label(name: str) -> str:
    name = " ".join(name.split())
    if not (0 < len(name) <= LONGEST_NAME and name.isprintable()):
        raise ValueError(f"the column needs a name of 1 to {LONGEST_NAME} printable characters")
    return imported_label(name)
