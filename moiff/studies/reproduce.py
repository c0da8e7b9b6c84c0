"""A run as a command, or as a few lines of Python. Each is None if it could not give that run."""

import pprint
import shlex
from typing import Any

from moiff.decomposition.weights import population_size
from moiff.decomposition.weights_setting import LATTICE, WeightSetting
from moiff.indicators import INDICATORS
from moiff.problems import PROBLEMS
from moiff.runs.settings import RunSettings
from moiff.studies.plan import Plan, spelt


def problem_file_name(run: RunSettings) -> str | None:
    """What the command calls the file of a user's own problem."""
    return None if run.problem.name in PROBLEMS else f"{run.problem.name}.toml"


def as_command(run: RunSettings, ruler: str = "dense") -> str | None:
    spec, file = run.problem.spec, problem_file_name(run)
    # `moiff run` has no flags for these, or for a problem's options such as n_var.
    if run.fork or run.initial or run.weights.own:
        return None
    if spec is None or (not file and set(spec) != {"name", "n_obj"}):
        return None
    words = [file] if file else [run.problem.name, "-m", str(run.problem.n_obj)]
    words += ["-a", run.algorithm.name, "--evals", str(run.max_evals), "--seed", str(run.seed)]
    if run.pop_size != population_size(run.problem.n_obj):
        words += ["--pop-size", str(run.pop_size)]
    for name, value in run.algorithm.changes().items():
        words += ["--set", f"{name}={spelt(value)}"]
    words += option_flags(run.weights, run.archive)
    if ruler != "dense" and run.problem.has_front:
        words += ["--ruler", ruler]
    return shlex.join(["moiff", "run", *words])


def study_command(plan: Plan) -> str | None:
    """For a plan of named problems whose instances share what was asked for."""
    first, problems = plan.instances[0], [each.problem for each in plan.instances]
    if first.weights.own or not all(each.name in PROBLEMS for each in problems):
        return None
    scalable = [each for each in problems if PROBLEMS[each.name].n_obj is None]
    words = ["--problems", ",".join(dict.fromkeys(each.name for each in problems))]
    if scalable:
        words += ["-m", ",".join(dict.fromkeys(str(each.n_obj) for each in scalable))]
    words += ["-a", ",".join(plan.algorithms), "--runs", str(len(plan.seeds))]
    if any(each.max_evals != each.problem.default_evals() for each in plan.instances):
        words += ["--evals", str(first.max_evals)]
    if any(each.pop_size != population_size(each.problem.n_obj) for each in plan.instances):
        words += ["--pop-size", str(max(each.pop_size for each in plan.instances))]
    words += option_flags(first.weights, first.archive)
    return shlex.join(["moiff", "study", "study.db", *words])


def option_flags(weights: WeightSetting, archive: bool) -> list[str]:
    words = [] if weights.kind == LATTICE.kind else ["--weights", weights.kind]
    if weights.focus is not None:
        words += ["--focus", ",".join(map(spelt, weights.focus)), "--reach", spelt(weights.reach)]
    return words + ["--archive"] * archive


def as_python(run: RunSettings, ruler: str = "dense") -> str | None:
    if run.fork or run.initial or run.weights.own or run.problem.spec is None:
        return None
    spec = dict(run.problem.spec)
    if problem_file_name(run):
        written = pprint.pformat(spec, sort_dicts=False)
        problem = f"moiff.problem_from_spec(\n{written}\n)"
    else:
        problem = _call("get_problem", repr(spec.pop("name")), **spec)
    algorithm = _call("get_algorithm", repr(run.algorithm.name), **run.algorithm.changes())
    size: dict[str, Any] = (
        {} if run.pop_size == population_size(run.problem.n_obj) else {"pop_size": run.pop_size}
    )
    lines = ["import moiff", "", f"problem = {problem}", f"algorithm = {algorithm}"]
    if run.weights != LATTICE:
        lines.append(f"weights = {_vectors_call(run)}")
        size["weights"] = _Name("weights")
    archive = {"archive": True} if run.archive else {}
    options = {"max_evals": run.max_evals, **size, "seed": run.seed, **archive}
    lines.append(f"result = {_call('minimize', 'problem', 'algorithm', **options)}")
    scoring = {} if ruler == "dense" else {"ruler": ruler, **size}
    scores = [_call(name, "result.F", "problem", **scoring) for name in INDICATORS]
    lines.append(f"print({', '.join(scores) if run.problem.has_front else 'result.F'})")
    return "\n".join(lines)


def _vectors_call(run: RunSettings) -> str:
    weights = run.weights
    focus = {"focus": list(weights.focus), "reach": weights.reach} if weights.focus else {}
    return _call(
        "weight_vectors", str(run.problem.n_obj), str(run.pop_size), kind=weights.kind, **focus
    )


class _Name(str):
    """A variable's name, which is written without quotes."""

    __repr__ = str.__str__


def _call(function: str, *arguments: str, **options: Any) -> str:
    written = [*arguments, *(f"{name}={value!r}" for name, value in options.items())]
    return f"moiff.{function}({', '.join(written)})"
