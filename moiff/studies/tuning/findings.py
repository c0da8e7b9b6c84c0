"""Whether what tuning shows is more than luck."""

from dataclasses import dataclass

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from moiff.studies.names import MEASURES
from moiff.studies.statistics import LEVEL, holm, quartiles, rank_sum


def effects(frame: pd.DataFrame, measure: str) -> pd.DataFrame:
    """For each swept parameter, the largest effect first.

    `effect` is the range of its values' medians, and `noise` the median of their sd between seeds.
    `ratio` is the effect over the median noise of all parameters. `p` has Holm's correction.
    """
    rows = []
    for name, swept in frame.groupby("group", sort=False):
        by_value = swept.groupby("x")[measure]
        with np.errstate(invalid="ignore"):  # IGD is infinite where nothing was feasible
            effect = np.ptp([quartiles(sample)[1] for _, sample in by_value])
        rows.append((name, effect, by_value.std().median(), _anova_p(swept, measure)))
    found = pd.DataFrame(rows, columns=["name", "effect", "noise", "p"]).set_index("name")
    found["ratio"] = found["effect"] / found["noise"].median()
    found["p"] = holm(found["p"])
    return found.sort_values("effect", ascending=False, kind="stable")


def _anova_p(swept: pd.DataFrame, measure: str) -> float:
    """One-way ANOVA. A rank test would miss one value that is far off, with so few seeds."""
    from scipy.stats import f_oneway  # slow to import

    scores, n_values = swept[measure], swept["x"].nunique()
    if not 1 < n_values < len(swept) or scores.nunique() == 1:
        return 1.0
    if measure == "igd":  # Its noise grows with its size.
        has_logarithm = scores.between(0, np.inf, inclusive="neither").all()
        scores = np.log(scores) if has_logarithm else scores.rank()
    return float(f_oneway(*(sample for _, sample in scores.groupby(swept["x"]))).pvalue)


def map_cells(frame: pd.DataFrame, measure: str) -> pd.DataFrame:
    """For each cell of a map: x, y, n, mean, whether it is the `best`, and whether it is `close`.

    Close means that Welch's t-test cannot tell it from the best. With three seeds a rank test
    could never reach 5%. A cell with one seed is not tested.
    """
    from scipy.stats import ttest_ind_from_stats

    cells = frame.groupby(["x", "y"])[measure].agg(n="size", mean="mean", sd="std").reset_index()
    best = cells.loc[cells["mean"].map(MEASURES[measure].loss).idxmin()]
    summary = ["mean", "sd", "n"]
    with np.errstate(all="ignore"):
        test = ttest_ind_from_stats(*cells[summary].to_numpy().T, *best[summary], equal_var=False)
    testable = (cells["n"] > 1) & (best["n"] > 1)
    close = testable & ((test.pvalue >= LEVEL) | (cells["mean"] == best["mean"]))
    return cells.assign(best=cells.index == best.name, close=close)


@dataclass(frozen=True)
class Verdict:
    """A setting against the defaults, on seeds that played no part in choosing it."""

    measure: str
    n_seeds: int
    tuned_median: float
    default_median: float
    p: float
    word: str  # "better", "worse" or "same"

    @classmethod
    def of(cls, tuned: ArrayLike, defaults: ArrayLike, measure: str) -> "Verdict":
        test = rank_sum(tuned, defaults)
        word = "better" if test.lower == MEASURES[measure].lower_is_better else "worse"
        medians = float(quartiles(tuned)[1]), float(quartiles(defaults)[1])
        return cls(measure, np.size(tuned), *medians, test.p, word if test.p < LEVEL else "same")

    @property
    def change(self) -> float | None:
        """Of the median, as a share of the defaults' median."""
        comparable = 0 < self.default_median < np.inf and self.tuned_median < np.inf
        return self.tuned_median / self.default_median - 1 if comparable else None

    @property
    def headline(self) -> str:
        if self.word == "same":
            return "Not shown to be better than the defaults: the gap may be luck."
        return f"{self.word.capitalize()} than the defaults."

    @property
    def evidence(self) -> str:
        change = "" if self.change is None else f" ({100 * self.change:+.3g}%)".replace("-", "−")
        return (
            f"Median {MEASURES[self.measure].title} on {self.n_seeds} fresh seeds: "
            f"{self.tuned_median:.4g} against {self.default_median:.4g}{change}; "
            f"rank-sum p = {self.p:.2g}."
        )
