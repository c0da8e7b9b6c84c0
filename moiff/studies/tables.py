"""The tables that journals ask for, from a DataFrame with a row a run. `exports` writes them."""

import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import Any, NamedTuple

import pandas as pd

from moiff import checks
from moiff.problems import PAPER_PROBLEMS, get_problem
from moiff.studies import statistics
from moiff.studies.names import MEASURES, algorithm_title, problem_title
from moiff.studies.statistics import BETTER, CELL, INSTANCE, SAME, WORSE, instances_in

SPREADS = {"mean": "sd", "median": "iqr"}
_CAPTIONS = {"mean": "mean (sd)", "median": "median (IQR)"}
# The least two-sided p of two samples of three is 0.1.
_FEWEST_TESTABLE = 4


class Cell(NamedTuple):
    text: str
    best: bool = False
    sign: str = ""
    key: tuple[str, int, str] | None = None  # problem, n_obj and algorithm, if it has runs

    def __str__(self) -> str:
        return f"{self.text} {self.sign}".rstrip()


@dataclass(frozen=True)
class Table:
    """A row an instance and a column an algorithm, as text that no format has yet escaped."""

    title: str
    caption: str
    header: list[str]
    rows: list[list[Cell]]
    totals: list[list[Cell]]
    numbers: pd.DataFrame  # the values behind the cells, unrounded, a row a cell


def score_table(
    runs: pd.DataFrame,
    measure: str = "igd",
    centre: str = "mean",
    reference: str | None = None,
    corrected: bool = False,
) -> Table:
    """Mean (sd) or median (IQR), with each algorithm tested against `reference`, or the first."""
    measure = checks.one_of("measure", measure, MEASURES)
    centre = checks.one_of("statistic", centre, SPREADS)
    algorithms = statistics.algorithms_in(runs)
    summary = statistics.summarise(runs, measure)
    if summary.empty:
        raise ValueError("no run has finished yet")
    reference = checks.one_of("reference", reference or algorithms[0], algorithms)
    tests = statistics.against(runs, measure, reference, corrected)
    numbers = summary.merge(tests, on=CELL, how="left") if len(tests) else summary.assign(sign=None)

    cells = {}
    for _, instance in numbers.groupby(INSTANCE, sort=False):
        # As printed, so that values which look the same are marked the same.
        losses = [MEASURES[measure].loss(float(_number(value))) for value in instance[centre]]
        for row, loss in zip(instance.to_dict("records"), losses, strict=True):
            key = (row["problem"], row["n_obj"], row["algorithm"])
            text = f"{_number(row[centre])} ({_number(row[SPREADS[centre]], 2)})"
            sign = row["sign"] if isinstance(row["sign"], str) else ""
            cells[key] = Cell(text, loss == min(losses) < max(losses), sign, key)

    sentences = [f"{MEASURES[measure].axis}: {_CAPTIONS[centre]} of {_count(summary['n'])} runs."]
    if len(algorithms) > 1:
        sentences += _test_sentences(reference, corrected, summary["n"].min())
    return Table(
        MEASURES[measure].title,
        " ".join([*sentences, *remarks(runs, measure)]),
        _header(runs),
        _rows(runs, cells),
        _totals(runs, cells, tests, reference) if len(algorithms) > 1 else [],
        numbers,
    )


def success_table(runs: pd.DataFrame, measure: str, threshold: float) -> Table:
    """The share of runs whose score is better than the threshold."""
    numbers = statistics.success_rates(runs, measure, threshold)
    cells = {}
    for _, instance in numbers.groupby(INSTANCE, sort=False):
        rates = instance["rate"]
        for problem, n_obj, algorithm, rate in instance.itertuples(index=False):
            key = (problem, n_obj, algorithm)
            cells[key] = Cell(f"{rate:.0%}", bool(rate == rates.max() > rates.min()), key=key)
    title, lower_is_better = MEASURES[measure]
    caption = f"Share of runs with {title} {'below' if lower_is_better else 'above'} {threshold:g}."
    caption = " ".join([caption, *remarks(runs, measure)])
    return Table("Success rate", caption, _header(runs), _rows(runs, cells), [], numbers)


def remarks(runs: pd.DataFrame, measure: str) -> Iterator[str]:
    """What a reader must know to trust the numbers. It uses ruler, error and version if present."""
    if measure == "seconds":
        yield "Processor time of the search alone, without scoring."
    elif "ruler" in runs:
        yield from _ruler_sentences(runs)
    if "error" in runs and (n_failed := runs["error"].notna().sum()):
        yield f"Failed runs, left out: {n_failed}."
    if "version" in runs and len(versions := sorted(runs["version"].dropna().unique())) > 1:
        yield f"The runs come from several versions of moiff: {', '.join(versions)}."


def _ruler_sentences(runs: pd.DataFrame) -> Iterator[str]:
    scored = runs[runs["error"].isna()] if "error" in runs else runs
    for ruler, problems in scored.groupby("ruler", sort=False)["problem"]:
        if ruler != "union":
            yield f"Ruler: {ruler}."
        else:
            names = ", ".join(problem_title(name) for name in problems.unique())
            yield (
                f"{names}: no front is known, so the ruler is the non-dominated union of this "
                "study's runs, and scores compare only within a row."
            )
    partial = [name for name, n_obj in instances_in(scored) if _has_caveat(name, n_obj)]
    if partial:
        names = ", ".join(map(problem_title, dict.fromkeys(partial)))
        yield f"{names}: the reference curve is only part of the true front."


def _has_caveat(name: str, n_obj: int) -> bool:
    return name in PAPER_PROBLEMS and bool(get_problem(name, int(n_obj)).front_note)


def _test_sentences(reference: str, corrected: bool, fewest_runs: int) -> list[str]:
    correction = ", with Holm's correction in each row" if corrected else ""
    sentences = [
        f"The best is in bold. {BETTER}, {WORSE} and {SAME} mean better than, worse than and not "
        f"distinguishable from {algorithm_title(reference)} by the rank-sum test at "
        f"{statistics.LEVEL:.0%}{correction}."
    ]
    if fewest_runs < _FEWEST_TESTABLE:
        sentences.append(f"The test needs {_FEWEST_TESTABLE} runs each to find any difference.")
    return sentences


def _number(value: float, digits: int = 4) -> str:
    """As 5.4470e-2, which is how the field prints its tables."""
    if not math.isfinite(value):
        return "n/a" if math.isnan(value) else "inf"
    mantissa, exponent = f"{value:.{digits}e}".split("e")
    return f"{mantissa}e{int(exponent):+d}"


def _count(counts: pd.Series) -> str:
    return str(counts.min()) if counts.nunique() == 1 else f"{counts.min()} to {counts.max()}"


def _header(runs: pd.DataFrame) -> list[str]:
    return ["Problem", "M", *map(algorithm_title, statistics.algorithms_in(runs))]


def _rows(runs: pd.DataFrame, cells: Mapping[Any, Cell]) -> list[list[Cell]]:
    algorithms, rows = statistics.algorithms_in(runs), []
    for problem, n_obj in instances_in(runs):
        found = [cells.get((problem, n_obj, name), Cell("n/a")) for name in algorithms]
        rows.append([Cell(problem_title(problem)), Cell(str(n_obj)), *found])
    return rows


def _totals(
    runs: pd.DataFrame, cells: Mapping[Any, Cell], tests: pd.DataFrame, reference: str
) -> list[list[Cell]]:
    signs, bests = [Cell(f"Total {BETTER}/{WORSE}/{SAME}"), Cell("")], [Cell("Best"), Cell("")]
    for name in statistics.algorithms_in(runs):
        own = list(tests["sign"][tests["algorithm"] == name])
        counts = " / ".join(str(own.count(sign)) for sign in (BETTER, WORSE, SAME))
        signs.append(Cell("" if name == reference else counts))
        bests.append(Cell(str(sum(cell.best for key, cell in cells.items() if key[2] == name))))
    return [signs, bests]
