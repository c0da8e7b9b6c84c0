"""What a reader must know to trust a study's numbers. Tables and figures end with these."""

from collections.abc import Iterator

import pandas as pd

from moiff.problems import PROBLEMS, get_problem
from moiff.studies.names import MEASURES, instance_title, is_imported, problem_title
from moiff.studies.statistics import instances_in


def remarks(runs: pd.DataFrame, measure: str) -> str:
    """`runs` has a row a run. Each sentence needs its own columns, and is left out without them."""
    done = runs[runs["error"].isna()] if "error" in runs else runs
    sentences = []
    if measure == "seconds":
        sentences.append("Processor time of the search alone, without scoring.")
    elif "ruler" in runs:
        known = done[done["ruler"] != "union"]
        sentences += [*_rulers(done), *_caveats(known), *_absent(done, measure)]
    if "weights" in runs:
        sentences += _options(done[done["weights"].notna()])
    if "n_points" in runs:
        sentences += _imports(done)
    if n_failed := len(runs) - len(done):
        sentences.append(f"Failed runs, left out: {n_failed}.")
    if "version" in runs and len(versions := sorted(runs["version"].dropna().unique())) > 1:
        sentences.append(f"The runs come from several versions of moiff: {', '.join(versions)}.")
    return " ".join(sentences)


def figure_caption(text: str, runs: pd.DataFrame, measure: str) -> str:
    """For a figure that leaves the app: `text`, then all that it takes to make these runs again.

    `runs` needs the columns `max_evals` and `pop_size`, which are empty for an imported run.
    """
    ours = runs[runs["max_evals"].notna()]
    sentences = [text, f"{instances_named(runs)}."]
    if len(ours):
        changed = " unless named" if ours["algorithm"].str.contains(":").any() else ""
        sentences.append(
            f"N = {span(ours['pop_size'])}, {span(ours['max_evals'])} evaluations, "
            f"{seeds_named(ours)}; default parameters{changed}."
        )
    return " ".join([*sentences, remarks(runs, measure)]).rstrip()


def instances_named(runs: pd.DataFrame) -> str:
    """Such as `DTLZ1, WFG4 at M = 3, 5; ZDT1 at M = 2`."""
    titles: dict[str, list[str]] = {}
    for name, n_objs in runs.groupby("problem", sort=False)["n_obj"].unique().items():
        titles.setdefault(", ".join(map(str, sorted(n_objs))), []).append(problem_title(name))
    return "; ".join(f"{', '.join(names)} at M = {n_objs}" for n_objs, names in titles.items())


def seeds_named(runs: pd.DataFrame) -> str:
    """Such as `seeds 1 to 3, 9`."""
    rising = pd.Series(sorted(set(runs["seed"])))
    stretches = [span(each).replace(",", "") for _, each in rising.groupby(rising - rising.index)]
    return f"seed{'s' * (len(rising) > 1)} {', '.join(stretches)}"


def span(counts: pd.Series) -> str:
    low, high = int(counts.min()), int(counts.max())
    return f"{low:,}" if low == high else f"{low:,} to {high:,}"


def _rulers(runs: pd.DataFrame) -> Iterator[str]:
    for ruler, problems in runs.groupby("ruler", sort=False)["problem"]:
        if ruler != "union":
            yield f"Ruler: {ruler}."
        else:
            names = ", ".join(problem_title(name) for name in problems.unique())
            yield (
                f"{names}: no front is known, so the ruler is the non-dominated union of this "
                "study's runs, and scores compare only within a row."
            )


def _caveats(runs: pd.DataFrame) -> Iterator[str]:
    """The problems' own notes on their reference fronts, each once."""
    titles: dict[str, dict[str, None]] = {}
    for name, n_obj in instances_in(runs):
        if name in PROBLEMS and (note := get_problem(name, n_obj).front_note):
            titles.setdefault(note, {})[problem_title(name)] = None
    for note, names in titles.items():
        yield f"{', '.join(names)}: {note[0].lower()}{note[1:]}"


def _absent(runs: pd.DataFrame, measure: str) -> Iterator[str]:
    if "error" in runs and (count := runs[measure].isna().sum()):
        yield (
            f"{MEASURES[measure].title} is absent for {count:,} of the runs, which were stored "
            "without it and kept no population."
        )


def _options(runs: pd.DataFrame) -> Iterator[str]:
    def where(some: pd.DataFrame) -> str:
        titles = [instance_title(*each) for each in instances_in(some)]
        return "" if len(some) == len(runs) else f" on {'; '.join(titles)}"

    for words, some in runs[runs["weights"] != "lattice"].groupby("weights", sort=False):
        yield f"Weights{where(some)}: {words}."
    if len(some := runs[runs["archive"].astype(bool)]):
        yield f"With the archive{where(some)}: a result is picked from all that its run evaluated."


def _imports(runs: pd.DataFrame) -> Iterator[str]:
    for label, own in runs.groupby("algorithm", sort=False):
        if is_imported(label):
            yield (
                f"{label}: fronts of {span(own['n_points'])} points from another tool, with an "
                "unknown budget."
            )
