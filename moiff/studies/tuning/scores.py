"""One indicator for each of some runs, whether the problem's front is known or not."""

from collections.abc import Generator, Sequence

from moiff.indicators import INDICATORS
from moiff.problems import Problem
from moiff.studies.measure import Outcome
from moiff.studies.results import final_set
from moiff.studies.store import Study
from moiff.studies.union import union_ruler, values_under


def scores_of(
    outcomes: Sequence[Outcome],
    problem: Problem,
    measure: str,
    ruler: str,
    union_of: Sequence[Outcome] = (),
) -> Generator[None, None, list[float]]:
    """With no known front, the ruler is the union of `union_of`, or else of the outcomes."""
    union = None
    if not problem.has_front:
        sets = (final_set(each) for each in union_of or outcomes if not each.error)
        union = union_ruler(sets, problem)
    scores = []
    for outcome in outcomes:
        if outcome.error:
            scores.append(INDICATORS[measure].worst)
        elif problem.has_front:
            scores.append(outcome.scores[f"{measure}_{ruler}"])
        else:
            scores.append(values_under(union, final_set(outcome), [measure])[measure])
            yield
    return scores


def stored_scores(
    study: Study, runs: Sequence[int], ruler_runs: Sequence[int], measure: str, ruler: str
) -> Generator[None, None, tuple[list[float], list[int]]]:
    """The runs' scores, and `ruler_runs` with those added that now fix a problem's union."""
    outcomes = study.outcomes({*runs, *ruler_runs})
    problems = {run: study.settings(run).problem for run in outcomes}
    scores: dict[int, float] = {}
    fixed = list(ruler_runs)
    for problem in dict.fromkeys(problems[run] for run in runs):
        own = [run for run in runs if problems[run] == problem]
        if not problem.has_front and not any(problems[run] == problem for run in fixed):
            fixed += [run for run in own if outcomes[run].n_points]
        union_of = [outcomes[run] for run in fixed if problems[run] == problem]
        found = yield from scores_of(
            [outcomes[run] for run in own], problem, measure, ruler, union_of
        )
        scores.update(zip(own, found, strict=True))
    return [scores[run] for run in runs], fixed
