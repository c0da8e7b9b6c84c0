"""`moiff score`: the IGD and HV of objective values in a file."""

import json
from pathlib import Path
from typing import Annotated, Any

import typer

from moiff import checks, limits, text_files
from moiff.arrays import Floats
from moiff.cli.run import errors, find_problem, score_lines
from moiff.decomposition.dominance import non_dominated
from moiff.files.front_file import count_objectives, read_front
from moiff.indicators import RULERS, Ruler, get_ruler
from moiff.problems import PROBLEMS, Problem
from moiff.version import __version__


def command(
    file: Annotated[Path, typer.Argument(help="A row for each solution: CSV, text or xlsx.")],
    problem: Annotated[str, typer.Option(help="A problem's name, or its .toml file.")],
    n_obj: Annotated[
        int | None, typer.Option("-m", "--objectives", help="M; by default, the file's columns.")
    ] = None,
    ruler: Annotated[str, typer.Option(help=" or ".join(RULERS))] = "dense",
    pop_size: Annotated[int | None, typer.Option(help="N, for the targets ruler.")] = None,
    reference: Annotated[
        Path | None, typer.Option(help="A file with a reference front, which replaces the ruler.")
    ] = None,
    as_json: Annotated[bool, typer.Option("--json", help="Print one JSON object.")] = False,
) -> None:
    """Score a set of objective values from any tool, and print its IGD and HV."""
    ruler = checks.one_of("ruler", ruler, RULERS)
    entry = PROBLEMS.get(problem.strip().lower())
    if n_obj is None and entry and entry.n_obj is None:
        n_obj = _count(file)
    chosen = find_problem(problem, n_obj)
    F = _read(file, chosen)
    if reference is not None:
        measure = Ruler.from_union([_read(reference, chosen)], chosen.maximize)
    elif chosen.has_front:
        measure = get_ruler(chosen, ruler, pop_size)
    else:
        raise ValueError(f"{chosen.title} has no known front, so give one with --reference FILE")
    hv, hv_error = measure.hv_with_error(F)
    summary: dict[str, Any] = {
        "problem": chosen.name,
        "n_obj": chosen.n_obj,
        "n_rows": len(F),
        "n_points": len(non_dominated(F * chosen.signs)),
        "ruler": "reference" if reference else measure.name,
        "igd": measure.igd(F),
        "hv": hv,
        "hv_error": hv_error,
        "version": __version__,
    }
    heading = "{n_points} non-dominated points in {n_rows} rows, on {problem}, M = {n_obj}"
    text = "\n".join([heading.format(**summary), *score_lines(summary)])
    print(json.dumps(summary) if as_json else text)
    if reference is None and chosen.front_note:
        errors.print(chosen.front_note)


def _count(file: Path) -> int:
    try:
        return count_objectives(text_files.read_bytes(file, limits.MAX_FRONT_BYTES))
    except ValueError as error:
        raise ValueError(f"{file}: {error}") from None


def _read(file: Path, problem: Problem) -> Floats:
    try:
        front = read_front(
            text_files.read_bytes(file, limits.MAX_FRONT_BYTES), problem.objective_names
        )
    except ValueError as error:
        raise ValueError(f"{file}: {error}") from None
    for remark in front.remarks:
        errors.print(f"{file}: {remark}")
    return front.F
