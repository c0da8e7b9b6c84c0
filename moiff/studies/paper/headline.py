"""The main finding: where MOIFF stands as published, and when one ruler measures all."""

import pandas as pd

from moiff.indicators import RULERS, get_ruler
from moiff.problems import get_problem
from moiff.studies import statistics
from moiff.studies.names import MEASURES
from moiff.studies.paper import findings
from moiff.studies.paper.experiment import (
    INSTANCES,
    PAPER_ALGORITHMS,
    PAPER_INDICATORS,
    PLUS,
)
from moiff.studies.paper.published import published
from moiff.studies.paper.shipped import only
from moiff.studies.paper.summary import column_title
from moiff.studies.plan import SUITES
from moiff.studies.statistics import MeanRanks

PUBLISHED = "published"
_EVIDENCE = {"problem": "dtlz2", "n_obj": 3}


def ranks_among(
    runs: pd.DataFrame, measure: str, ruler: str, with_plus: bool = False, suite: str = "paper"
) -> MeanRanks | None:
    """Of the paper's five algorithms, or six with MOIFF+."""
    algorithms = [*PAPER_ALGORITHMS, *[PLUS] * with_plus]
    chosen = only(runs, problem=SUITES[suite], algorithm=algorithms)
    return findings.ranking(chosen, measure, ruler)


def ranks_by_source(runs: pd.DataFrame, measure: str) -> pd.DataFrame | None:
    """A row an algorithm: its mean rank by the published means, and by ours under each ruler.

    None until all five have run on every instance, as the columns would not compare.
    """
    columns = {PUBLISHED: statistics.friedman(_as_runs(measure), measure).ranks}
    for ruler in RULERS:
        found = ranks_among(runs, measure, ruler)
        if found is None or (found.n_instances, len(found.ranks)) != (
            len(INSTANCES),
            len(PAPER_ALGORITHMS),
        ):
            return None
        columns[ruler] = found.ranks
    return pd.DataFrame(columns).loc[list(PAPER_ALGORITHMS)]


def headline(ranks: pd.DataFrame) -> str:
    places = {source: findings.place_of("moiff", ranks[source]) for source in ranks}
    ours = " or ".join(map(str, sorted({places[ruler] for ruler in RULERS})))
    return (
        f"As published, MOIFF is number {places[PUBLISHED]} of {len(ranks)}. "
        f"In our runs, with one ruler for all, it is number {ours}."
    )


def places_of(runs: pd.DataFrame, ruler: str, algorithm: str) -> str:
    """The end of a sentence on where MOIFF lands among the paper's five, or MOIFF+ among six."""
    places = []
    for measure in PAPER_INDICATORS:
        found = ranks_among(runs, measure, ruler, algorithm == PLUS)
        if found is None or algorithm not in found.ranks:
            return "has too few runs to be placed."
        place = f"{findings.place_of(algorithm, found.ranks)} of {len(found.ranks)}"
        places.append(f"{place} on {MEASURES[measure].title}")
        n_ranked = found.n_instances
    extent = f", on only {n_ranked} of {len(INSTANCES)} instances" * (n_ranked < len(INSTANCES))
    return f"is number {' and '.join(places)}{extent}."


def published_example(measure: str, algorithm: str) -> float:
    """Its published mean on the instance of `evidence`."""
    return float(only(published(measure), **_EVIDENCE, algorithm=algorithm)["paper_mean"].item())


def evidence(runs: pd.DataFrame) -> str:
    """A Markdown table: on DTLZ2 at M = 3, the published means beside what each ruler gives."""
    rows = {
        f"{column_title(name)}, published": [published_example(m, name) for m in PAPER_INDICATORS]
        for name in PAPER_ALGORITHMS
    }
    ours = only(runs, **_EVIDENCE, algorithm="moiff")
    for ruler in RULERS:
        perfect = get_ruler(get_problem("dtlz2", 3), ruler).target_values()
        assert perfect is not None
        rows[f"**The perfect answer, by `{ruler}`**"] = [perfect[m] for m in PAPER_INDICATORS]
        if len(ours):
            means = [ours[f"{measure}_{ruler}"].mean() for measure in PAPER_INDICATORS]
            rows[f"Our {len(ours)} runs of MOIFF, by `{ruler}`"] = means
    lines = [f"| | {' | '.join(MEASURES[m].axis for m in PAPER_INDICATORS)} |", "|---|---|---|"]
    lines += [f"| {name} | {igd:.4f} | {hv:.3f} |" for name, (igd, hv) in rows.items()]
    return "\n".join(lines)


def _as_runs(measure: str) -> pd.DataFrame:
    return published(measure).rename(columns={"paper_mean": measure})
