"""A worker's half of opening a .moiff file: from its bytes to a finished race."""

from collections.abc import Generator, Sequence
from math import isclose
from typing import Any, NamedTuple

from moiff.files.container import Container
from moiff.files.run_file import read_saved
from moiff.indicators import INDICATORS, Ruler
from moiff.runs.curves import Score, scores_of
from moiff.runs.result import Result
from moiff.ui.player.backdrop import describe_front, describe_range
from moiff.workers.race import Race, Snapshot


class Restored(NamedTuple):
    snapshot: Snapshot
    extent: dict[str, Any] | None  # the front; where none is known, the range of the results


def open_race(data: bytes) -> Generator[None, None, Restored]:
    saved = read_saved(Container(data))
    if not any(result.trace or len(result.F) for result in saved.results):
        raise ValueError("it holds no frame and no feasible solution, so nothing can be shown")
    race = Race(tuple(result.settings for result in saved.results), saved.ruler)
    ruler, curves = race.measure([result.F for result in saved.results]).ruler, []
    for result, curve in zip(saved.results, saved.curves, strict=True):
        curves.append((yield from _completed(curve, result, ruler)) if ruler and curve else curve)
    extent = None
    if race.problem.has_front:
        extent = describe_front(race.problem)
    elif ruler:
        extent = describe_range(ruler.origin + ruler.reference * ruler.unit, race.problem.maximize)
    return Restored(race.restored(saved.results, curves), extent)


def _completed(
    curve: Sequence[Score], result: Result, ruler: Ruler
) -> Generator[None, None, Sequence[Score]]:
    """With the indicators that an older file lacks, and never with two rulers mixed."""
    final = curve[-1].values
    missing = [name for name in INDICATORS if name not in final]
    exact = [name for name, each in INDICATORS.items() if name in final and not each.estimated]
    if not all(isclose(ruler.value(name, result.F), final[name], rel_tol=1e-4) for name in exact):
        # A front that only Python code knew is lost, and the runs' union takes its place.
        return curve if result.settings.problem.has_front else scores_of(result, ruler)
    if not missing:
        return curve
    frames = {frame.n_evals: frame for frame in result.trace.populations} if result.trace else {}
    completed = []
    for score in curve:
        is_final = score is curve[-1]
        if not (is_final or score.n_evals in frames):
            return curve
        F = result.F if is_final else frames[score.n_evals].feasible_F
        values, errors = ruler.score(F, missing, quick=not is_final)
        completed.append(
            Score(score.n_evals, {**score.values, **values}, {**score.errors, **errors})
        )
        yield
    return completed
