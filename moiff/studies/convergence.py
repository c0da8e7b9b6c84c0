"""A study's curves, on checkpoints that all runs of an instance share."""

from collections.abc import Collection, Generator, Sequence

import numpy as np
import pandas as pd

from moiff.indicators import INDICATORS, Ruler
from moiff.studies.measure import Outcome, checkpoints
from moiff.studies.results import read_populations
from moiff.studies.statistics import INSTANCE
from moiff.studies.store import Study
from moiff.studies.union import union_ruler, values_under
from moiff.workers import Work

Curve = Sequence[tuple[float, ...]]  # evaluations, then scores


def read_curves(
    study: Study, runs: pd.DataFrame, names: Collection[str] = INDICATORS
) -> pd.DataFrame:
    """For the runs of one instance, a row a checkpoint: algorithm, seed, n_evals and `names`.

    All runs get the same checkpoints, so that a median can be taken across them. A score that a
    curve lacks is NaN.
    """
    return Work(reading_curves, study, runs, names, key=object()).here()


def reading_curves(
    study: Study, runs: pd.DataFrame, names: Collection[str]
) -> Generator[None, None, pd.DataFrame]:
    """`read_curves` for a worker."""
    runs = runs[runs["error"].isna()]
    rows, union = [], None
    if (runs["ruler"] == "union").any():
        problem = study.instance(*runs[INSTANCE].iloc[0]).problem
        union = union_ruler(read_populations(study, runs).values(), problem)
    for run in runs.itertuples():
        outcome = study.outcomes([run.Index])[run.Index]  # singly, as they may be large
        points = curve_of(outcome, run.ruler, union, names)
        if len(points) > 1:
            even = on_checkpoints(points, run.max_evals, run.pop_size)
            rows += [(run.algorithm, run.seed, *point) for point in even]
        yield
    return pd.DataFrame(rows, columns=["algorithm", "seed", "n_evals", *names])


def curve_of(outcome: Outcome, ruler: str, union: Ruler | None, names: Collection[str]) -> Curve:
    """The stored curve under a ruler, or if that is "union", the kept sets under `union`."""
    if ruler == "union":
        sets, end = outcome.populations.items(), max(outcome.populations, default=0)
        return [(at, *values_under(union, F, names, quick=at < end).values()) for at, F in sets]
    return [
        (at, *(scores.get(f"{name}_{ruler}", np.nan) for name in names))
        for at, scores in outcome.curve.items()
    ]


def on_checkpoints(points: Curve, max_evals: int, pop_size: int) -> Curve:
    """Each point moved back to the checkpoint that called for it, less than an iteration away."""
    grid = checkpoints(max_evals, pop_size)
    reached = np.searchsorted([point[0] for point in points], grid).clip(0, len(points) - 1)
    return [(n_evals, *points[index][1:]) for n_evals, index in zip(grid, reached, strict=True)]
