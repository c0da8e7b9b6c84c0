"""The paper's large tables, with our number beside each published one."""

import math
from dataclasses import dataclass
from typing import Any, NamedTuple

import pandas as pd

from moiff.files.tables import Cell, Table
from moiff.studies import statistics
from moiff.studies.names import MEASURES, problem_title
from moiff.studies.paper import findings
from moiff.studies.paper.experiment import N_OBJS, PAPER_ALGORITHMS, PAPER_INDICATORS, PLUS
from moiff.studies.paper.published import MISPRINT, published, ruler_of, success_threshold
from moiff.studies.paper.shipped import only
from moiff.studies.paper.summary import column_title
from moiff.studies.plan import SUITES
from moiff.studies.remarks import remarks, span
from moiff.studies.results import under_ruler
from moiff.studies.statistics import BETTER, CELL, SAME, WORSE


class Layout(NamedTuple):
    title: str
    suite: str
    indicator: str


TABLES = {
    5: Layout("IGD on DTLZ", "dtlz", "igd"),
    6: Layout("HV on DTLZ", "dtlz", "hv"),
    8: Layout("Run time on DTLZ", "dtlz", "seconds"),
    9: Layout("Success on DTLZ", "dtlz", "success_percent"),
    10: Layout("IGD on WFG", "wfg", "igd"),
    11: Layout("HV on WFG", "wfg", "hv"),
}
AGREES, DIFFERS, OTHER_RULER, MISPRINTED = "agrees", "differs", "other ruler", "misprint"


class Pair(NamedTuple):
    ours: Cell
    n_runs: int
    published: str  # empty for MOIFF+
    verdict: str  # empty where there is nothing to judge


@dataclass(frozen=True)
class Beside:
    number: int
    caption: str
    header: list[str]
    rows: list[tuple[list[str], list[Pair]]]  # an instance's labels, and a pair an algorithm
    numbers: pd.DataFrame

    def count(self, verdict: str) -> int:
        return sum(pair.verdict == verdict for _, pairs in self.rows for pair in pairs)

    def as_table(self) -> Table:
        """For the exports: two lines an instance."""
        rows = []
        for labels, pairs in self.rows:
            names = [Cell(label) for label in labels]
            rows.append([*names, Cell("ours"), *(pair.ours for pair in pairs)])
            theirs = [Cell(f"{pair.published} {pair.verdict}".strip()) for pair in pairs]
            rows.append([*names, Cell("published"), *theirs])
        n_labels = len(self.rows[0][0])
        header = [*self.header[:n_labels], "Source", *self.header[n_labels:]]
        caption = f"{self.caption} Published: Wang, Gao and Chen (2022), CC BY 4.0."
        return Table(f"Table {self.number}", caption, header, rows, [], self.numbers)


def beside(runs: pd.DataFrame, number: int, ruler: str) -> Beside:
    """One of `TABLES`, with all our numbers by one ruler. Cells with no runs say so."""
    _, suite, indicator = TABLES[number]
    runs = only(runs, problem=SUITES[suite])
    if indicator == "seconds":  # MOIFF+ ran on another machine, so its times do not compare.
        runs = only(runs, algorithm=PAPER_ALGORITHMS)
    algorithms = [*PAPER_ALGORITHMS, *({PLUS} & set(runs["algorithm"]))]
    numbers = _numbers(runs, suite, indicator, ruler)
    records = numbers.set_index(CELL).to_dict("index")
    with_threshold = indicator == "success_percent"
    rows = []
    for problem in SUITES[suite]:
        for n_obj in N_OBJS:
            labels = [problem_title(problem), str(n_obj)]
            if with_threshold:
                labels.append(f"{success_threshold(problem, n_obj):g}")
            keys = [(problem, n_obj, name) for name in algorithms]
            cells = {key: records.get(key, {}) for key in keys}
            rows.append((labels, _pairs(cells, indicator, ruler)))
    header = ["Problem", "M", *["IGD below"] * with_threshold, *map(column_title, algorithms)]
    return Beside(number, _caption(runs, indicator, ruler), header, rows, numbers)


def printed(indicator: str, mean: float, sd: float = math.nan) -> str:
    """With as many digits as the paper gives."""
    if indicator == "seconds":
        return f"{mean:,.2f}"
    if indicator == "success_percent":
        return f"{mean:.0f}%"
    return f"{mean:.2e}" if math.isnan(sd) else f"{mean:.2e} ({sd:.2e})"


def _numbers(runs: pd.DataFrame, suite: str, indicator: str, ruler: str) -> pd.DataFrame:
    theirs = only(published(indicator), problem=SUITES[suite])
    numbers = findings.means(runs, indicator, ruler).merge(theirs, on=CELL, how="outer")
    if indicator in PAPER_INDICATORS:
        tests = statistics.against(under_ruler(runs, ruler), indicator, "moiff")
        if len(tests):
            numbers = numbers.merge(tests, on=CELL, how="left")
    return numbers


def _pairs(cells: dict[Any, dict[str, Any]], indicator: str, ruler: str) -> list[Pair]:
    """One row."""
    ours = {key: cell for key, cell in cells.items() if cell.get("n", 0) > 0}
    texts = {key: printed(indicator, cell["mean"]) for key, cell in ours.items()}
    lower_is_better = indicator in MEASURES and MEASURES[indicator].lower_is_better
    pick = min if lower_is_better else max
    # As printed, so that values which look the same are marked the same.
    best = texts[pick(ours, key=lambda key: ours[key]["mean"])] if ours else None
    pairs = []
    for key, cell in cells.items():
        own, n_runs = Cell("no runs yet", key=key), 0
        if key in ours:
            sign = cell["sign"] if isinstance(cell.get("sign"), str) else ""
            is_best = texts[key] == best and len(set(texts.values())) > 1
            own = Cell(printed(indicator, cell["mean"], cell["sd"]), is_best, sign, key)
            n_runs = int(cell["n"])
        theirs = "" if key[2] == PLUS else printed(indicator, cell["paper_mean"], cell["paper_sd"])
        pairs.append(Pair(own, n_runs, theirs, _verdict(key, cell, indicator, ruler)))
    return pairs


def _verdict(key: tuple[str, int, str], cell: dict[str, Any], indicator: str, ruler: str) -> str:
    algorithm = key[2]
    if algorithm == PLUS or indicator == "seconds":
        return ""
    if key == MISPRINT:
        return MISPRINTED
    if ruler_of(algorithm) != ruler:
        return OTHER_RULER
    if math.isnan(cell["mean"]):
        return ""
    scores = (cell["mean"], cell["paper_mean"], cell["paper_sd"])
    return AGREES if findings.agrees(algorithm, indicator, *scores) else DIFFERS


def _caption(runs: pd.DataFrame, indicator: str, ruler: str) -> str:
    if runs.empty:
        return "We have no runs of these problems yet."
    count = f"{span(runs.groupby(CELL).size())} runs"
    if indicator == "seconds":
        return (
            f"Seconds a run (lower is better). Ours is the mean processor time of {count}, without "
            "scoring. The paper timed one run on its own machine, so agreement is not marked."
        )
    notes = remarks(under_ruler(runs, ruler), "igd")
    if indicator == "success_percent":
        return (
            f"The share of {count} whose IGD is below the threshold (higher is better). The "
            "paper's thresholds appear to be orders of magnitude: we read “e-2” as below 0.1. "
            f"{notes}"
        )
    return (
        f"{MEASURES[indicator].axis}: mean (sd) of {count}, our best in bold. {BETTER}, {WORSE} "
        f"and {SAME} mean better than, worse than and not distinguishable from our MOIFF by the "
        f"rank-sum test at {statistics.LEVEL:.0%}. {notes}"
    )
