"""The .moiff file: one run or a race, with settings, frames and curves. See docs/files.md."""

import math
import os
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any, NamedTuple, NoReturn

import numpy as np

from moiff import checks, limits, text_files
from moiff.algorithms import get_algorithm
from moiff.arrays import Floats
from moiff.files.container import MAX_FILE_BYTES, Container, pack, write_atomically
from moiff.indicators import RULERS
from moiff.problems import Problem, from_spec
from moiff.runs.curves import Score, scores_of
from moiff.runs.race import Race, Snapshot
from moiff.runs.result import Result
from moiff.runs.settings import Fork, RunSettings
from moiff.runs.trace import Frame, Trace
from moiff.version import __version__

FORMAT_VERSION = 1
_MOST_RUNS = 16
_MOST_POINTS = 1000  # frames of a run, or scores of a curve
_MOST_NOTES = 32
_NAMES = ("objective_names", "variable_names")


class Saved(NamedTuple):
    """What a file holds. All its runs are on one problem, and scored with one ruler."""

    results: Sequence[Result]
    curves: Sequence[Sequence[Score]]
    ruler: str

    @classmethod
    def of(cls, snapshot: Snapshot) -> "Saved":
        curves = [curve.scores if curve else [] for curve in snapshot.curves]
        return cls(snapshot.results, curves, snapshot.race.ruler)

    @property
    def race(self) -> Race:
        return Race(tuple(result.settings for result in self.results), self.ruler)


def save(result: Result, path: str | os.PathLike[str], ruler: str = "dense") -> None:
    race = Race((result.settings,), checks.one_of("ruler", ruler, RULERS))
    measure = race.ruler_for([result])
    curve = scores_of(result, measure) if measure else []
    write_atomically(Path(path), write_saved(Saved([result], [curve], race.ruler)))


def load(path: str | os.PathLike[str], index: int = 0) -> Result:
    """The result in a .moiff file. Of a race saved from the app, the one in panel `index`."""
    try:
        saved = read_saved(Container(text_files.read_bytes(Path(path), MAX_FILE_BYTES)))
    except ValueError as error:
        raise ValueError(f"{Path(path).name}: {error}") from None
    return saved.results[checks.whole_number("index", index, 0, len(saved.results) - 1)]


def write_saved(saved: Saved) -> bytes:
    arrays: dict[str, Any] = {}
    for index, (result, curve) in enumerate(zip(saved.results, saved.curves, strict=True)):
        arrays |= {f"{index}/{name}": array for name, array in _arrays_of(result, curve).items()}
    header = {
        "version": FORMAT_VERSION,
        "release": __version__,
        "problem": _describe_problem(saved.race.problem),
        "ruler": saved.ruler,
        "runs": [_describe_run(result) for result in saved.results],
    }
    return pack(header, arrays)


def _describe_problem(problem: Problem) -> dict[str, Any]:
    """A Python function is not saved, so all else that a plot or table needs is."""
    return {
        "spec": problem.spec,
        "name": problem.name,
        "lower": problem.lower.tolist(),
        "upper": problem.upper.tolist(),
        "n_constr": problem.n_constr,
        "maximize": [bool(flag) for flag in problem.maximize],
        **{names: [str(name) for name in getattr(problem, names)] for names in _NAMES},
    }


def _describe_run(result: Result) -> dict[str, Any]:
    settings = result.settings.to_dict()
    del settings["problem"]
    return settings | {
        "n_evals": int(result.n_evals),
        "seconds": result.seconds,
        "n_invalid": int(result.n_invalid),
        "least_violation": result.least_violation if result.least_violation < math.inf else None,
        "notes": list(result.trace.notes) if result.trace else None,
    }


def _arrays_of(result: Result, curve: Sequence[Score]) -> dict[str, Any]:
    arrays = {
        "X": np.asarray(result.X, "<f8"),
        "F": np.asarray(result.F, "<f8"),
        "curve": np.array(curve, "<f8").reshape(-1, len(Score._fields)),
    }
    if trace := result.trace:
        arrays["evals"] = np.array(trace.n_evals, "<i8")
        arrays |= {f"notes/{name}": np.array(note, "<f8") for name, note in trace.notes.items()}
        arrays["frames"] = np.array([(each.iteration, len(each.F)) for each in trace.frames], "<i8")
        for part in ("X", "F", "violation"):
            parts = [getattr(frame, part) for frame in trace.frames]
            arrays[f"frames/{part}"] = np.concatenate(parts, dtype="<f4")
    return arrays


def read_saved(container: Container) -> Saved:
    try:
        header = container.header()
        version = checks.whole_number("its version", header["version"], 1, 10**6)
        if version <= FORMAT_VERSION:
            return _read_version_1(container, header)
    except ValueError as error:
        raise ValueError(f"the file cannot be read: {str(error)[:300]}") from None
    except Exception:  # Broken bytes raise a dozen kinds of error in zip, zlib, JSON and NumPy.
        raise ValueError("the file is damaged: a part is missing or unreadable") from None
    raise ValueError(
        f"the file has format version {version}, and this release reads up to {FORMAT_VERSION}. "
        "Update MOIFF Explorer to open it"
    )


def _read_version_1(container: Container, header: Mapping[str, Any]) -> Saved:
    checks.whole_number("the number of runs", len(header["runs"]), 1, _MOST_RUNS)
    problem = _read_problem(header["problem"])
    results, curves = [], []
    for index, run in enumerate(header["runs"]):
        results.append(_read_result(container, index, run, problem))
        curve = container.array(f"{index}/curve", "<f8", None, len(Score._fields))
        checks.whole_number("the length of a curve", len(curve), 0, _MOST_POINTS)
        curves.append([Score(int(n_evals), *scores) for n_evals, *scores in curve.tolist()])
    return Saved(results, curves, checks.one_of("ruler", header["ruler"], RULERS))


def _read_problem(described: Mapping[str, Any]) -> Problem:
    if described["spec"] is not None:
        return from_spec(described["spec"])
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
    )


def _missing_function(X: Floats) -> NoReturn:
    raise ValueError("this problem's Python function is not in the file, so it cannot be evaluated")


def _read_result(
    container: Container, index: int, run: Mapping[str, Any], problem: Problem
) -> Result:
    algorithm, fork = get_algorithm(run["algorithm"], **run["parameters"]), run["fork"]
    if fork is not None:
        fork = Fork(fork["iteration"], get_algorithm(algorithm.name, **fork["parameters"]))
    settings = RunSettings.of(
        problem, algorithm, run["max_evals"], run["pop_size"], run["seed"], fork
    )
    F = container.array(f"{index}/F", "<f8", None, problem.n_obj)
    checks.whole_number("the number of solutions", len(F), 0, limits.MAX_POPULATION)
    if not np.isfinite(F).all():
        raise ValueError("a solution's objectives are not numbers")
    violation, notes = run["least_violation"], run["notes"]
    return Result(
        X=container.array(f"{index}/X", "<f8", len(F), problem.n_var),
        F=F,
        n_evals=checks.whole_number("n_evals", run["n_evals"], 0, settings.max_evals),
        seconds=float(run["seconds"]),
        n_invalid=int(run["n_invalid"]),
        least_violation=math.inf if violation is None else float(violation),
        settings=settings,
        trace=None if notes is None else _read_trace(container, index, notes, problem),
    )


def _read_trace(container: Container, index: int, notes: Sequence[str], problem: Problem) -> Trace:
    evals = container.array(f"{index}/evals", "<i8", None)
    checks.whole_number("the number of iterations", len(evals), 1, limits.MAX_GENERATIONS + 1)
    checks.whole_number("the number of notes", len(notes), 0, _MOST_NOTES)
    trace = Trace(n_evals=evals.tolist())
    for name in notes:
        trace.notes[name] = container.array(f"{index}/notes/{name}", "<f8", len(evals)).tolist()

    frames = container.array(f"{index}/frames", "<i8", None, 2)
    checks.whole_number("the number of frames", len(frames), 1, _MOST_POINTS)
    n_rows, start = int(frames[:, 1].sum()), 0
    X = container.array(f"{index}/frames/X", "<f4", n_rows, problem.n_var)
    F = container.array(f"{index}/frames/F", "<f4", n_rows, problem.n_obj)
    violation = container.array(f"{index}/frames/violation", "<f4", n_rows)
    for iteration, size in frames.tolist():
        checks.whole_number("a frame's iteration", iteration, 0, len(evals) - 1)
        checks.whole_number("a frame's size", size, 1, limits.MAX_POPULATION)
        rows, n_evals = slice(start, start + size), trace.n_evals[iteration]
        trace.frames.append(Frame(iteration, n_evals, X[rows], F[rows], violation[rows]))
        start += size
    return trace
