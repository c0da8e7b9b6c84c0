"""Fronts from a file under a ruler, for `moiff score` and for the app's upload alike."""

from collections.abc import Generator, Mapping, Sequence
from typing import NamedTuple

from moiff.arrays import Floats
from moiff.files.fronts import Fronts, read_fronts
from moiff.indicators import Ruler
from moiff.problems.problem import Problem
from moiff.runs.curves import ruler_of
from moiff.runs.settings import RunSettings

Scores = tuple[Mapping[str, float], Mapping[str, float]]  # values, and errors of estimates
_REFERENCE_NOTE = (
    "The file's non-dominated rows are the reference, scaled by their ideal and nadir."
)


class ScoredFronts(NamedTuple):
    fronts: Fronts
    ruler: str
    note: str
    of_runs: list[Scores]
    of_file: list[Scores]  # all its rows, then each set if it has several; none for a reference


def reference_ruler(fronts: Fronts, problem: Problem) -> Ruler:
    """The ruler of a reference front. It adds to the front's remarks."""
    ruler = Ruler.from_union([fronts.F], problem.maximize)
    if len(fronts.sets) > 1:
        fronts.remarks.append("All its sets together are the reference.")
    if len(ruler.reference) == 1:
        fronts.remarks.append(
            "It has one non-dominated point. That was taken as the whole reference front, "
            "and not as HV's reference point, so the scores mean little."
        )
    return ruler


def compare(
    data: bytes, settings: RunSettings, finals: Sequence[Floats], ruler: str, as_reference: bool
) -> Generator[None, None, ScoredFronts]:
    """Score the runs' final sets and the file afresh under one ruler, pausing after each set."""
    problem = settings.problem
    fronts = read_fronts(data, problem)
    if as_reference:
        measure, sets = reference_ruler(fronts, problem), []
    else:
        sets = [fronts.F, *(fronts.sets if len(fronts.sets) > 1 else [])]
        if problem.has_front:
            measure = ruler_of(settings, ruler)
        else:
            measure = Ruler.from_union([*finals, fronts.F], problem.maximize)
    scores: list[Scores] = []
    for F in [*finals, *sets]:
        yield
        scores.append(measure.score(F))
    name, note = ("reference", _REFERENCE_NOTE) if as_reference else (measure.name, measure.note)
    return ScoredFronts(fronts, name, note, scores[: len(finals)], scores[len(finals) :])
