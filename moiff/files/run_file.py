"""The .moiff file: one run or a race, with settings, frames and curves. See docs/files.md."""

import math
import os
from collections.abc import Mapping, Sequence
from functools import partial
from pathlib import Path
from typing import Any, NamedTuple, NoReturn

import numpy as np

from moiff import checks, limits, text_files
from moiff.arrays import Floats
from moiff.files import run_arrays
from moiff.files.container import MAX_FILE_BYTES, Container, pack, write_atomically
from moiff.files.run_arrays import Arrays, Reader
from moiff.indicators import RULERS, Ruler
from moiff.problems import PROBLEMS, Problem, from_spec
from moiff.runs.curves import Score, ruler_of, scores_of
from moiff.runs.result import Result
from moiff.runs.settings import RunSettings
from moiff.version import __version__

FORMAT_VERSION = 2
_MOST_RUNS = 16
_NAMES = ("objective_names", "variable_names")


class Saved(NamedTuple):
    """What a file holds. All its runs are on one problem, and scored with one ruler."""

    results: Sequence[Result]
    curves: Sequence[Sequence[Score]]
    ruler: str


def save(result: Result, path: str | os.PathLike[str], ruler: str = "dense") -> None:
    ruler, problem = checks.one_of("ruler", ruler, RULERS), result.settings.problem
    curve: list[Score] = []
    if problem.has_front:
        curve = scores_of(result, ruler_of(result.settings, ruler))
    elif len(result.F):
        curve = scores_of(result, Ruler.from_union([result.F], problem.maximize))
    write_atomically(Path(path), write_saved(Saved([result], [curve], ruler)))


def load(path: str | os.PathLike[str], index: int = 0) -> Result:
    """The result in a .moiff file. Of a race saved from the app, the one in panel `index`."""
    try:
        saved = read_saved(Container(text_files.read_bytes(Path(path), MAX_FILE_BYTES)))
    except ValueError as error:
        raise ValueError(f"{Path(path).name}: {error}") from None
    return saved.results[checks.whole_number("index", index, 0, len(saved.results) - 1)]


def write_saved(saved: Saved) -> bytes:
    runs = []
    arrays: Arrays = {}
    for index, (result, curve) in enumerate(zip(saved.results, saved.curves, strict=True)):
        run, its_arrays = _describe_run(result, curve)
        runs.append(run)
        arrays |= {f"{index}/{name}": array for name, array in its_arrays.items()}
    problem = _describe_problem(saved.results[0].settings.problem)
    header = {"version": FORMAT_VERSION, "release": __version__, "ruler": saved.ruler}
    return pack(header | {"problem": problem, "runs": runs}, arrays)


def _describe_problem(problem: Problem) -> dict[str, Any]:
    """A Python function is not saved, so all else that a plot or table needs is."""
    return {
        "spec": problem.spec,
        "name": problem.name,
        "lower": problem.lower.tolist(),
        "upper": problem.upper.tolist(),
        "integer": problem.integer,
        "choices": [[index, list(values)] for index, values in problem.choices.items()],
        "n_constr": problem.n_constr,
        "maximize": [bool(flag) for flag in problem.maximize],
        **{names: [str(name) for name in getattr(problem, names)] for names in _NAMES},
    }


def _describe_run(result: Result, curve: Sequence[Score]) -> tuple[dict[str, Any], Arrays]:
    run = result.settings.to_dict()
    del run["problem"]
    arrays = {"X": np.asarray(result.X, "<f8"), "F": np.asarray(result.F, "<f8")}
    # These two may be too large for the header.
    for holder, name in ((run, "initial"), (run.get("weights", {}), "own")):
        if name in holder:
            arrays[name] = np.array(holder.pop(name), "<f8")
    arrays |= run_arrays.curve_arrays(curve)
    arrays |= run_arrays.trace_arrays(result.trace) if result.trace else {}
    return run | {
        "n_evals": int(result.n_evals),
        "seconds": result.seconds,
        "n_invalid": int(result.n_invalid),
        "least_violation": result.least_violation if result.least_violation < math.inf else None,
        "notes": list(result.trace.notes) if result.trace else None,
        "scores": run_arrays.score_names(curve),
        "optional": [name for name in ("initial", "own", "frames/vectors") if name in arrays],
    }, arrays


def read_saved(container: Container) -> Saved:
    try:
        header = container.header()
        version = checks.whole_number("its version", header["version"], 1, 10**6)
        if version <= FORMAT_VERSION:
            return _read_runs(container, header)
    except ValueError as error:
        raise ValueError(f"the file cannot be read: {str(error)[:300]}") from None
    except Exception:  # Broken bytes raise a dozen kinds of error in zip, zlib, JSON and NumPy.
        raise ValueError("the file is damaged: a part is missing or unreadable") from None
    raise ValueError(
        f"the file has format version {version}, and this release reads up to {FORMAT_VERSION}. "
        "Update MOIFF Explorer to open it"
    )


def _read_runs(container: Container, header: Mapping[str, Any]) -> Saved:
    checks.whole_number("the number of runs", len(header["runs"]), 1, _MOST_RUNS)
    problem = _read_problem(header["problem"])
    results, curves = [], []
    for index, run in enumerate(header["runs"]):
        array = partial(container.array, folder=f"{index}/")
        results.append(_read_result(array, run, problem))
        if header["version"] == 1:
            curves.append(run_arrays.read_curve_of_version_1(array))
        else:
            curves.append(run_arrays.read_curve(array, run["scores"]))
    return Saved(results, curves, checks.one_of("ruler", header["ruler"], RULERS))


def _read_problem(described: Mapping[str, Any]) -> Problem:
    """Built again if it can be. One from `--load` is only described, where that file is absent."""
    spec = described["spec"]
    if spec is not None and ("formulas" in spec or spec["name"] in PROBLEMS):
        return from_spec(spec)
    objectives, variables = (tuple(map(str, described[names])) for names in _NAMES)
    return Problem(
        str(described["name"]),
        len(objectives),
        described["lower"],
        described["upper"],
        _missing_function,
        int(described["n_constr"]),
        objective_names=objectives,
        variable_names=variables,
        maximize=tuple(map(bool, described["maximize"])),
        integer=tuple(described.get("integer", ())),
        choices=dict(described.get("choices", ())),
    )


def _missing_function(X: Floats) -> NoReturn:
    raise ValueError("this problem's Python function is not in the file, so it cannot be evaluated")


def _read_result(array: Reader, run: dict[str, Any], problem: Problem) -> Result:
    optional, violation, notes = run.get("optional", ()), run["least_violation"], run["notes"]
    if "initial" in optional:
        run["initial"] = array("initial", "<f8", None, problem.n_var)
    if "own" in optional:
        run["weights"]["own"] = array("own", "<f8", None, problem.n_obj)
    settings = RunSettings.from_dict(run, problem)
    F = array("F", "<f8", None, problem.n_obj)
    checks.whole_number("the number of solutions", len(F), 0, limits.MAX_POPULATION)
    if not np.isfinite(F).all():
        raise ValueError("a solution's objectives are not numbers")
    has_vectors = "frames/vectors" in optional
    return Result(
        X=array("X", "<f8", len(F), problem.n_var),
        F=F,
        n_evals=checks.whole_number("n_evals", run["n_evals"], 0, settings.max_evals),
        seconds=float(run["seconds"]),
        n_invalid=int(run["n_invalid"]),
        least_violation=math.inf if violation is None else float(violation),
        settings=settings,
        trace=None if notes is None else run_arrays.read_trace(array, notes, problem, has_vectors),
    )
