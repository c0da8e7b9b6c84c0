"""What each of our choices does to MOIFF, and where our results miss the paper's.

python -m benchmarks.choices choices    a row a choice: 16 problems, M = 3 and 8, two seeds
python -m benchmarks.choices misses     DTLZ3 and WFG1 at one and two budgets; WFG with k = M − 1
python -m benchmarks.choices positions  the baselines' agreement on WFG1 to WFG3, by each k
"""

import sys
from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property
from itertools import product
from typing import Any

import numpy as np
import pandas as pd

import moiff
from moiff import MOIFF
from moiff.algorithms import Algorithm
from moiff.algorithms.moiff.operators import Brood
from moiff.algorithms.moiff.parts import Parts
from moiff.algorithms.search import Search
from moiff.arrays import Floats, Ints
from moiff.decomposition.normalisation import Scale
from moiff.decomposition.placement import Placement, place
from moiff.decomposition.weights import Weights
from moiff.problems import PAPER_PROBLEMS
from moiff.studies.measure import Keep, measure
from moiff.studies.paper.again import settings_of
from moiff.studies.paper.experiment import BASELINES, N_OBJS
from moiff.studies.paper.findings import agreement
from moiff.studies.paper.published import published, ruler_of
from moiff.studies.paper.shipped import RUN, only, shipped

TUNING_SEEDS = (101, 102)  # the shipped results use 1 to 30
PAPER = published("igd").set_index(["algorithm", "problem", "n_obj"])["paper_mean"]


@dataclass(frozen=True)
class DrawPerVariable(MOIFF):
    """Eq 13 and 14 with a fresh rand or randn for each variable."""

    @cached_property
    def parts(self) -> Parts:
        usual = super().parts

        def optimise_soil(search: Search, X: Floats, *others: Any, variable: int) -> Brood:
            brood = usual.optimise_soil(search, X, *others, variable=variable)
            rand, is_poor = search.rng.random(X.shape), brood.first_case[:, None]
            factor = np.where(is_poor, self.alpha * (2 * rand - 1), self.beta * rand)
            return brood._replace(X=np.where(brood.X != X, X + factor * (X - X[brood.leader]), X))

        def fuse_soil(search: Search, X: Floats, *others: Any, variable: int) -> Brood:
            brood = usual.fuse_soil(search, X, *others, variable=variable)
            fused = X[brood.leader] * search.rng.standard_normal(X.shape)
            return brood._replace(X=np.where(brood.X != X, fused, X))

        return usual._replace(optimise_soil=optimise_soil, fuse_soil=fuse_soil)


@dataclass(frozen=True)
class NoIntercepts(MOIFF):
    """The nadir is simply the maximum of the non-dominated set."""

    @cached_property
    def parts(self) -> Parts:
        return super().parts._replace(place=place_by_maximum)


def place_by_maximum(
    F: Floats, rows: Ints, front: Ints, scale: Scale, weights: Weights
) -> tuple[Scale, Placement]:
    F = F[rows]
    ideal = np.minimum(scale.ideal, F.min(axis=0))
    span = np.maximum(F[front == 0].max(axis=0) - ideal, 1e-12)
    return Scale(ideal, span, scale.extremes), place((F - ideal) / span, weights)


CHOICES: dict[str, Algorithm] = {
    "the defaults": MOIFF(),
    "`Q=0.2`": MOIFF(Q=0.2),
    "`Q=0.8`": MOIFF(Q=0.8),
    "`c1=0.1`": MOIFF(c1=0.1),
    "`c1=1`": MOIFF(c1=1),
    "`c2=5`": MOIFF(c2=5),
    "`bounds=clip`": MOIFF(bounds="clip"),
    "`bounds=reflect`": MOIFF(bounds="reflect"),
    "`dominance_filter=off`": MOIFF(dominance_filter=False),
    "`early_end=on`": MOIFF(early_end=True),
    "`search_mode=full`": MOIFF(search_mode="full"),
    "`search_mode=subspace`": MOIFF(search_mode="subspace"),
    "`selection=random`": MOIFF(selection="random"),
    "a random number a variable": DrawPerVariable(),
    "nadir from the front's maximum": NoIntercepts(),
}


def scores(
    problem: moiff.Problem, algorithm: Algorithm, seeds: Iterable[int], budgets: int = 1
) -> list[float]:
    evals, ruler = budgets * problem.default_evals(), ruler_of(algorithm.name)
    runs = (moiff.minimize(problem, algorithm, max_evals=evals, seed=seed) for seed in seeds)
    return [moiff.igd(run.F, problem, ruler) for run in runs]


def choices() -> None:
    problems = [moiff.get_problem(name, n_obj) for name in PAPER_PROBLEMS for n_obj in (3, 8)]
    print("| Reading | IGD ÷ the paper's | At most twice |\n|---|---|---|")
    for label, algorithm in CHOICES.items():
        ours = [np.mean(scores(problem, algorithm, TUNING_SEEDS)) for problem in problems]
        ratios = np.divide(ours, [PAPER["moiff", p.name, p.n_obj] for p in problems])
        mean = np.exp(np.log(ratios).mean())
        print(f"| {label} | {mean:.2f} | {(ratios <= 2).sum()} of {len(ratios)} |", flush=True)


def misses() -> None:
    print("| Median of 5 | The paper's mean | Ours | Twice the budget | k = M − 1 |")
    print("|---|---|---|---|---|")
    cells = [("moiff", "dtlz3", 3), ("moiff", "dtlz3", 8), ("moiff", "dtlz3", 15)]
    cells += [(name, "wfg1", 3) for name in ("moiff", "rvea")]
    cells += [(name, "wfg2", 3) for name in ("nsga3", "moead", "rvea", "armoea")]
    cells += [("moead", "wfg2", 8), ("rvea", "wfg3", 8)]
    for name, problem_name, n_obj in cells:
        problem, algorithm = moiff.get_problem(problem_name, n_obj), moiff.get_algorithm(name)
        trials = [(problem, 1), (problem, 2)]
        if problem_name.startswith("wfg"):
            sizes = {"n_position": n_obj - 1, "n_var": n_obj + 19}
            trials.append((moiff.get_problem(problem_name, n_obj, **sizes), 1))
        medians = [np.median(scores(p, algorithm, range(1, 6), budgets)) for p, budgets in trials]
        shown = [f"{value:.3g} |" for value in (PAPER[name, problem_name, n_obj], *medians)]
        print(f"| {algorithm.title}, {problem.title}, M = {n_obj} |", *shown, flush=True)


def positions() -> None:
    """The shipped runs have the text's k. The same seeds run again here with PlatEMO's."""
    print("| IGD agrees on WFG1 to WFG3 | k = 2(M − 1) | k = M − 1 |\n|---|---|---|")
    problems, seeds = ["wfg1", "wfg2", "wfg3"], [1, 2, 3, 4, 5]
    for name in BASELINES:
        rows = []
        for run in product(problems, N_OBJS, [name], seeds):
            outcome = measure(settings_of(*run, fewer_positions=True), Keep(curve=False))
            rows.append(dict(zip(RUN, run, strict=True)) | outcome.scores)
        as_printed = only(shipped().runs, problem=problems, algorithm=name, seed=seeds)
        verdicts = [agreement(runs)["agrees"] for runs in (as_printed, pd.DataFrame(rows))]
        counts = [f"{agrees.sum()} of {len(agrees)} |" for agrees in verdicts]
        print(f"| {moiff.get_algorithm(name).title} |", *counts, flush=True)


if __name__ == "__main__":
    match sys.argv[1:]:
        case ["choices"]:
            choices()
        case ["misses"]:
            misses()
        case ["positions"]:
            positions()
        case _:
            sys.exit(__doc__)
