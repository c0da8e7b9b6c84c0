"""`moiff tune`: search for better parameters, then check them on fresh seeds."""

import json
import math
from typing import TYPE_CHECKING, Annotated, Any

import typer

from moiff import checks
from moiff.algorithms import ALGORITHMS, parse_algorithm
from moiff.cli.run import errors
from moiff.cli.study import MAX_WORKERS, find_problems
from moiff.indicators import RULERS
from moiff.runs.queue import WorkQueue, usable_cores
from moiff.studies.names import MEASURES, problem_label
from moiff.studies.plan import check_size, label_of, split_list
from moiff.studies.reproduce import as_command
from moiff.version import __version__

if TYPE_CHECKING:
    from moiff.studies.tuning.search import Search


def command(
    problems: Annotated[str, typer.Argument(help="Such as dtlz3, dtlz1,wfg4 or a .toml file.")],
    n_objs: Annotated[str, typer.Option("-m", "--objectives", help="Such as 3, or 3,5.")] = "3",
    algorithm: Annotated[
        str, typer.Option("-a", "--algorithm", help=", ".join(ALGORITHMS))
    ] = "moiff",
    parameters: Annotated[str, typer.Option(help="Such as CR,c1; all by default.")] = "",
    assignments: Annotated[
        list[str] | None, typer.Option("--set", help="Hold a parameter, as k=3. May be repeated.")
    ] = None,
    trials: Annotated[int, typer.Option(help="Settings to try, the defaults first.")] = 30,
    seeds: Annotated[int, typer.Option(help="Runs for each trial on each problem.")] = 3,
    fresh_seeds: Annotated[int, typer.Option(help="Other seeds, to check the winner.")] = 20,
    measure: Annotated[
        str | None, typer.Option(help="igd, or hv, which is the default with no known front.")
    ] = None,
    ruler: Annotated[str, typer.Option(help=" or ".join(RULERS))] = "dense",
    evals: Annotated[int | None, typer.Option(help="The budget; the paper's by default.")] = None,
    pop_size: Annotated[int | None, typer.Option(help="N; the paper's by default.")] = None,
    seed: Annotated[int, typer.Option(help="The same seed gives the same search.")] = 1,
    workers: Annotated[int | None, typer.Option(help="Threads at most; one a core.")] = None,
    as_json: Annotated[bool, typer.Option("--json", help="Print one JSON object.")] = False,
) -> None:
    """Search with Optuna, then say whether the winner beats the defaults on fresh seeds.

    Ctrl+C ends the search early, and checks the best so far.
    """
    from moiff.studies.tuning.ranges import ranges_of
    from moiff.studies.tuning.search import Search, SearchPlan  # pandas is slow to import

    chosen, start = find_problems(problems, n_objs), parse_algorithm(algorithm, assignments or [])
    held = {each.partition("=")[0].strip().lower() for each in assignments or []}
    tunable = list(ranges_of(start, pop_size=1))
    names = [name for name in split_list(parameters) or tunable if name.lower() not in held]
    if tunable and not names:
        raise ValueError("--set holds every parameter that was to be searched")
    plan = SearchPlan.of(
        chosen,
        start,
        names,
        measure=measure or ("igd" if all(each.has_front for each in chosen) else "hv"),
        ruler=ruler,
        trials=trials,
        seeds=seeds,
        fresh_seeds=fresh_seeds,
        sampler_seed=seed,
        max_evals=evals,
        pop_size=pop_size,
    )
    workers = usable_cores() if workers is None else workers
    queue = WorkQueue(
        checks.whole_number("workers", workers, 1, MAX_WORKERS), MAX_WORKERS, MAX_WORKERS
    )
    search = Search(plan)
    estimate = search.estimate(queue.workers)
    check_size(estimate.n_runs)
    errors.print(f"{estimate}.")
    try:
        _follow(search, queue)
    except KeyboardInterrupt:
        if not search.trials:
            raise
        errors.print("Checking the best so far. Ctrl+C again gives up.")
        search.n_trials = len(search.trials)
        _follow(search, queue)
    if search.errors:
        errors.print(f"Failed runs, counted as worst: {len(search.errors)}. {search.errors[0]}")
    print(json.dumps(_summary(search)) if as_json else _as_text(search))


def _follow(search: "Search", queue: WorkQueue) -> None:
    batch, shown, ended = search.start(queue, "tune"), len(search.trials), False
    while not ended:
        ended = batch.wait(timeout=0.2)
        for trial in search.trials[shown:]:
            shown += 1
            score = f"{MEASURES[search.plan.measure].title} {trial.score:<10.4g}"
            errors.print(f"Trial {shown:>3}  {score} {label_of(trial.algorithm)}")
    if batch.error:
        raise batch.error


def _summary(search: "Search") -> dict[str, Any]:
    plan, verdict = search.plan, search.verdict
    assert verdict is not None

    def finite(value: float) -> float | None:
        return value if math.isfinite(value) else None

    return {
        "best": search.best.algorithm.values(),
        "label": label_of(search.best.algorithm),
        "algorithm": plan.algorithm.name,
        "problems": [[problem_label(each.problem), each.problem.n_obj] for each in plan.instances],
        "measure": plan.measure,
        "ruler": search.plan.ruler_in_use,
        "verdict": verdict.word,
        "tuned_median": finite(verdict.tuned_median),
        "default_median": finite(verdict.default_median),
        "change": verdict.change,
        "p": verdict.p,
        "fresh_seeds": verdict.n_seeds,
        "importances": search.importances,
        "trials": [{**each.values, "score": finite(each.score)} for each in search.trials],
        "version": __version__,
    }


def _as_text(search: "Search") -> str:
    best, first, verdict = search.best.algorithm, search.plan.instances[0], search.verdict
    assert verdict is not None
    lines = [
        f"Best of {len(search.trials)} trials: {label_of(best)}",
        verdict.headline,
        f"{verdict.evidence} Ruler: {search.plan.ruler_in_use}.",
    ]
    if search.importances:
        shares = (f"{name} {share:.0%}" for name, share in search.importances.items())
        lines.append(f"Importances: {', '.join(shares)}")
    if first.problem.has_front:
        lines.append(f"To run it: {as_command(first.settings(best, 1), search.plan.ruler)}")
    return "\n".join(lines)
