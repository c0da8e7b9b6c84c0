"""`moiff study`: many runs, kept in one file."""

import time
from contextlib import closing
from pathlib import Path
from typing import Annotated

import typer
from rich.progress import MofNCompleteColumn, Progress

from moiff import checks
from moiff.cli.options import ArchiveOption, FocusOption, ReachOption, WeightsOption, weight_setting
from moiff.cli.run import errors, find_problem
from moiff.problems import Problem
from moiff.runs.loop import pop_size_remark
from moiff.studies.integrity import check_whole
from moiff.studies.measure import Keep
from moiff.studies.plan import (
    SUITES,
    Plan,
    named_problems,
    parse_algorithms,
    parse_objectives,
    split_list,
)
from moiff.studies.running import Outcomes, compute_runs
from moiff.studies.store import Study
from moiff.workers import most_workers

MAX_WORKERS = 1024
LOG_SECONDS = 30  # between lines of progress, where there is no terminal for a bar


def command(
    file: Annotated[Path, typer.Argument(help="The study's file; made if it does not exist.")],
    problems: Annotated[
        str | None, typer.Option(help=f"Such as dtlz1,wfg4; {', '.join(SUITES)}; a .toml file.")
    ] = None,
    n_objs: Annotated[str, typer.Option("-m", "--objectives", help="Such as 3,5.")] = "3",
    algorithms: Annotated[
        str, typer.Option("-a", "--algorithms", help="Such as moiff,moiff:CR=0.6:k=3,rvea.")
    ] = "moiff,nsga3,moead,rvea",
    runs: Annotated[int, typer.Option(help="Seeds for each algorithm on each problem.")] = 30,
    first_seed: Annotated[int, typer.Option(help="The seeds count up from this one.")] = 1,
    evals: Annotated[int | None, typer.Option(help="The budget; the paper's by default.")] = None,
    pop_size: Annotated[int | None, typer.Option(help="N; the paper's by default.")] = None,
    weights: WeightsOption = "lattice",
    focus: FocusOption = None,
    reach: ReachOption = None,
    archive: ArchiveOption = False,
    workers: Annotated[int | None, typer.Option(help="Processes; one a core by default.")] = None,
    scheduler: Annotated[str | None, typer.Option(help="A Dask scheduler's address.")] = None,
    curves: Annotated[bool, typer.Option(help="Keep each run's convergence curve.")] = True,
    populations: Annotated[bool, typer.Option(help="Keep each run's final objectives.")] = True,
) -> None:
    """Run every algorithm on every problem with many seeds. The same command resumes.

    Without --problems, finish whatever the file has planned.
    """
    if workers is not None and scheduler is not None:
        raise ValueError("give --workers or --scheduler, not both")
    workers = most_workers() if workers is None else workers
    workers = checks.whole_number("workers", workers, 1, MAX_WORKERS)
    plan = None
    if problems is not None:
        chosen = find_problems(problems, n_objs)
        # A file of vectors, or a focus, fits only one M, and is refused for any other.
        settings = [weight_setting(m, weights, focus, reach) for m in {p.n_obj for p in chosen}]
        sizes = (runs, evals, pop_size, first_seed)
        setting = next(iter(settings), None)
        plan = Plan.of(
            chosen, parse_algorithms(algorithms), *sizes, weights=setting, archive=archive
        )
        _remark_on(plan, pop_size)
    elif (weights, focus, reach, archive) != ("lattice", None, None, False):
        raise ValueError("planned runs keep their weights and archive; new ones need --problems")
    elif not file.exists():
        raise ValueError(f"{file} does not exist yet, so say what to run with --problems")

    study = Study(file, create=plan is not None)
    check_whole(study)
    for remark in study.add(plan) if plan else ():
        errors.print(remark)
    planned = study.unfinished(plan)
    if planned:
        study.check_writable()
    errors.print(f"{len(planned):,} runs to do; {study.progress().done:,} are in {file} already.")
    outcomes = compute_runs(planned, Keep(curves, populations), workers, scheduler)
    started = time.monotonic()
    n_failed = record_all(study, outcomes, len(planned))
    print(
        f"{len(planned) - n_failed:,} runs done and {n_failed:,} failed in "
        f"{time.monotonic() - started:,.1f} s. For the tables: moiff report {file}"
    )
    if n_failed:
        raise typer.Exit(1)


def _remark_on(plan: Plan, wanted_size: int | None) -> None:
    runs = [run for run, _ in plan.workload() if wanted_size not in (None, run.pop_size)]
    for remark in dict.fromkeys(pop_size_remark(wanted_size, run) for run in runs):
        errors.print(remark)


def find_problems(names: str, n_objs: str) -> list[Problem]:
    """The problems, suites and problem files of a list, each at every M that it allows."""
    problems = []
    for name in split_list(names):
        if Path(name).suffix:
            problems.append(find_problem(name, None))
        else:
            problems += named_problems([name], parse_objectives(n_objs))
    return problems


def record_all(study: Study, outcomes: Outcomes, total: int) -> int:
    """Commit each run as it ends, and show progress. Return how many failed."""
    columns = (*Progress.get_default_columns(), MofNCompleteColumn())
    progress = Progress(*columns, console=errors, transient=True, disable=not errors.is_terminal)
    n_failed, started = 0, time.monotonic()
    logged = started
    with progress, closing(outcomes):
        bar = progress.add_task("Running", total=total)
        for count, (run, outcome) in enumerate(outcomes, start=1):
            study.record(run, outcome)
            progress.advance(bar)
            if outcome.error is not None:
                n_failed += 1
                errors.print(f"Run {run} failed: {outcome.error}")
            if not errors.is_terminal and time.monotonic() - logged > LOG_SECONDS:
                logged = time.monotonic()
                errors.print(f"{count:,} of {total:,} runs after {logged - started:,.0f} s")
    return n_failed
