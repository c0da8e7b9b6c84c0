"""`moiff score`: the indicators of objective values in a file."""

import json
from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import Annotated, Any, TypeVar

import typer

from moiff import checks, limits, text_files
from moiff.arrays import Floats
from moiff.cli.options import FocusOption, ReachOption, WeightsOption, weight_setting
from moiff.cli.run import errors, find_problem, score_fields, score_lines
from moiff.decomposition.dominance import non_dominated
from moiff.files.fronts import Fronts, count_objectives, read_fronts
from moiff.files.scored_fronts import reference_ruler
from moiff.indicators import INDICATORS, RULERS, Ruler, get_ruler
from moiff.problems import PROBLEMS, Problem, get_problem
from moiff.version import __version__

Content = TypeVar("Content")


def command(
    file: Annotated[
        Path, typer.Argument(help="A row for each solution: CSV, text, xlsx, .npy or .mat.")
    ],
    problem: Annotated[str, typer.Option(help="A problem's name, or its .toml file.")],
    n_obj: Annotated[
        int | None, typer.Option("-m", "--objectives", help="M; by default, as the file shows.")
    ] = None,
    ruler: Annotated[str, typer.Option(help=" or ".join(RULERS))] = "dense",
    pop_size: Annotated[int | None, typer.Option(help="N, for the targets ruler.")] = None,
    weights: WeightsOption = "lattice",
    focus: FocusOption = None,
    reach: ReachOption = None,
    reference: Annotated[
        Path | None, typer.Option(help="A file with a reference front, which replaces the ruler.")
    ] = None,
    as_json: Annotated[bool, typer.Option("--json", help="Print one JSON object.")] = False,
) -> None:
    """Score objective values from any tool: all rows together, and each set if there are more."""
    ruler = checks.one_of("ruler", ruler, RULERS)
    entry = PROBLEMS.get(problem.strip().lower())
    if n_obj is None and entry and entry.n_obj is None:
        n_obj = _read(file, partial(count_objectives, problem_of=partial(get_problem, entry.name)))
    chosen = find_problem(problem, n_obj)
    fronts = _read(file, partial(read_fronts, problem=chosen))
    _print_remarks(file, fronts)
    if reference is not None:
        measure = _reference_in(reference, chosen)
    elif chosen.has_front:
        vectors = weight_setting(chosen.n_obj, weights, focus, reach)
        measure = get_ruler(chosen, ruler, pop_size, vectors)
    else:
        raise ValueError(f"{chosen.title} has no known front, so give one with --reference FILE")

    def scored(F: Floats) -> dict[str, Any]:
        n_points = len(non_dominated(F * chosen.signs)) if len(F) else 0
        return {"n_rows": len(F), "n_points": n_points, **score_fields(measure, F)}

    summary = {"problem": chosen.name, "n_obj": chosen.n_obj, **scored(fronts.F)}
    summary |= {"ruler": "reference" if reference else measure.name, "version": __version__}
    if len(fronts.sets) > 1:
        pairs = zip(fronts.labels, fronts.sets, strict=True)
        summary["sets"] = [{"label": label, **scored(F)} for label, F in pairs]
    print(json.dumps(summary) if as_json else _as_text(summary))
    if reference is None and chosen.front_note:
        errors.print(chosen.front_note)


def _read(file: Path, reader: Callable[[bytes], Content]) -> Content:
    try:
        return reader(text_files.read_bytes(file, limits.MAX_FRONT_BYTES))
    except ValueError as error:
        raise ValueError(f"{file}: {error}") from None


def _reference_in(file: Path, problem: Problem) -> Ruler:
    fronts = _read(file, partial(read_fronts, problem=problem))
    if len(fronts.F) == 1:
        raise ValueError(
            f"{file}: --reference wants a front, with a row for each of its points, and not a "
            "single point. HV's reference point follows from the front's nadir"
        )
    ruler = reference_ruler(fronts, problem)
    _print_remarks(file, fronts)
    return ruler


def _print_remarks(file: Path, fronts: Fronts) -> None:
    for remark in fronts.remarks:
        errors.print(f"{file}: {remark}")


def _as_text(summary: dict[str, Any]) -> str:
    heading = "{n_points} non-dominated points in {n_rows} rows, on {problem}, M = {n_obj}"
    lines = [heading.format(**summary), *score_lines(summary)]
    if sets := summary.get("sets"):
        lines += ["", f"That is for all {len(sets)} sets together. Each set alone:"]
        width = max(len(each["label"]) for each in sets)
        for each in sets:
            scores = [
                f"{indicator.title} {indicator.text(each[name])}"
                for name, indicator in INDICATORS.items()
                if each[name] is not None
            ]
            lines.append(
                "  ".join([each["label"].ljust(width), *scores, f"({each['n_points']} points)"])
            )
    return "\n".join(lines)
