"""`moiff tune`: search for better parameters, then check them on fresh seeds."""

import json
import math
import tempfile
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

from moiff import checks
from moiff.algorithms import ALGORITHMS, parse_algorithm
from moiff.cli.options import ArchiveOption, FocusOption, ReachOption, WeightsOption, weight_setting
from moiff.cli.run import errors
from moiff.cli.study import MAX_WORKERS, find_problems
from moiff.indicators import INDICATORS, RULERS
from moiff.studies.estimate import estimate
from moiff.studies.names import problem_label
from moiff.studies.plan import Plan, check_size, label_of, parse_algorithms, split_list
from moiff.studies.reproduce import as_command
from moiff.studies.running import outcomes_of, works_of
from moiff.studies.store import Study
from moiff.studies.tuning.ranges import tunable
from moiff.studies.tuning.tuning import failures_in
from moiff.version import __version__
from moiff.workers import Pool, Work, as_completed, most_workers

if TYPE_CHECKING:
    from moiff.studies.tuning.search import Findings, ParameterSearch


def command(
    problems: Annotated[str, typer.Argument(help="Such as dtlz3, dtlz1,wfg4 or a .toml file.")],
    n_objs: Annotated[str, typer.Option("-m", "--objectives", help="Such as 3, or 3,5.")] = "3",
    algorithm: Annotated[
        str, typer.Option("-a", "--algorithm", help=", ".join(ALGORITHMS))
    ] = "moiff",
    parameters: Annotated[str, typer.Option(help="Such as CR,c1; all numbers by default.")] = "",
    assignments: Annotated[
        list[str] | None, typer.Option("--set", help="Hold a parameter, as k=3. May be repeated.")
    ] = None,
    trials: Annotated[int, typer.Option(help="Settings to try, the defaults first.")] = 30,
    seeds: Annotated[int, typer.Option(help="Runs for each trial on each problem.")] = 3,
    fresh_seeds: Annotated[int, typer.Option(help="Other seeds, to check the winner.")] = 20,
    measure: Annotated[
        str | None,
        typer.Option(help=f"{', '.join(INDICATORS)}; igd by default, but hv with no known front."),
    ] = None,
    ruler: Annotated[str, typer.Option(help=" or ".join(RULERS))] = "dense",
    evals: Annotated[int | None, typer.Option(help="The budget; the paper's by default.")] = None,
    pop_size: Annotated[int | None, typer.Option(help="N; the paper's by default.")] = None,
    weights: WeightsOption = "lattice",
    focus: FocusOption = None,
    reach: ReachOption = None,
    archive: ArchiveOption = False,
    baselines: Annotated[str, typer.Option(help="Rivals for the check, such as nsga3,rvea.")] = "",
    seed: Annotated[int, typer.Option(help="The same seed gives the same search.")] = 1,
    workers: Annotated[int | None, typer.Option(help="Processes; one a core by default.")] = None,
    as_json: Annotated[bool, typer.Option("--json", help="Print one JSON object.")] = False,
) -> None:
    """Search with Optuna, then say whether the winner beats the defaults on fresh seeds.

    Ctrl+C ends the search early, and checks the best so far.
    """
    from moiff.studies.tuning.search import ParameterSearch  # pandas is slow to import

    chosen, start = find_problems(problems, n_objs), parse_algorithm(algorithm, assignments or [])
    held = {each.partition("=")[0].strip().lower() for each in assignments or []}
    named = split_list(parameters) or tunable(start, choices=False)
    names = [name for name in named if name.lower() not in held]
    if named and not names:
        raise ValueError("--set holds every parameter that was to be searched")
    rivals = parse_algorithms(baselines)
    runs = []
    for problem in dict.fromkeys(chosen):
        vectors = weight_setting(problem.n_obj, weights, focus, reach)
        options: dict[str, Any] = {"weights": vectors, "archive": archive}
        (instance,) = Plan.of(
            [problem], {"": start, **rivals}, 1, evals, pop_size, **options
        ).instances
        runs.append(instance.settings(start, 1))
    search = ParameterSearch.of(
        runs,
        names,
        list(rivals.values()),
        measure=measure or ("igd" if all(each.has_front for each in chosen) else "hv"),
        ruler=ruler,
        trials=trials,
        seeds=seeds,
        fresh_seeds=fresh_seeds,
        sampler_seed=seed,
    )
    workers = most_workers() if workers is None else workers
    workers = checks.whole_number("workers", workers, 1, MAX_WORKERS)
    expected = estimate(search.workload(), search.keep, workers)
    check_size(expected.n_runs)
    errors.print(f"{expected}.")
    found = _see_through(search, min(workers, 2 * fresh_seeds * len(runs)))
    print(json.dumps(_summary(search, found)) if as_json else _as_text(search, found))


def _see_through(search: "ParameterSearch", workers: int) -> "Findings":
    from moiff.studies.tuning.search import Findings, end_early

    with tempfile.TemporaryDirectory() as folder, Pool(workers) as pool:
        study = Study(Path(folder) / "tuning.db", create=True)
        try:
            _do_rounds(search, study, pool)
        except KeyboardInterrupt:
            if not Findings.read(study).trials:
                raise
            errors.print("Checking the best so far. Ctrl+C again gives up.")
            end_early(study)
            _do_rounds(search, study, pool)
        if failures := failures_in(study):
            errors.print(f"Failed runs, counted as worst: {len(failures)}. {failures[0]}")
        return Findings.read(study)


def _do_rounds(search: "ParameterSearch", study: Study, pool: Pool) -> None:
    from moiff.studies.tuning.search import Findings

    shown = len(Findings.read(study).trials)
    for ids in search.rounds(study, Work.here):
        for trial in Findings.read(study).trials[shown:]:
            shown += 1
            score = f"{INDICATORS[search.measure].title} {trial.score:<10.4g}"
            errors.print(f"Trial {shown:>3}  {score} {label_of(search.algorithm_of(trial.values))}")
        runs = [planned for planned in study.unfinished() if planned.run in ids]
        for run, outcome in outcomes_of(as_completed(pool, works_of(runs, search.keep))):
            study.record(run, outcome)


def _summary(search: "ParameterSearch", found: "Findings") -> dict[str, Any]:
    best, verdict = search.algorithm_of(search.best(found).values), search.verdict(found)
    assert verdict is not None

    def finite(value: float) -> float | None:
        return value if math.isfinite(value) else None

    def spelt_out(values: dict[str, float]) -> dict[str, Any]:
        return {
            r.name: r.value(values[r.name]) if r.options else values[r.name] for r in search.ranges
        }

    return {
        "best": best.values(),
        "label": label_of(best),
        "algorithm": best.name,
        "problems": [[problem_label(run.problem), run.problem.n_obj] for run in search.bases],
        "measure": search.measure,
        "ruler": search.ruler_in_use,
        "verdict": verdict.defaults.word,
        "tuned_median": finite(verdict.median),
        "default_median": finite(verdict.defaults.median),
        "baseline_medians": {
            label: finite(each.median) for label, each in verdict.baselines.items()
        },
        "change": verdict.change,
        "p": verdict.defaults.p,
        "fresh_seeds": verdict.n_seeds,
        "importances": found.importances,
        "trials": [{**spelt_out(values), "score": finite(score)} for values, score in found.trials],
        "version": __version__,
    }


def _as_text(search: "ParameterSearch", found: "Findings") -> str:
    best, verdict = search.algorithm_of(search.best(found).values), search.verdict(found)
    assert verdict is not None
    lines = [
        f"Best of {len(found.trials)} trials: {label_of(best)}",
        verdict.headline,
        f"{verdict.evidence} Ruler: {search.ruler_in_use}.",
    ]
    if found.importances:
        shares = (f"{name} {share:.0%}" for name, share in found.importances.items())
        lines.append(f"Importances: {', '.join(shares)}")
    if search.base.problem.has_front and (
        line := as_command(search.runs(best, [1])[0], search.ruler)
    ):
        lines.append(f"To run it: {line}")
    return "\n".join(lines)
