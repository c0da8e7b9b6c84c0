"""An iteration as plain data, complete enough that the page never has to ask for more."""

import math
from typing import Any

import numpy as np

from moiff.algorithms.moiff.search_mode import FULL_SPACE
from moiff.algorithms.moiff.selection import Fate, Selection
from moiff.algorithms.moiff.state import Stage
from moiff.arrays import Floats, Ints
from moiff.decomposition.placement import Placement, place
from moiff.decomposition.weights import Weights
from moiff.problems.problem import Problem
from moiff.runs.replay import Iteration
from moiff.ui.inspector import wording

KEPT, COMPUTED, REPAIRED = range(3)
NOBODY = -1
_WINNERS = (Fate.BOTH_WINNER, Fate.VOL_WINNER, Fate.KNEE_WINNER, Fate.TRIMMED)


def describe(iteration: Iteration, problem: Problem) -> dict[str, Any]:
    weights, variable = iteration.weights, int(iteration.notes["variable"])
    T = iteration.algorithm.neighbourhood_size(len(iteration.stages[0].niche))
    subspace = f"subspace mode, changing only {problem.variable_names[variable]}"
    return {
        "number": iteration.number,
        "mode": "full-space mode" if variable == FULL_SPACE else subspace,
        "objectives": problem.objective_names,
        "variables": problem.variable_names,
        "vectors": _rounded(weights.vectors),
        "neighbours": weights.neighbours[:, :T].tolist(),
        "repair": wording.repair_wording(iteration),
        "steps": wording.step_wording(iteration),
        "stages": [_stage(iteration, index, problem) for index in range(len(iteration.stages))],
    }


def _stage(iteration: Iteration, index: int, problem: Problem) -> dict[str, Any]:
    """Rows are those of the pool: the parents, then their children in the same order."""
    stage, weights = iteration.stages[index], iteration.weights
    selection, memories, pool = stage.selection, stage.memories, stage.selection.pool
    as_selected = _place_pool(selection, weights)
    local = zip(memories.local_memory.tolist(), memories.local_size.tolist(), strict=True)
    fates = wording.fate_wording(iteration, selection)
    return {
        "X": _rounded(pool.X),
        "F": _rounded(pool.F * problem.signs),
        "violation": _rounded(pool.violation),
        "asRanked": _placement(place(stage.points, weights)._replace(niche=stage.niche)),
        "asSelected": _placement(as_selected),
        "cumulativeRank": stage.ranking.s_sort.tolist(),
        "order": stage.ranking.order.tolist(),
        "globalMemory": memories.global_memory.tolist(),
        "localMemory": [members[:size] for members, size in local],
        "births": _births(stage, wording.births(iteration, index)),
        "fate": selection.fates().tolist(),
        "rival": _rivals(selection, as_selected.niche),
        "fates": [{"code": int(f), "label": a, "reason": b} for f, (a, b) in fates.items()],
        "survivors": selection.survivors.tolist(),
    }


def _place_pool(selection: Selection, weights: Weights) -> Placement:
    """The selection placed only its contenders. The others are placed on the same scale."""
    scale = selection.scale
    everyone = place((selection.pool.F - scale.ideal) / scale.span, weights)
    for column, decided in zip(everyone, selection.placement, strict=True):
        column[selection.shortlist.rows] = decided
    return everyone


def _placement(placement: Placement) -> dict[str, Any]:
    scores = {name: _rounded(values) for name, values in placement._asdict().items()}
    return scores | {"niche": placement.niche.tolist()}


def _births(stage: Stage, births: wording.Births) -> dict[str, Any]:
    brood = stage.brood
    evaluated = stage.selection.pool.X[len(brood.X) :]
    return {
        "equations": [equation._asdict() for equation in births.equations],
        "case": births.case.tolist(),
        "leader": brood.leader.tolist(),
        "factor": _rounded(brood.factor),
        "unrepaired": _rounded(brood.X),
        "how": np.where(
            evaluated != brood.X, REPAIRED, np.where(births.applies, COMPUTED, KEPT)
        ).tolist(),
        "otherwise": births.otherwise,
    }


def _rivals(selection: Selection, niche: Ints) -> list[int]:
    """For each row, the one that explains its fate: its dominator, its twin or a winner."""
    F, fates = selection.pool.F, selection.fates()
    contends = np.isin(np.arange(len(F)), selection.shortlist.rows)
    won = np.isin(fates, _WINNERS)
    rivals = []
    for row, fate in enumerate(fates):
        if fate == Fate.DOMINATED:
            fits = contends & (F[row] >= F).all(axis=1) & (F[row] > F).any(axis=1)
        elif fate == Fate.DUPLICATE:
            fits = (F[row] == F).all(axis=1)
        else:
            fits = won & (niche == niche[row])
        fits[row] = False
        rivals.append(int(fits.argmax()) if fits.any() else NOBODY)
    return rivals


def _rounded(values: Floats) -> Any:
    """Six digits keep the message small. JSON has no infinity, so that becomes null."""
    if values.ndim > 1:
        return [_rounded(row) for row in values]
    return [float(f"{value:.6g}") if math.isfinite(value) else None for value in values.tolist()]
