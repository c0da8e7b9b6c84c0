"""A run's curve and trace as the arrays of a .moiff file, and back."""

import math
from collections.abc import Callable, Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from moiff import checks, limits
from moiff.problems import Problem
from moiff.runs.curves import Score
from moiff.runs.trace import Frame, Trace

Arrays = dict[str, NDArray[Any]]
Reader = Callable[..., NDArray[Any]]  # `Container.array`, within one run's folder

_MOST_POINTS = 1000  # frames of a run, or scores of a curve
_MOST_NAMES = 32  # of notes, or of scores
_NO_VECTORS = -1


def score_names(curve: Sequence[Score]) -> list[str]:
    return list(dict.fromkeys(name for score in curve for name in score.values))


def curve_arrays(curve: Sequence[Score]) -> Arrays:
    arrays: Arrays = {"scored": np.array([score.n_evals for score in curve], "<i8")}
    for name in score_names(curve):
        pairs = [[part.get(name, math.nan) for part in (s.values, s.errors)] for s in curve]
        arrays[f"scores/{name}"] = np.array(pairs, "<f8")
    return arrays


def read_curve(array: Reader, names: Sequence[str]) -> list[Score]:
    """With every name that the file has, even one that this release does not know."""
    evals = array("scored", "<i8", None).tolist()
    checks.whole_number("the length of a curve", len(evals), 0, _MOST_POINTS)
    checks.whole_number("the number of scores", len(names), 0, _MOST_NAMES)
    table = {str(name): array(f"scores/{name}", "<f8", len(evals), 2).tolist() for name in names}

    def present(row: int, part: int) -> dict[str, float]:
        named = ((name, pairs[row][part]) for name, pairs in table.items())
        return {name: number for name, number in named if not math.isnan(number)}

    return [Score(n_evals, present(row, 0), present(row, 1)) for row, n_evals in enumerate(evals)]


def read_curve_of_version_1(array: Reader) -> list[Score]:
    curve = array("curve", "<f8", None, 4)
    checks.whole_number("the length of a curve", len(curve), 0, _MOST_POINTS)
    return [
        Score(int(n_evals), {"igd": igd, "hv": hv}, {"hv": error} if error > 0 else {})
        for n_evals, igd, hv, error in curve.tolist()
    ]


def trace_arrays(trace: Trace) -> Arrays:
    frames = trace.frames
    arrays: Arrays = {f"notes/{name}": np.array(note, "<f8") for name, note in trace.notes.items()}
    arrays["evals"] = np.array(trace.n_evals, "<i8")
    arrays["frames"] = np.array([(each.iteration, len(each.F)) for each in frames], "<i8")
    for part in ("X", "F", "violation"):
        arrays[f"frames/{part}"] = np.concatenate([getattr(f, part) for f in frames], dtype="<f4")
    if vectors := [each.vectors for each in frames if each.vectors is not None]:
        counts = [_NO_VECTORS if each.vectors is None else len(each.vectors) for each in frames]
        arrays["frames/n_vectors"] = np.array(counts, "<i8")
        arrays["frames/vectors"] = np.concatenate(vectors, dtype="<f4")
    return arrays


def read_trace(array: Reader, notes: Sequence[str], problem: Problem, has_vectors: bool) -> Trace:
    evals = array("evals", "<i8", None)
    checks.whole_number("the number of iterations", len(evals), 1, limits.MAX_GENERATIONS + 1)
    checks.whole_number("the number of notes", len(notes), 0, _MOST_NAMES)
    trace = Trace(n_evals=evals.tolist())
    for name in notes:
        trace.notes[name] = array(f"notes/{name}", "<f8", len(evals)).tolist()

    frames = array("frames", "<i8", None, 2)
    checks.whole_number("the number of frames", len(frames), 1, _MOST_POINTS)
    for iteration, size in frames.tolist():
        checks.whole_number("a frame's iteration", iteration, 0, len(evals) - 1)
        checks.whole_number("a frame's size", size, 1, limits.MAX_POPULATION)
    iterations, sizes = frames.T
    X = _cut(array, "frames/X", sizes, problem.n_var)
    F = _cut(array, "frames/F", sizes, problem.n_obj)
    violation = _cut(array, "frames/violation", sizes)
    vectors: list[Any] = [None] * len(frames)
    if has_vectors:
        counts = array("frames/n_vectors", "<i8", len(frames))
        parts = _cut(array, "frames/vectors", counts.clip(0), problem.n_obj)
        vectors = [
            None if n == _NO_VECTORS else part for n, part in zip(counts, parts, strict=True)
        ]
    for iteration, *content in zip(iterations.tolist(), X, F, violation, vectors, strict=True):
        trace.frames.append(Frame(iteration, trace.n_evals[iteration], *content))
    return trace


def _cut(array: Reader, name: str, sizes: NDArray[Any], *width: int) -> list[NDArray[Any]]:
    """Each frame's rows."""
    return np.split(array(name, "<f4", int(sizes.sum()), *width), sizes.cumsum()[:-1])
