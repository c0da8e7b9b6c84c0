"""What our runs say: where they agree with the paper, and how the algorithms rank.

`runs` has a row a run, with its scores under both rulers. Any part of the experiment will do.
"""

import numpy as np
import pandas as pd

from moiff.indicators import RULERS
from moiff.studies import statistics
from moiff.studies.paper.experiment import BASELINES, PLUS
from moiff.studies.paper.published import MISPRINT, published, ruler_of, success_threshold
from moiff.studies.paper.shipped import only
from moiff.studies.results import under_ruler
from moiff.studies.statistics import BETTER, CELL, INSTANCE, SAME, WORSE, MeanRanks

SHARE = 0.1
N_SD = 3
FACTOR = 2
SUCCESS_POINTS = 20
RULES = {
    "igd": (
        f"A baseline agrees if its mean by `dense` is within {SHARE:.0%} or {N_SD} sd of the "
        f"published mean, whichever is wider. MOIFF agrees if its mean by `targets` is at most "
        f"{FACTOR} times the published one."
    ),
    "hv": (
        f"A mean agrees if it is within {SHARE:.0%} or {N_SD} sd of the published one, whichever "
        "is wider: a baseline's by `dense`, and MOIFF's by `targets`."
    ),
    "success_percent": (
        f"A rate agrees if it is within {SUCCESS_POINTS} points of the published one: a "
        "baseline's by `dense`, and MOIFF's by `targets`."
    ),
}


def agrees(algorithm: str, indicator: str, ours: float, mean: float, sd: float) -> bool:
    """Whether our mean matches a published mean and sd, by `RULES`."""
    if indicator == "success_percent":
        return bool(abs(ours - mean) <= SUCCESS_POINTS + 1e-9)
    if indicator == "igd" and algorithm == "moiff":
        return bool(ours <= FACTOR * mean)
    return bool(abs(ours - mean) <= max(SHARE * mean, N_SD * sd))


def means(runs: pd.DataFrame, indicator: str, ruler: str) -> pd.DataFrame:
    """A row for each cell that has runs, with n, mean and sd."""
    runs = under_ruler(runs, ruler)
    if indicator == "success_percent":
        runs = runs[runs["problem"].str.startswith("dtlz")]
        thresholds = [success_threshold(*each) for each in runs[INSTANCE].itertuples(index=False)]
        runs = runs.assign(success_percent=100.0 * (runs["igd"] < np.array(thresholds)))
    cells = runs.groupby(CELL, sort=False)[indicator]
    return cells.agg(n="count", mean="mean", sd="std").reset_index()


def agreement(runs: pd.DataFrame, indicator: str = "igd") -> pd.DataFrame:
    """A row for each cell that both we and the paper have, with `ratio` and `agrees`.

    Each algorithm is measured by the ruler that its published column appears to use, so the rows
    check implementations and must not be ranked against each other. The misprint is left out.
    """
    parts = []
    for ruler in RULERS:
        own = runs[runs["algorithm"].map(ruler_of) == ruler]
        parts.append(means(own, indicator, ruler).assign(ruler=ruler))
    cells = published(indicator).merge(pd.concat(parts), on=CELL)
    cells = cells[~cells.set_index(CELL).index.isin([MISPRINT])]
    verdicts = [
        agrees(cell.algorithm, indicator, cell.mean, cell.paper_mean, cell.paper_sd)
        for cell in cells.itertuples()
    ]
    return cells.assign(ratio=cells["mean"] / cells["paper_mean"], agrees=np.array(verdicts, bool))


def geometric_mean(ratios: pd.Series) -> float:
    return float(np.exp(np.log(ratios.to_numpy(float)).mean()))


def ranking(runs: pd.DataFrame, measure: str, ruler: str) -> MeanRanks | None:
    """Friedman's ranks under one ruler. None until two instances have runs of every algorithm."""
    return statistics.mean_ranks(under_ruler(runs, ruler), measure)


def place_of(algorithm: str, ranks: pd.Series) -> int:
    """1 for the best mean rank. Equal ranks share a place."""
    return int((ranks < ranks[algorithm]).sum()) + 1


def plus_record(runs: pd.DataFrame, measure: str, ruler: str = "dense") -> pd.DataFrame:
    """By baseline, the instances that MOIFF+ `wins`, `loses` and `ties` by the rank-sum test."""
    tests = _against_plus(runs, measure, ruler)
    outcomes = {"wins": WORSE, "loses": BETTER, "ties": SAME}
    counts = {name: tests["sign"] == sign for name, sign in outcomes.items()}
    return pd.DataFrame(counts).groupby(tests["algorithm"], sort=False).sum()


def plus_defeats(runs: pd.DataFrame, measure: str, ruler: str = "dense") -> list[tuple[str, int]]:
    """The instances on which at least half of the baselines beat MOIFF+ by the rank-sum test."""
    n_better = only(_against_plus(runs, measure, ruler), sign=BETTER).groupby(INSTANCE).size()
    return list(n_better.index[2 * n_better >= len(BASELINES)])


def _against_plus(runs: pd.DataFrame, measure: str, ruler: str) -> pd.DataFrame:
    """The signs are the baselines'."""
    rivals = under_ruler(only(runs, algorithm=(*BASELINES, PLUS)), ruler)
    return statistics.against(rivals, measure, PLUS)
