"""`moiff run`: one run, and its scores."""

import json
import math
from pathlib import Path
from typing import Annotated, Any

import typer
from rich.console import Console

from moiff import checks
from moiff.algorithms import ALGORITHMS, parse_algorithm
from moiff.arrays import Floats
from moiff.cli.options import ArchiveOption, FocusOption, ReachOption, WeightsOption, weight_setting
from moiff.indicators import INDICATORS, RULERS, Ruler
from moiff.problems import Problem, get_problem
from moiff.problems.formulas.build import build_problem
from moiff.problems.formulas.file import load_definition
from moiff.runs.curves import ruler_of
from moiff.runs.loop import pop_size_remark
from moiff.runs.minimize import run_to_end
from moiff.runs.result import Result
from moiff.runs.settings import RunSettings
from moiff.runs.units import units_remark
from moiff.version import __version__

errors = Console(stderr=True, markup=False, highlight=False, soft_wrap=True)


def command(
    problem: Annotated[str, typer.Argument(help="A name, such as dtlz2, or a .toml file.")],
    n_obj: Annotated[int | None, typer.Option("-m", "--objectives", help="M.")] = None,
    algorithm: Annotated[
        str, typer.Option("-a", "--algorithm", help=", ".join(ALGORITHMS))
    ] = "moiff",
    evals: Annotated[int | None, typer.Option(help="The budget; the paper's by default.")] = None,
    pop_size: Annotated[int | None, typer.Option(help="N; the paper's by default.")] = None,
    seed: Annotated[int, typer.Option(help="The same seed gives the same run.")] = 1,
    assignments: Annotated[
        list[str] | None, typer.Option("--set", help="A parameter, as CR=0.7. May be repeated.")
    ] = None,
    weights: WeightsOption = "lattice",
    focus: FocusOption = None,
    reach: ReachOption = None,
    archive: ArchiveOption = False,
    ruler: Annotated[str, typer.Option(help=" or ".join(RULERS))] = "dense",
    out: Annotated[Path | None, typer.Option(help="Save the run as this .moiff file.")] = None,
    as_json: Annotated[bool, typer.Option("--json", help="Print one JSON object.")] = False,
) -> None:
    """Run one algorithm on one problem, and print its scores."""
    ruler = checks.one_of("ruler", ruler, RULERS)
    if out is not None:
        _check_destination(out, problem)
    chosen = parse_algorithm(algorithm, assignments or [])
    found = find_problem(problem, n_obj)
    vectors = weight_setting(found.n_obj, weights, focus, reach)
    settings = RunSettings.of(
        found, chosen, evals, pop_size, seed, weights=vectors, archive=archive
    )
    if pop_size not in (None, settings.pop_size):
        errors.print(pop_size_remark(pop_size, settings))
    result = run_to_end(settings, record=out is not None, progress=errors.is_terminal)
    if out is not None:
        result.save(out, ruler=ruler)
    summary = summarise(result, ruler)
    print(json.dumps(summary) if as_json else as_text(summary))
    for remark in filter(
        None, (result.message, settings.problem.front_note, _units_advice(result))
    ):
        errors.print(remark)


def _units_advice(result: Result) -> str:
    problem = result.settings.problem
    front = problem.front() if problem.has_front else result.F
    remark = units_remark(problem, front, [result.settings.algorithm])
    return remark and f"{remark} Try --set scaling=range."


def _check_destination(out: Path, problem: str) -> None:
    """Before the run, so that none is lost to a typing mistake."""
    if out.is_dir() or not out.parent.is_dir():
        raise ValueError(f"--out must name a file in a folder that exists, not {out}")
    if out.exists() and Path(problem).exists() and out.samefile(problem):
        raise ValueError("--out names the problem's own file")


def find_problem(name: str, n_obj: int | None) -> Problem:
    """A built-in problem, or the one in a problem file."""
    if not Path(name).suffix:
        return get_problem(name, n_obj)
    try:
        problem = build_problem(load_definition(Path(name)))
    except ValueError as error:
        raise ValueError(f"{name}: {error}") from None
    if n_obj not in (None, problem.n_obj):
        raise ValueError(f"n_obj must be {problem.n_obj} for {name}, not {n_obj}")
    return problem


def summarise(result: Result, ruler_name: str) -> dict[str, Any]:
    """What produced a result, and how good it is. A score that cannot be had is None."""
    settings, problem = result.settings, result.settings.problem
    ruler = ruler_of(settings, ruler_name) if problem.has_front else None
    return {
        "problem": problem.name,
        "n_obj": problem.n_obj,
        "algorithm": settings.algorithm.name,
        "parameters": settings.algorithm.values(),
        "seed": settings.seed,
        "pop_size": settings.pop_size,
        "weights": str(settings.weights),
        "archive": settings.archive,
        "max_evals": settings.max_evals,
        "n_evals": result.n_evals,
        "n_points": len(result.F),
        "seconds": result.seconds,
        "ruler": ruler and ruler.name,
        **score_fields(ruler, result.F),
        "version": __version__,
    }


def as_text(summary: dict[str, Any]) -> str:
    lines = [
        "{algorithm} on {problem}, M = {n_obj}, N = {pop_size}, seed {seed}",
        "{n_points} solutions after {n_evals:,} evaluations in {seconds:.2f} s",
    ]
    if summary["weights"] != "lattice":
        lines[0] += "; weights: {weights}"
    if summary["archive"]:
        lines[1] += ", picked from the archive of the whole run"
    return "\n".join([*(line.format(**summary) for line in lines), *score_lines(summary)])


def score_fields(ruler: Ruler | None, F: Floats) -> dict[str, float | None]:
    """Each indicator, and an estimate's standard error, for JSON. None where there is no number."""
    values, standard_errors = ruler.score(F) if ruler else ({}, {})
    fields: dict[str, float | None] = {}
    for name, indicator in INDICATORS.items():
        fields[name] = values[name] if math.isfinite(values.get(name, math.nan)) else None
        if indicator.estimated:
            fields[f"{name}_error"] = standard_errors.get(name, 0.0) if ruler else None
    return fields


def score_lines(summary: dict[str, Any]) -> list[str]:
    """`summary` holds the ruler's name, and what `score_fields` gives."""
    lines = []
    for name, indicator in INDICATORS.items():
        if (value := summary.get(name)) is not None:
            error = summary.get(f"{name}_error")
            better = "lower" if indicator.lower_is_better else "higher"
            lines.append(
                f"{indicator.title:<3} {value:.4g}{f' ± {error:.1g}' if error else ''} "
                f"({summary['ruler']} ruler; {better} is better)"
            )
    if summary["hv"] == 0:
        lines.append("HV is 0 because no solution lies inside its reference box.")
    return lines
