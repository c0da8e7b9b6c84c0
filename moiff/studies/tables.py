"""The tables that journals ask for, from a DataFrame with a row a run. `exports` writes them."""

import math
from collections.abc import Mapping, Sequence
from typing import Any

import pandas as pd

from moiff import checks
from moiff.files.tables import Cell, Table
from moiff.studies import statistics
from moiff.studies.names import MEASURES, algorithm_title, imported_label, problem_title
from moiff.studies.remarks import remarks, span
from moiff.studies.statistics import BETTER, CELL, INSTANCE, SAME, WORSE, instances_in

SPREADS = {"mean": "sd", "median": "iqr"}
_CAPTIONS = {"mean": "mean (sd)", "median": "median (IQR)"}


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
    if not any(runs[name].notna().any() for name in MEASURES if name in runs):
        raise ValueError("no run has finished yet")
    if summary.empty:
        caption = f"{MEASURES[measure].axis}. {remarks(runs, measure)}"
        return Table(MEASURES[measure].title, caption, _header(runs), _rows(runs, {}), [], summary)
    reference = _column_named(reference or algorithms[0], algorithms)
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

    sentences = [f"{MEASURES[measure].axis}: {_CAPTIONS[centre]} of {span(summary['n'])} runs."]
    if len(algorithms) > 1:
        sentences += _test_sentences(reference, corrected, _has_too_few(summary, reference))
    return Table(
        MEASURES[measure].title,
        " ".join([*sentences, remarks(runs, measure)]).rstrip(),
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
    title, lower_is_better = MEASURES[measure].title, MEASURES[measure].lower_is_better
    caption = f"Share of runs with {title} {'below' if lower_is_better else 'above'} {threshold:g}."
    caption = " ".join([caption, remarks(runs, measure)]).rstrip()
    return Table("Success rate", caption, _header(runs), _rows(runs, cells), [], numbers)


def _column_named(name: str, labels: Sequence[str]) -> str:
    """An imported column may go without its mark, unless an algorithm has that name."""
    if name not in labels and imported_label(name) in labels:
        return imported_label(name)
    return checks.one_of("reference", name, labels)


def _has_too_few(summary: pd.DataFrame, reference: str) -> bool:
    """Whether some test could not reach the level even if its samples did not overlap."""
    is_reference = summary["algorithm"] == reference
    pairs = summary[~is_reference].merge(summary[is_reference], on=INSTANCE)
    sizes = zip(pairs["n_x"], pairs["n_y"], strict=True)
    return any(2 / math.comb(m + n, n) >= statistics.LEVEL for m, n in sizes)


def _test_sentences(reference: str, corrected: bool, has_too_few: bool) -> list[str]:
    correction = ", with Holm's correction in each row" if corrected else ""
    sentences = [
        f"The best is in bold. {BETTER}, {WORSE} and {SAME} mean better than, worse than and not "
        f"distinguishable from {algorithm_title(reference)} by the rank-sum test at "
        f"{statistics.LEVEL:.0%}{correction}."
    ]
    if has_too_few:
        sentences.append("A test of so few runs cannot find any difference; it needs 4 each.")
    return sentences


def _number(value: float, digits: int = 4) -> str:
    """As 5.4470e-2, which is how the field prints its tables."""
    if not math.isfinite(value):
        return "n/a" if math.isnan(value) else "inf"
    mantissa, exponent = f"{value:.{digits}e}".split("e")
    return f"{mantissa}e{int(exponent):+d}"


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
