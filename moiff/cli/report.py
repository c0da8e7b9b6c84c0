"""`moiff report`: the tables of a study."""

from pathlib import Path
from typing import Annotated

import typer

from moiff.indicators import RULERS
from moiff.studies.store import Study


def command(
    file: Annotated[Path, typer.Argument(help="A study's file.")],
    raw: Annotated[bool, typer.Option("--raw", help="Print CSV with a row a run.")] = False,
    ruler: Annotated[str, typer.Option(help=" or ".join(RULERS))] = "dense",
) -> None:
    """Print a study's results."""
    from moiff.studies.results import read_runs  # pandas is slow to import

    runs = read_runs(Study(file), ruler)
    if raw:
        print(runs.to_csv(index=False, lineterminator="\n"), end="")
    else:
        print(runs.groupby(["problem", "n_obj", "algorithm"], sort=False)[["igd", "hv"]].mean())
