"""A search's winner against the defaults and the baselines, on seeds that did not choose it."""

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from moiff.indicators import INDICATORS
from moiff.studies.names import algorithm_title
from moiff.studies.statistics import LEVEL, quartiles, rank_sum

TUNED, DEFAULTS = "tuned", "defaults"


@dataclass(frozen=True)
class Margin:
    median: float  # the rival's
    p: float
    word: str  # the tuned setting is "better", "worse" or the "same"

    @classmethod
    def of(cls, tuned: ArrayLike, rival: ArrayLike, measure: str) -> "Margin":
        test = rank_sum(tuned, rival)
        word = "better" if test.lower == INDICATORS[measure].lower_is_better else "worse"
        return cls(float(quartiles(rival)[1]), test.p, word if test.p < LEVEL else "same")


@dataclass(frozen=True)
class Verdict:
    measure: str
    n_seeds: int
    median: float
    defaults: Margin
    baselines: dict[str, Margin]  # by label

    @classmethod
    def of(cls, scores: Mapping[str, ArrayLike], measure: str) -> "Verdict":
        """`scores` has a score a seed for TUNED, DEFAULTS and each baseline's label."""
        tuned = scores[TUNED]
        rivals = {name: Margin.of(tuned, scores[name], measure) for name in scores}
        own, defaults = rivals.pop(TUNED), rivals.pop(DEFAULTS)
        return cls(measure, int(np.size(tuned)), own.median, defaults, rivals)

    @property
    def change(self) -> float | None:
        """Of the median, as a share of the defaults' median."""
        comparable = 0 < self.defaults.median < np.inf and self.median < np.inf
        return self.median / self.defaults.median - 1 if comparable else None

    @property
    def ahead(self) -> list[str]:
        """The baselines that beat the tuned setting."""
        return [label for label, each in self.baselines.items() if each.word == "worse"]

    @property
    def headline(self) -> str:
        ahead = ", ".join(map(algorithm_title, self.ahead))
        if self.defaults.word == "better":
            return f"Better than the defaults{ahead and f', but still behind {ahead}'}."
        behind = ahead and f" Behind {ahead}."
        if self.defaults.word == "same":
            return f"Not shown to be better than the defaults: the gap may be luck.{behind}"
        return f"Worse than the defaults.{behind}"

    @property
    def evidence(self) -> str:
        change = "" if self.change is None else f" ({100 * self.change:+.3g}%)".replace("-", "−")
        others = ", ".join(
            f"{algorithm_title(label)} {each.median:.4g}" for label, each in self.baselines.items()
        )
        return (
            f"Median {INDICATORS[self.measure].title} on {self.n_seeds} fresh seeds: "
            f"{self.median:.4g} against {self.defaults.median:.4g}{change}; "
            f"rank-sum p = {self.defaults.p:.2g}.{others and f' Baselines: {others}.'}"
        )
