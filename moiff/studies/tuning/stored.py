"""A tuning in a study's file, and its results as tables."""

from collections.abc import Generator
from typing import NamedTuple

import numpy as np
import pandas as pd

from moiff.algorithms import Algorithm
from moiff.indicators import INDICATORS
from moiff.studies.convergence import reading_curves
from moiff.studies.exports import runs_csv
from moiff.studies.plan import label_of, parse_algorithms, spelt
from moiff.studies.results import reading_runs
from moiff.studies.statistics import LEVEL
from moiff.studies.store import Study
from moiff.studies.tuning.effects import FEWEST_SEEDS
from moiff.studies.tuning.grid import BASELINE, Grid
from moiff.studies.tuning.search import ParameterSearch
from moiff.studies.tuning.tuning import Tuning


class GridResults(NamedTuple):
    runs: pd.DataFrame  # a row for each point and seed: group, x, y, `setting`, and its run's row
    curves: pd.DataFrame | None  # of a sweep: x, n_evals and the measure's median
    modes: pd.DataFrame | None  # of a sweep that kept them: x, seed and `modes`

    def scores(self, measure: str) -> dict[Algorithm, list[float]]:
        once = self.runs.drop_duplicates(["algorithm", "seed"]).groupby("algorithm", sort=False)
        return {own["setting"].iloc[0]: list(own[measure]) for _, own in once}


def write_tuning(study: Study, tuning: Tuning) -> None:
    study.describe("tuning", tuning.to_dict())


def read_tuning(study: Study) -> Tuning:
    data = study.description("tuning")
    if not data:
        raise ValueError("this study is no tuning")
    return (ParameterSearch if data["way"] == "search" else Grid).from_dict(data)


def read_grid(
    study: Study, grid: Grid, measure: str, ruler: str
) -> Generator[None, None, GridResults]:
    stored = yield from reading_runs(study, ruler, [measure])
    stored[measure] = stored[measure].fillna(INDICATORS[measure].worst)  # of a failed run
    points = pd.DataFrame(
        [(*point[:3], point.algorithm, label_of(point.algorithm)) for point in grid.points],
        columns=["group", "x", "y", "setting", "algorithm"],
    ).astype({"x": float, "y": float})
    runs = points.merge(stored.reset_index(), on="algorithm")
    own = runs[(runs["group"] != BASELINE) & runs["error"].isna()]
    curves = modes = None
    if grid.keep.curve and len(own):
        found = yield from reading_curves(study, stored, [measure])
        found = found.merge(points[points["group"] != BASELINE], on="algorithm")
        curves = found.groupby(["x", "n_evals"])[measure].median().reset_index()
    if grid.keep.modes and len(own):
        outcomes = study.outcomes(own["run"])
        modes = (
            own[["x", "seed"]].assign(modes=[outcomes[run].modes for run in own["run"]]).dropna()
        )
    return GridResults(runs, curves, modes)


def map_cells(runs: pd.DataFrame, measure: str) -> pd.DataFrame:
    """For each cell of a map: x, y, n, mean, whether it is the `best`, and whether it is `close`.

    Close means that Welch's t-test cannot tell it from the best; with three seeds a rank test
    could never reach 5%. Neither is said on too few seeds.
    """
    from scipy.special import stdtr

    cells = runs.groupby(["x", "y"])[measure].agg(n="size", mean="mean", sd="std").reset_index()
    best = cells.loc[cells["mean"].map(INDICATORS[measure].loss).idxmin()]
    with np.errstate(all="ignore"):
        own, other = cells["sd"] ** 2 / cells["n"], best["sd"] ** 2 / best["n"]
        freedom = (own + other) ** 2 / (own**2 / (cells["n"] - 1) + other**2 / (best["n"] - 1))
        p = 2 * stdtr(freedom, -abs(cells["mean"] - best["mean"]) / np.sqrt(own + other))
    enough = cells["n"].min() >= FEWEST_SEEDS
    close = (p >= LEVEL) | (cells["mean"] == best["mean"])
    return cells.assign(best=enough & (cells.index == best.name), close=enough & close)


def tuning_csv(study: Study, ruler: str) -> Generator[None, None, bytes]:
    """A row a run, as for any study, and a column for each parameter that was varied."""
    tuning = read_tuning(study)
    runs = yield from reading_runs(study, ruler, INDICATORS)
    settings = {label: parse_algorithms(label).popitem()[1] for label in set(runs["algorithm"])}
    for name in tuning.names:
        values = {
            label: spelt(getattr(each, name))
            for label, each in settings.items()
            if each.name == tuning.base.algorithm.name
        }
        runs[f"parameter_{name}"] = runs["algorithm"].map(values)
    return runs_csv(runs)
