"""The small finished study on which Compare opens. docs/studies.md gives its command."""

from pathlib import Path

from moiff.studies.store import Study

EXAMPLE_FILE = Path(__file__).with_name("example.db")
EXAMPLE_PROBLEMS = ("dtlz1", "dtlz2", "wfg4")
EXAMPLE_RUNS = 10


def example_study() -> Study:
    """Only to be read. Whoever would change it gets a copy."""
    return Study(EXAMPLE_FILE)
