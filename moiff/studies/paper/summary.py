"""The experiment in a few small tables, for the page and for the docs."""

from collections import defaultdict
from collections.abc import Iterable, Sequence

import pandas as pd

from moiff.files.tables import Cell, Table, as_markdown
from moiff.indicators import RULERS
from moiff.studies.names import MEASURES, algorithm_title, duration, problem_title
from moiff.studies.paper import findings
from moiff.studies.paper.experiment import (
    BASELINES,
    COLUMNS,
    INSTANCES,
    N_OBJS,
    N_SEEDS,
    PAPER_ALGORITHMS,
    PAPER_INDICATORS,
    PLUS,
)
from moiff.studies.paper.published import published_ranks, ruler_of
from moiff.studies.paper.shipped import Shipped, only
from moiff.studies.plan import SUITES
from moiff.studies.remarks import span
from moiff.studies.statistics import CELL


def column_title(algorithm: str) -> str:
    return "MOIFF+ (ours)" if algorithm == PLUS else algorithm_title(algorithm)


def is_whole(runs: pd.DataFrame, algorithms: Sequence[str]) -> bool:
    return len(only(runs, algorithm=algorithms)) == len(algorithms) * len(INSTANCES) * N_SEEDS


def coverage(runs: pd.DataFrame) -> str:
    """How much of the experiment these runs are."""
    sentences = []
    groups = {"The paper's five algorithms": PAPER_ALGORITHMS, "MOIFF+, which is ours": (PLUS,)}
    for title, algorithms in groups.items():
        seeds = only(runs, algorithm=algorithms).groupby(CELL).size()
        n_cells = len(algorithms) * len(INSTANCES)
        if seeds.empty:
            extent = "no runs yet"
        elif is_whole(runs, algorithms):
            extent = f"all {seeds.sum():,} runs, {N_SEEDS} seeds on {len(INSTANCES)} instances"
        else:
            extent = (
                f"{seeds.sum():,} of {n_cells * N_SEEDS:,} runs so far, in {len(seeds)} of "
                f"{n_cells} cells, with {span(seeds)} of {N_SEEDS} seeds each"
            )
        sentences.append(f"{title}: {extent}.")
    return " ".join(sentences)


def provenance(results: Shipped) -> str:
    if results.runs.empty:
        return ""
    versions = ", ".join(sorted(set(results.runs["version"])))
    time = duration(results.runs["seconds"].sum())
    made = f"Made by moiff {versions}, in {time} of processor time without the scoring."
    return f"{made} {results.note}".strip()


def agreement_table(runs: pd.DataFrame) -> Table:
    cells = {measure: findings.agreement(runs, measure) for measure in PAPER_INDICATORS}
    rows = []
    for name in PAPER_ALGORITHMS:
        igd, hv = (only(cells[measure], algorithm=name) for measure in PAPER_INDICATORS)
        ratio = f"{findings.geometric_mean(igd['ratio']):.2f}" if len(igd) else "n/a"
        rows.append([column_title(name), ruler_of(name), _share(igd), ratio, _share(hv)])
    caption = (
        "Instances on which our mean agrees with the published one, and the geometric mean of "
        "our IGD over the paper's. Each row checks one implementation; rows do not compare."
    )
    return _table(caption, ["Algorithm", "Ruler", "IGD agrees", "IGD ratio", "HV agrees"], rows)


def misses(runs: pd.DataFrame) -> list[str]:
    """For each algorithm, a line with the instances whose IGD disagrees, and by what factor."""
    cells = only(findings.agreement(runs), agrees=False)
    lines = []
    for name in PAPER_ALGORITHMS:
        places = []
        for problem, own in only(cells, algorithm=name).groupby("problem", sort=False):
            ratios = ", ".join(f"{cell.n_obj} (×{cell.ratio:.2f})" for cell in own.itertuples())
            places.append(f"{problem_title(problem)} at M = {ratios}")
        if places:
            lines.append(f"{column_title(name)}: {'; '.join(places)}.")
    return lines


def rank_table(runs: pd.DataFrame, ruler: str) -> Table:
    """Friedman's mean ranks of the paper's five under one ruler."""
    return _rank_table(only(runs, algorithm=PAPER_ALGORITHMS), [ruler])


def _rank_table(runs: pd.DataFrame, rulers: Iterable[str]) -> Table:
    """For each ruler, a row an indicator."""
    algorithms = [name for name in COLUMNS if name in set(runs["algorithm"])]
    rows = []
    for ruler in rulers:
        for measure in PAPER_INDICATORS:
            title, *cells = _rank_row(runs, measure, ruler, algorithms)
            rows.append([f"{title}, {ruler}", *cells])
    caption = "Friedman's mean ranks (1 is best), with the place in brackets. A row has one ruler."
    return _table(caption, ["Indicator", "Instances", *map(column_title, algorithms)], rows)


def table_7(runs: pd.DataFrame, ruler: str) -> Table:
    """The paper's ranks on DTLZ, each above ours."""
    runs = only(runs, problem=SUITES["dtlz"], algorithm=PAPER_ALGORITHMS)
    rows: list[list[str | Cell]] = []
    for measure in PAPER_INDICATORS:
        n_instances = len(SUITES["dtlz"]) * len(N_OBJS)
        theirs = _rank_cells(published_ranks(measure), PAPER_ALGORITHMS)
        rows.append([f"{MEASURES[measure].title}, published", str(n_instances), *theirs])
        title, *ours = _rank_row(runs, measure, ruler, PAPER_ALGORITHMS)
        rows.append([f"{title}, ours by {ruler}", *ours])
    caption = (
        "Friedman's mean ranks on DTLZ (1 is best), with the place in brackets. The paper counts "
        "its HV ranks from the worst, so they are shown as 6 minus the printed number."
    )
    return _table(caption, ["Indicator", "Instances", *map(column_title, PAPER_ALGORITHMS)], rows)


def plus_table(runs: pd.DataFrame) -> Table:
    rows = []
    for measure in PAPER_INDICATORS:
        record = findings.plus_record(runs, measure)
        counts = {name: " / ".join(map(str, row)) for name, row in record.iterrows()}
        rows.append([MEASURES[measure].title, *(counts.get(name, "n/a") for name in BASELINES)])
    caption = (
        "The wins / losses / ties of MOIFF+ (ours) against each baseline, by the dense ruler and "
        "the rank-sum test at 5%."
    )
    return _table(caption, ["Indicator", *map(column_title, BASELINES)], rows)


def plus_losses(runs: pd.DataFrame) -> str:
    """Where MOIFF+ loses, as Markdown."""
    lines = ["It loses to at least two of the four baselines on:\n"]
    for measure in PAPER_INDICATORS:
        n_objs = defaultdict(list)
        for problem, n_obj in findings.plus_defeats(runs, measure):
            n_objs[problem_title(problem)].append(str(n_obj))
        places = [f"{title} at M = {', '.join(each)}" for title, each in n_objs.items()]
        lines.append(f"- {MEASURES[measure].title}: {'; '.join(places) or 'no instance'}.")
    return "\n".join(lines)


def results_section(results: Shipped) -> str:
    """The section "Results" of docs/paper.md."""
    runs = results.runs
    parts = [f"{coverage(runs)} {provenance(results)}".strip()]
    parts += ["### Agreement with the paper", as_markdown(agreement_table(runs))]
    for line in misses(only(runs, algorithm="moiff")):
        parts.append(f"The page lists every miss in IGD, with our mean over the paper's. {line}")
    five = only(runs, algorithm=PAPER_ALGORITHMS)
    parts += ["### Ranks under one ruler", as_markdown(_rank_table(five, RULERS))]
    if PLUS in set(runs["algorithm"]):
        parts += ["### MOIFF+", as_markdown(_rank_table(runs, RULERS))]
        parts += [as_markdown(plus_table(runs)), plus_losses(runs)]
    return "\n\n".join(part.strip() for part in parts) + "\n"


def _share(cells: pd.DataFrame) -> str:
    if cells.empty:
        return "no runs"
    return f"{cells['agrees'].sum()} of {len(cells)} ({cells['agrees'].mean():.0%})"


def _rank_row(
    runs: pd.DataFrame, measure: str, ruler: str, columns: Sequence[str]
) -> list[str | Cell]:
    found = findings.ranking(runs, measure, ruler)
    if found is None:
        return [MEASURES[measure].title, "too few", *["n/a"] * len(columns)]
    return [MEASURES[measure].title, str(found.n_instances), *_rank_cells(found.ranks, columns)]


def _rank_cells(ranks: pd.Series, columns: Sequence[str]) -> list[Cell]:
    places = {name: findings.place_of(name, ranks) for name in ranks.index}
    cells = {name: Cell(f"{ranks[name]:.2f} ({at})", at == 1) for name, at in places.items()}
    return [cells.get(name, Cell("")) for name in columns]


def _table(caption: str, header: list[str], rows: Sequence[Sequence[str | Cell]]) -> Table:
    cells = [[each if isinstance(each, Cell) else Cell(each) for each in row] for row in rows]
    return Table("Summary", caption, header, cells, [], pd.DataFrame())
