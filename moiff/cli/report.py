"""`moiff report`: the tables of a study."""

import sys
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from moiff import checks
from moiff.cli.run import errors
from moiff.indicators import INDICATORS, RULERS
from moiff.studies.integrity import check_whole
from moiff.studies.names import MEASURES, algorithm_title
from moiff.studies.plan import split_list
from moiff.studies.store import Study

if TYPE_CHECKING:
    import pandas as pd


def command(
    file: Annotated[Path, typer.Argument(help="A study's file.")],
    ending: Annotated[
        str | None, typer.Option("--format", help="md, csv, tex or xlsx; by default as --out ends.")
    ] = None,
    raw: Annotated[bool, typer.Option("--raw", help="CSV with a row a run.")] = False,
    out: Annotated[Path | None, typer.Option(help="Write this file instead of printing.")] = None,
    measures: Annotated[str, typer.Option(help=f"A table each: {', '.join(MEASURES)}.")] = "igd,hv",
    ruler: Annotated[str, typer.Option(help=" or ".join(RULERS))] = "dense",
    statistic: Annotated[str, typer.Option(help="mean (with sd) or median (with IQR).")] = "mean",
    reference: Annotated[
        str | None, typer.Option(help="The algorithm to test against; the first by default.")
    ] = None,
    holm: Annotated[bool, typer.Option("--holm", help="Correct each row's tests.")] = False,
) -> None:
    """Print a study's tables, with rank-sum tests, or with --raw its runs."""
    from moiff.studies import exports, results, tables  # pandas is slow to import

    implied = out.suffix[1:].lower() if out else ""
    ending = ending or (implied if implied in exports.FORMATS else "md")
    ending = checks.one_of("format", ending, exports.FORMATS)
    if ending == "xlsx" and out is None and sys.stdout.isatty():
        raise ValueError("xlsx cannot be shown in a terminal, so name a file with --out")
    study = Study(file)
    check_whole(study)
    if out is not None and out.exists() and out.samefile(file):
        raise ValueError("--out names the study itself")
    names = [checks.one_of("measure", name, MEASURES) for name in split_list(measures) or [""]]
    lists_runs = raw or ending == "xlsx"
    runs = results.read_runs(study, ruler, [n for n in INDICATORS if lists_runs or n in names])
    if raw:
        data = exports.FORMATS[ending]([], runs) if ending == "xlsx" else exports.runs_csv(runs)
    else:
        made = [tables.score_table(runs, name, statistic, reference, holm) for name in names]
        data = exports.FORMATS[ending](made, runs)
        if ending == "md":
            data += "".join(_ranks(runs, name, statistic.lower()) for name in names).encode()

    if out is None:
        sys.stdout.buffer.write(data)
    else:
        out.write_bytes(data)
    if planned := study.progress().planned:
        errors.print(f"{planned:,} runs are still to do: moiff study {file}")


def _ranks(runs: "pd.DataFrame", measure: str, centre: str) -> str:
    from moiff.studies.statistics import mean_ranks

    found = mean_ranks(runs, measure, centre)
    if found is None:
        return ""
    ranks = [f"{algorithm_title(name)} {rank:.2f}" for name, rank in found.ranks.items()]
    return (
        f"\nMean ranks by {MEASURES[measure].title} on {found.n_instances} instances: "
        f"{', '.join(ranks)}. Friedman's p = {found.p:.2g}; "
        f"critical difference {found.critical_difference:.2f}.\n"
    )
