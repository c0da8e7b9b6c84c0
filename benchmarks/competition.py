"""Our algorithms among the entries of the 2017 CEC competition on many-objective optimisation.

    python -m benchmarks.competition FOLDER scores.jsonl [-a moiff+,nsga3] [-m 5,10,15] [--runs 5]

FOLDER holds the organisers' final populations as cec2017.npz, under keys such as
`MaOEA-CS/maf4/10/2` (entry, problem, M, run). They are not part of this project. Each score is
added to the file as it comes, so the same command resumes. An algorithm may carry
parameters, as in `moiff+:wide_steps=off`. See docs/moiff-plus.md.
"""

import argparse
import json
from collections.abc import Iterator
from itertools import product
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

import moiff
from moiff.algorithms import parse_algorithm
from moiff.arrays import Floats
from moiff.indicators import get_ruler
from moiff.problems import suite_members
from moiff.runs.loop import Run
from moiff.runs.settings import RunSettings

SOLUTIONS_PER_OBJECTIVE = 25
WITH_ARCHIVE = " with the archive"
INSTANCE = ["problem", "n_obj"]

Key = tuple[str, str, int, int]  # entrant, problem, M and run


def scored(key: Key, F: Floats) -> dict[str, Any]:
    values, _ = get_ruler(moiff.get_problem(key[1], key[2])).score(F, ["igd", "hv"])
    return dict(zip(("entrant", *INSTANCE, "run"), key, strict=True)) | values


def our_scores(key: Key) -> Iterator[dict[str, Any]]:
    """One run gives both, as the archive takes no part in the search."""
    label, problem, n_obj, seed = key
    name, *assignments = label.split(":")
    settings = RunSettings.of(
        moiff.get_problem(problem, n_obj),
        parse_algorithm(name, assignments),
        pop_size=SOLUTIONS_PER_OBJECTIVE * n_obj,
        seed=seed,
        weights="even",
        archive=True,
    )
    run = Run(settings)
    run.advance()
    yield scored((label + WITH_ARCHIVE, *key[1:]), run.result().F)
    yield scored(key, run.state.population.F)


def read(path: Path) -> list[dict[str, Any]]:
    return [json.loads(line) for line in path.read_text().splitlines()] if path.exists() else []


def measure(folder: Path, path: Path, ours: list[str], n_objs: list[int], runs: int) -> None:
    done = {(row["entrant"], row["problem"], row["n_obj"], row["run"]) for row in read(path)}
    with np.load(folder / "cec2017.npz") as published, path.open("a", buffering=1) as file:
        for name in published:
            entry, problem, n_obj, run = name.split("/")
            key = (entry, problem, int(n_obj), int(run))
            if key[2] in n_objs and key not in done:
                print(json.dumps(scored(key, published[name]) | {"published": True}), file=file)
        for name, seed, n_obj, problem in product(
            ours, range(1, runs + 1), n_objs, suite_members("maf")
        ):
            if (key := (name, problem, n_obj, seed)) not in done:
                print(*map(json.dumps, our_scores(key)), sep="\n", file=file)


def report(scores: pd.DataFrame) -> None:
    """Each of ours joins the entries alone. On each instance, rank r earns 1/r an indicator."""
    entries = list(scores["entrant"][scores["published"].notna()].unique())
    means = scores.groupby(["entrant", *INSTANCE])[["igd", "hv"]].mean().unstack("entrant")
    print("| | Runs | Mean rank: IGD, HV | The best entry's | Points | The best entry's | Place "
          "| Worst IGD ÷ the best entry's |" + "\n" + "|---" * 8 + "|")  # fmt: skip
    for name in sorted(set(scores["entrant"]) - set(entries)):
        igd, hv = (means[each][[name, *entries]].dropna() for each in ("igd", "hv"))
        ranks = [igd.rank(axis=1), hv.rank(axis=1, ascending=False)]
        points = (1 / pd.concat(ranks)).sum()
        ratios = igd[name] / igd[entries].min(axis=1)
        problem, n_obj = ratios.idxmax()
        cells = (
            name,
            (scores["entrant"] == name).sum(),
            ", ".join(f"{each[name].mean():.2f}" for each in ranks),
            ", ".join(f"{each[entries].mean().min():.2f}" for each in ranks),
            f"{points[name]:.1f}",
            f"{points[entries].max():.1f} ({points[entries].idxmax()})",
            (points > points[name]).sum() + 1,
            f"{ratios.max():.2f} ({problem}, M = {n_obj})",
        )
        print("|", *(f"{cell} |" for cell in cells))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path)
    parser.add_argument("scores", type=Path)
    parser.add_argument("-a", default="moiff+,moiff,nsga3,rvea")
    parser.add_argument("-m", default="5,10,15")
    parser.add_argument("--runs", type=int, default=5)
    options = parser.parse_args()
    n_objs = [int(each) for each in options.m.split(",")]
    measure(options.folder, options.scores, options.a.split(","), n_objs, options.runs)
    scores = pd.DataFrame(read(options.scores))
    report(scores[scores["n_obj"].isin(n_objs)])


if __name__ == "__main__":
    main()
