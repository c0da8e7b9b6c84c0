"""Statistics of runs. `runs` is a DataFrame with a row a run, and at least these columns:

problem, n_obj, algorithm, seed, and the measure asked for. A run with no value is left out.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache
from typing import NamedTuple

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from moiff import checks
from moiff.arrays import Floats
from moiff.studies.names import MEASURES

LEVEL = 0.05
# The smaller sample times both together: 50 runs against 50.
_LARGEST_EXACT = 5_000
INSTANCE = ["problem", "n_obj"]
CELL = [*INSTANCE, "algorithm"]
BETTER, WORSE, SAME = "+", "−", "="


class RankSum(NamedTuple):
    p: float
    lower: bool  # whether the first sample tends to be the lower one


def rank_sum(first: ArrayLike, second: ArrayLike) -> RankSum:
    """Wilcoxon's two-sided rank-sum test. Samples that cannot differ have p = 1.

    It is exact, ties included, unless the samples are so large that the normal curve serves.
    """
    from scipy.stats import mannwhitneyu, rankdata  # slow to import

    a, b = np.asarray(first, float), np.asarray(second, float)
    if min(len(a), len(b)) == 0 or len(np.unique(np.r_[a, b])) == 1:
        return RankSum(1.0, False)
    doubled = np.rint(2 * rankdata(np.r_[a, b])).astype(int)  # whole, though ties share a rank
    lower = bool(doubled[: len(a)].mean() < doubled.mean())
    smaller = doubled[: len(a)] if len(a) <= len(b) else doubled[len(a) :]
    if len(smaller) * len(doubled) > _LARGEST_EXACT:
        return RankSum(float(mannwhitneyu(a, b).pvalue), lower)
    ways = _ways_by_sum(tuple(np.sort(doubled).tolist()), len(smaller))
    tail = min(ways[: smaller.sum() + 1].sum(), ways[smaller.sum() :].sum())
    return RankSum(min(1.0, float(2 * tail / ways.sum())), lower)


@lru_cache(maxsize=64)
def _ways_by_sum(ranks: tuple[int, ...], size: int) -> Floats:
    """In how many ways `size` of these rising ranks add up to each sum."""
    ways = np.zeros((size + 1, sum(ranks[-size:]) + 1))
    ways[0, 0] = 1
    for rank in ranks:
        ways[1:, rank:] += ways[:-1, :-rank].copy()
    return ways[size].copy()


def holm(p_values: ArrayLike) -> Floats:
    """Holm's adjusted p-values, in the order given."""
    p = np.asarray(p_values, float)
    order = np.argsort(p)
    adjusted = np.empty(len(p))
    adjusted[order] = np.maximum.accumulate(p[order] * np.arange(len(p), 0, -1))
    return adjusted.clip(max=1)


def quartiles(values: ArrayLike) -> Floats:
    """The three quartiles along the first axis. An infinite score counts, as the largest."""
    huge = np.finfo(float).max
    found = np.quantile(np.minimum(np.asarray(values, float), huge), [0.25, 0.5, 0.75], axis=0)
    return np.where(found > huge / 8, np.inf, found)


def summarise(runs: pd.DataFrame, measure: str) -> pd.DataFrame:
    """A row for each algorithm on each instance: n, mean, sd, median and iqr."""
    rows = []
    for cell, values in _scored(runs, measure).groupby(CELL, sort=False)[measure]:
        sample = values.to_numpy(float)
        with np.errstate(invalid="ignore"):  # IGD is infinite where nothing was feasible
            low, median, high = quartiles(sample)
            sd = sample.std(ddof=1) if len(sample) > 1 else np.nan
            rows.append((*cell, len(sample), sample.mean(), sd, median, high - low))
    return pd.DataFrame(rows, columns=[*CELL, "n", "mean", "sd", "median", "iqr"])


def against(
    runs: pd.DataFrame, measure: str, reference: str, corrected: bool = False
) -> pd.DataFrame:
    """A row for each other algorithm on each instance: p, and a sign that is + if it is better.

    With `corrected`, Holm's method adjusts the p-values of each instance together.
    """
    rows = []
    for instance, found in _scored(runs, measure).groupby(INSTANCE, sort=False):
        samples = dict(list(found.groupby("algorithm", sort=False)[measure]))
        theirs = samples.pop(reference, None)
        if theirs is None:
            continue
        tests = [rank_sum(sample, theirs) for sample in samples.values()]
        p_values = [test.p for test in tests]
        adjusted = holm(p_values) if corrected else p_values
        for name, test, p in zip(samples, tests, adjusted, strict=True):
            sign = BETTER if test.lower == MEASURES[measure].lower_is_better else WORSE
            rows.append((*instance, name, p, sign if p < LEVEL else SAME))
    return pd.DataFrame(rows, columns=[*CELL, "p", "sign"])


@dataclass(frozen=True)
class MeanRanks:
    """Friedman's test over instances, with Nemenyi's critical difference (Demšar, 2006)."""

    ranks: pd.Series  # each algorithm's mean rank, the best (1) first
    n_instances: int
    p: float
    critical_difference: float

    @property
    def groups(self) -> list[list[str]]:
        """The largest sets of two or more algorithms that the tests cannot tell apart."""
        if self.p >= LEVEL:
            return [list(self.ranks.index)]
        groups: list[list[str]] = []
        for rank in self.ranks:
            near = self.ranks.between(rank, rank + self.critical_difference)
            group = list(self.ranks.index[near])
            if len(group) > 1 and not (groups and group[-1] == groups[-1][-1]):
                groups.append(group)
        return groups


def friedman(runs: pd.DataFrame, measure: str, centre: str = "mean") -> MeanRanks:
    """Rank the algorithms by their mean or median on each instance that all of them have run."""
    from scipy import stats

    scores = summarise(runs, measure).pivot(index=INSTANCE, columns="algorithm", values=centre)
    ranks = scores.dropna().rank(axis=1, ascending=MEASURES[measure].lower_is_better)
    n, k = ranks.shape
    if n < 2 or k < 2:
        raise ValueError("ranks need two algorithms that have both run on two instances or more")
    if (ranks.nunique(axis=1) == 1).all():
        p = 1.0
    elif k == 2:  # SciPy's Friedman test wants three; for two it is the sign test.
        wins = (ranks == 1).sum()
        p = stats.binomtest(int(wins.iloc[0]), int(wins.sum())).pvalue
    else:
        p = stats.friedmanchisquare(*ranks.to_numpy().T).pvalue
    q = stats.studentized_range.ppf(1 - LEVEL, k, np.inf) / np.sqrt(2)
    difference = q * np.sqrt(k * (k + 1) / (6 * n))
    return MeanRanks(ranks.mean().sort_values(kind="stable"), n, float(p), float(difference))


def mean_ranks(runs: pd.DataFrame, measure: str, centre: str = "mean") -> MeanRanks | None:
    """`friedman`, or None where there is too little to rank."""
    try:
        return friedman(runs, measure, centre)
    except ValueError:
        return None


def success_rates(runs: pd.DataFrame, measure: str, threshold: float) -> pd.DataFrame:
    """A row for each algorithm on each instance: the `rate` of runs better than the threshold."""
    scored = _scored(runs, measure)
    values = scored[measure]
    succeeded = values < threshold if MEASURES[measure].lower_is_better else values > threshold
    return scored.assign(rate=succeeded).groupby(CELL, sort=False)["rate"].mean().reset_index()


def best_median_worst(runs: pd.DataFrame, measure: str) -> dict[str, pd.Series]:
    """Three rows of one cell's runs. Of two in the middle, the better one is the median run."""
    ascending = MEASURES[measure].lower_is_better
    ordered = _scored(runs, measure).sort_values(measure, ascending=ascending, kind="stable")
    places = {"best": 0, "median": (len(ordered) - 1) // 2, "worst": -1}
    return {name: ordered.iloc[place] for name, place in places.items()}


def algorithms_in(runs: pd.DataFrame) -> Sequence[str]:
    return list(runs["algorithm"].unique())


def instances_in(runs: pd.DataFrame) -> list[tuple[str, int]]:
    """Problems in the order of the runs, each with its values of M rising."""
    by_problem = runs.groupby("problem", sort=False)["n_obj"]
    return [(name, int(n_obj)) for name, n_objs in by_problem for n_obj in sorted(set(n_objs))]


def _scored(runs: pd.DataFrame, measure: str) -> pd.DataFrame:
    return runs[runs[checks.one_of("measure", measure, MEASURES)].notna()]
