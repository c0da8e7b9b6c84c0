"""The plain sentences that go with a tuning's figures."""

from collections.abc import Mapping

from moiff.decomposition.weights_setting import LATTICE
from moiff.studies.names import algorithm_title
from moiff.studies.plan import label_of
from moiff.studies.tuning.tuning import Tuning


def where(tuning: Tuning) -> str:
    base = tuning.base
    parts = [f"{run.problem.title} at M = {run.problem.n_obj}" for run in tuning.bases]
    if len(parts) == 1:
        parts.append(f"with {base.max_evals:,} evaluations each")
    if base.weights != LATTICE:
        parts.append(f"weights: {base.weights}")
    if base.archive:
        parts.append("picked from their archives")
    return ", ".join(parts)


def held_values(tuning: Tuning) -> str:
    """What differs from the defaults throughout, and what to know of the ruler."""
    algorithm, problem = tuning.base.algorithm, tuning.base.problem
    held = algorithm.changes() and f"Unless varied: {algorithm_title(label_of(algorithm))}."
    union = not problem.has_front and "No front is known, so the ruler is the union of these runs."
    return " ".join(remark for remark in (held, problem.front_note, union) if remark)


def baseline_scores(scores: Mapping[str, float]) -> str:
    """`scores` goes by the baselines' labels."""
    listed = ", ".join(f"{algorithm_title(label)} {score:.4g}" for label, score in scores.items())
    return listed and f"The baselines have: {listed}."


def caption_of(tuning: Tuning, ruler: str) -> str:
    title = algorithm_title(label_of(tuning.base.algorithm))
    varied = ", ".join(each.symbol for each in tuning.ranges)
    return (
        f"{title} by {varied}, on {where(tuning)}; N = {tuning.base.pop_size}, "
        f"seeds 1 to {tuning.seeds}, {ruler} ruler."
    )
