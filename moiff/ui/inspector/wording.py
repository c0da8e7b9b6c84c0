"""All that the inspector says about equations, fates and steps, for MOIFF and MOIFF+."""

from typing import NamedTuple

import numpy as np

from moiff.algorithms.moiff.search_mode import FULL_SPACE
from moiff.algorithms.moiff.selection import Fate, Selection
from moiff.arrays import Flags, Ints
from moiff.runs.replay import Iteration

OPTIMISATION, FUSION = range(2)
_STEP = "{parent} + {factor} × ({parent} − {leader})"


class Equation(NamedTuple):
    name: str
    leader: str  # who the leader is
    factor: str  # how the factor is drawn
    formula: str  # of {parent}, {leader} and {factor}, which the page fills in for each variable


class Births(NamedTuple):
    """How the children of a stage came about. A brood's factor is one a child or one a variable."""

    equations: list[Equation]
    case: Ints  # each child's equation
    applies: Flags  # for each child and variable, whether the equation set it
    otherwise: str  # why another variable is the parent's


def _has(iteration: Iteration, switch: str) -> bool:
    """Whether one of MOIFF+'s switches is on."""
    return bool(iteration.algorithm.values().get(switch))


def births(iteration: Iteration, stage: int) -> Births:
    algorithm, brood = iteration.algorithm, iteration.stages[stage].brood
    variable = int(iteration.notes["variable"])
    full_space = variable == FULL_SPACE
    applies = np.ones(brood.X.shape, np.bool_)
    otherwise = "The parent's, as subspace mode changes one variable"
    if not full_space:
        applies &= np.arange(brood.X.shape[1]) == variable

    if stage == OPTIMISATION and _has(iteration, "crossover"):
        spread = "(±SBX's spread − 1)/2, one a variable"
        equations = [
            Equation("SBX, a poor parent", "the best of its local memory", spread, _STEP),
            Equation("SBX, a parent that is not poor", "anyone", spread, _STEP),
        ]
        applies, otherwise = brood.factor != 0, "The parent's: not crossed, or the leader's too"
    elif stage == OPTIMISATION:
        name = f"Eq {13 if full_space else 17}"
        poor, other = f"α(2·rand − 1), α = {algorithm.alpha:g}", f"β·rand, β = {algorithm.beta:g}"
        neighbour = "another of its local memory (or anyone, if it is alone there)"
        equations = [
            Equation(f"{name}, a poor parent", "the best of its local memory", poor, _STEP),
            Equation(f"{name}, a parent that is not poor", neighbour, other, _STEP),
        ]
    else:
        name, formula = "Eq 14 and 15" if full_space else "Eq 18", "{leader} × {factor}"
        factor = "randn"
        if _has(iteration, "additive_fusion"):
            name, formula = "Additive fusion", "{leader} + {factor}"
            factor = "randn · 10^(−4·rand) · the variable's range"
        equations = [
            Equation(name, "a random member of the global memory", factor, formula),
            Equation(name, "the best of its local memory", factor, formula),
        ]
        if full_space:
            applies &= iteration.stages[stage].selection.pool.X[: len(brood.X)] != brood.X
            otherwise = f"The parent's, as rand ≥ CR = {algorithm.CR:g}"
    return Births(equations, np.where(brood.first_case, 0, 1), applies, otherwise)


def repair_wording(iteration: Iteration) -> str:
    words = {"redraw": "drawn again", "clip": "clipped", "reflect": "reflected"}
    rule = words[iteration.algorithm.bounds]
    by_coin = _has(iteration, "half_clip") and rule != "clipped"
    return f"out of range, {'by a coin clipped or ' if by_coin else ''}{rule}"


def fate_wording(iteration: Iteration, selection: Selection) -> dict[Fate, tuple[str, str]]:
    """Each fate's label and reason. The page fills in {vector} and {rival}."""
    fill = "KNEE" if selection.fill_by_knee else "VOL"
    trim = "KNEE" if selection.trim_by_knee else "VOL"
    won = ("VOL and KNEE winner", "It is the best on {vector} by both scores.")
    if _has(iteration, "one_winner"):
        score = "KNEE + 2·d2" if selection.fill_by_knee else "KNEE"
        won = ("winner", "It is the best on {vector} by " + score + ".")
    if _has(iteration, "angle_fill"):
        fill = "angle to those chosen"
    beaten = f", and its {fill} was not good enough to fill a free place."
    trimmed = f"more than N had won, and its {trim} was among the worst of those who share a vector"
    if iteration.algorithm.selection == "random":
        beaten, trimmed = ".", "a coin keeps only one winner of each weight vector"
    return {
        Fate.BOTH_WINNER: won,
        Fate.VOL_WINNER: ("VOL winner", "It is the best on {vector} by VOL; {rival} is by KNEE."),
        Fate.KNEE_WINNER: ("KNEE winner", "It is the best on {vector} by KNEE; {rival} is by VOL."),
        Fate.FILLED_IN: (
            "filled in",
            "It lost to {rival} on {vector}, but fewer than N had won, "
            f"and its {fill} was among the best of the rest.",
        ),
        Fate.BEATEN: ("beaten", "It lost to {rival} on {vector}" + beaten),
        Fate.TRIMMED: ("trimmed", "It won on {vector} beside {rival}, but " + trimmed + "."),
        Fate.DOMINATED: ("dominated", "{rival} dominates it, and better fronts already hold N."),
        Fate.DUPLICATE: ("duplicate", "It has the same objectives as {rival}."),
        Fate.INFEASIBLE: (
            "infeasible",
            "It breaks a constraint or has no value; N others do better.",
        ),
    }


def step_wording(iteration: Iteration) -> list[dict[str, object]]:
    """The steps of an iteration. `kind` says how the page draws one."""
    first, algorithm = iteration.stages[0], iteration.algorithm
    n = len(first.niche)
    score = "KNEE, as half the budget is spent" if first.ranking.by_knee else "VOL"
    rank = (
        f"Every weight vector ranks all {n} solutions by {score}. A solution's cumulative rank is "
        "the sum of its places: less is better."
    )
    memories = (
        f"The global memory is the best {len(first.memories.global_memory)}. Each solution's local "
        f"memory is the best few on the T = {algorithm.neighbourhood_size(n)} weight vectors "
        "nearest to its own."
    )
    births_of = {
        OPTIMISATION: "Each parent makes a child by stepping towards or away from a neighbour.",
        FUSION: "The survivors are ranked and remembered anew. Each takes values from a leader.",
    }
    if _has(iteration, "crossover"):
        births_of[OPTIMISATION] = "Each parent crosses with a leader, in all variables in any mode."
    steps = [("Rank", "rank", 0, rank), ("Memories", "memories", 0, memories)]
    for index, stage in enumerate(iteration.stages):
        title = "Soil optimisation" if index == OPTIMISATION else "Soil fusion"
        selection = (
            f"{2 * n} parents and children, normalised afresh, compete for {n} places. "
            f"{stage.survival:.0%} of the places go to children."
        )
        steps += [
            (title, "births", index, births_of[index]),
            ("Selection", "fates", index, selection),
        ]
    return [dict(zip(("title", "kind", "stage", "text"), step, strict=True)) for step in steps]
