"""MOIFF+: its changes, in any combination."""

from collections.abc import Generator
from itertools import product
from typing import Any

import numpy as np

from moiff.algorithms import MOIFF, MOIFFPlus
from moiff.algorithms.parameters import parameters_of
from moiff.indicators import igd
from moiff.problems import get_problem
from moiff.runs.loop import Run
from moiff.runs.settings import RunSettings
from moiff.ui.learn.examples import run_until
from moiff.ui.learn.lesson import Content, Lesson, Question, Slices, plain

BUDGETS, SEEDS = {"dtlz1": 36_400, "maf1": 9_100, "dtlz7": 9_100}, 3
SWITCHES = {each.name: each for each in parameters_of(MOIFFPlus)[len(parameters_of(MOIFF)) :]}
# These have a box each. The other switches share the last one.
SINGLE = ("additive_fusion", "crossover", "angle_fill")
OTHERS = [each for name, each in SWITCHES.items() if name not in SINGLE and each.default]


def variant(ticks: str) -> MOIFFPlus:
    """`ticks` has a 0 or a 1 for each box."""
    on = [name for name, tick in zip(SINGLE, ticks, strict=False) if tick == "1"]
    on += [each.name for each in OTHERS if ticks[-1] == "1"]
    values: dict[str, Any] = {name: name in on for name in SWITCHES}
    return MOIFFPlus(**values)


def _median_run(name: str, ticks: str) -> Generator[None, None, dict[str, Any]]:
    problem, sets = get_problem(name), []
    for seed in range(1, SEEDS + 1):
        settings = RunSettings.of(problem, variant(ticks), BUDGETS[name], seed=seed)
        run = yield from run_until(Run(settings))
        sets.append(run.result().F)
    scores = [igd(F, problem) for F in sets]
    median = int(np.argsort(scores)[SEEDS // 2])
    return {"igd": scores[median], "F": plain(sets[median] / problem.front().max(axis=0), 3)}


def _question(results: dict[str, dict[str, Any]]) -> Question:
    alone = ["0" * place + "1" + "0" * (len(SINGLE) - place) for place in range(len(SINGLE))]
    best = min(alone, key=lambda ticks: results[ticks]["igd"])
    return Question(
        "MaF1's front is easy to reach, but inverted. Which one change gives the best IGD there?",
        [SWITCHES[name].symbol for name in SINGLE],
        alone.index(best),
        f"It takes IGD from {results['0' * len(best)]['igd']:.3g} to {results[best]['igd']:.3g}. "
        "Many rays miss this front, so what counts is who fills their places.",
        show={"problem": "MaF1", "ticks": best, "tried": alone},
    )


def build() -> Slices:
    problems: dict[str, dict[str, Any]] = {}
    for name in BUDGETS:
        problem, results = get_problem(name), {}
        for ticks in map("".join, product("01", repeat=len(SINGLE) + 1)):
            results[ticks] = yield from _median_run(name, ticks)
        front = problem.front() / problem.front().max(axis=0)
        problems[problem.title] = {"results": results, "front": plain(front[::7], 3)}
    changes = [(SWITCHES[name].symbol, SWITCHES[name].meaning) for name in SINGLE]
    labels = ", ".join(each.symbol.lower() for each in OTHERS)
    changes.append((f"The other {len(OTHERS)}", f"{labels.capitalize()}."))
    data = {"problems": problems, "changes": changes}
    return Content(data, _question(problems["MaF1"]["results"]))


LESSON = Lesson(
    "plus",
    "MOIFF+",
    "Improve an algorithm one change at a time",
    (
        "[MOIFF+](purple) is ours, not the paper's. It keeps the skeleton of [MOIFF](orange) and "
        "replaces a few parts, each for the reason beside its box.",
        "Build your own variant. How low can you get IGD with one change? With two? Some changes "
        "help to [reach the front](bold) and some to [cover it](bold), so try another problem too.",
        f"Every variant is the median of {SEEDS} short runs, with three objectives.",
    ),
    build,
    run={"problem": "dtlz1", "m": "3", "algorithm": "moiff+", "baselines": "moiff,nsga3"},
    run_label="MOIFF+ beside MOIFF and NSGA-III",
)
