"""A run as a command, or as a few lines of Python. Each is None if it could not give that run."""

import pprint
import shlex
from typing import Any

from moiff.decomposition.weights import population_size
from moiff.problems import PROBLEMS
from moiff.runs.settings import RunSettings
from moiff.studies.plan import spelt


def problem_file_name(run: RunSettings) -> str | None:
    """What the command calls the file of a user's own problem."""
    return None if run.problem.name in PROBLEMS else f"{run.problem.name}.toml"


def as_command(run: RunSettings, ruler: str = "dense") -> str | None:
    spec, file = run.problem.spec, problem_file_name(run)
    # `moiff run` has no flags for a fork, or for a problem's options such as n_var.
    if run.fork or spec is None or (not file and set(spec) != {"name", "n_obj"}):
        return None
    words = [file] if file else [run.problem.name, "-m", str(run.problem.n_obj)]
    words += ["-a", run.algorithm.name, "--evals", str(run.max_evals), "--seed", str(run.seed)]
    if run.pop_size != population_size(run.problem.n_obj):
        words += ["--pop-size", str(run.pop_size)]
    for name, value in run.algorithm.changes().items():
        words += ["--set", f"{name}={spelt(value)}"]
    if ruler != "dense" and run.problem.has_front:
        words += ["--ruler", ruler]
    return shlex.join(["moiff", "run", *words])


def as_python(run: RunSettings, ruler: str = "dense") -> str | None:
    if run.fork or run.problem.spec is None:
        return None
    spec = dict(run.problem.spec)
    if problem_file_name(run):
        written = pprint.pformat(spec, sort_dicts=False)
        problem = f"moiff.problem_from_spec(\n{written}\n)"
    else:
        problem = _call("get_problem", repr(spec.pop("name")), **spec)
    algorithm = _call("get_algorithm", repr(run.algorithm.name), **run.algorithm.changes())
    size = {} if run.pop_size == population_size(run.problem.n_obj) else {"pop_size": run.pop_size}
    result = _call(
        "minimize", "problem", "algorithm", max_evals=run.max_evals, **size, seed=run.seed
    )
    scoring = {} if ruler == "dense" else {"ruler": ruler, **size}
    scores = [_call(name, "result.F", "problem", **scoring) for name in ("igd", "hv")]
    return "\n".join(
        [
            "import moiff",
            "",
            f"problem = {problem}",
            f"algorithm = {algorithm}",
            f"result = {result}",
            f"print({', '.join(scores) if run.problem.has_front else 'result.F'})",
        ]
    )


def _call(function: str, *arguments: str, **options: Any) -> str:
    written = [*arguments, *(f"{name}={value!r}" for name, value in options.items())]
    return f"moiff.{function}({', '.join(written)})"
