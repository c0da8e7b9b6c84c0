"""The numbers that the paper prints. published.csv holds its Tables 5, 6 and 8 to 11."""

from functools import cache
from pathlib import Path

import pandas as pd

from moiff.studies.paper.experiment import N_OBJS

CREDIT = (
    "Published numbers: Y. Wang, P. Gao and Y. Chen, “An improved farmland fertility algorithm "
    "for many-objective optimization problems”, Scientific Reports (2022), under "
    "[CC BY 4.0](https://creativecommons.org/licenses/by/4.0/), rearranged here."
)
MISPRINT = ("wfg3", 10, "moead")
MISPRINT_NOTE = (
    "MOEA/D's published cells for WFG3 at M = 10 repeat those of WFG2. "
    "We take them for a misprint, and do not judge them."
)

# Table 7, as printed. For HV the paper gives the best algorithm the highest number.
_MEAN_RANKS = {
    "igd": {"nsga3": 3.73, "moead": 2.97, "rvea": 3.29, "armoea": 2.79, "moiff": 2.23},
    "hv": {"nsga3": 2.00, "moead": 2.34, "rvea": 2.67, "armoea": 3.11, "moiff": 4.87},
}
# Table 9's "convergence accuracy" for each M: -2 stands for its "e-2".
_ACCURACY = {
    "dtlz1": (-3, -3, -2, -2, -2),
    "dtlz2": (-2, -2, -2, -2, -2),
    "dtlz3": (-3, -2, -2, -2, -1),
    "dtlz4": (-3, -2, -2, -2, -2),
    "dtlz5": (-3, -2, -2, -2, -2),
    "dtlz6": (-3, -2, -2, -2, -2),
    "dtlz7": (-2, -1, -1, -1, 0),
}


@cache
def _numbers() -> pd.DataFrame:
    return pd.read_csv(Path(__file__).with_name("published.csv"))


def published(indicator: str) -> pd.DataFrame:
    """A row a cell, with `paper_mean` and `paper_sd`, for igd, hv, seconds or success_percent."""
    numbers = _numbers()
    rows = numbers[numbers["indicator"] == indicator].drop(columns=["table", "indicator", "mark"])
    return rows.rename(columns={"mean": "paper_mean", "sd": "paper_sd"})


def published_ranks(measure: str) -> pd.Series:
    """Table 7's mean ranks on DTLZ, turned where needed so that 1 is best."""
    ranks = pd.Series(_MEAN_RANKS[measure])
    return ranks if measure == "igd" else len(ranks) + 1 - ranks


def success_threshold(problem: str, n_obj: int) -> float:
    """Table 9's accuracies appear to be orders of magnitude, so "e-2" means an IGD below 0.1."""
    return 10.0 ** (_ACCURACY[problem][N_OBJS.index(n_obj)] + 1)


def ruler_of(algorithm: str) -> str:
    """The ruler that an algorithm's published numbers appear to use. This is an inference."""
    return "targets" if algorithm == "moiff" else "dense"
