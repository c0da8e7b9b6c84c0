"""What stands behind the populations: the front and the weight vectors, as plain data.

Either may take a while, so workers compute them. Nothing here imports Streamlit.
"""

from collections.abc import Sequence
from itertools import combinations
from typing import Any

import numpy as np

from moiff.arrays import Floats
from moiff.decomposition.weights_setting import WeightSetting
from moiff.problems.problem import Problem
from moiff.runs.settings import RunSettings
from moiff.ui.player.packet import plain

_POINTS, _POINTS_ABOVE_THREE, _CANDIDATES_ABOVE_THREE = 700, 400, 4000
_POWERS = 2 ** np.linspace(-2, 2, 9)


def weights_of(runs: Sequence[RunSettings]) -> tuple[int, WeightSetting, int]:
    """The arguments of `describe_weights` for a race. All its panels share one set of vectors."""
    run = next((run for run in runs if run.algorithm.uses_weights), runs[0])
    return run.problem.n_obj, run.weights, run.pop_size


def describe_weights(n_obj: int, weights: WeightSetting, pop_size: int) -> dict[str, Any]:
    return {
        "vectors": weights.vectors(n_obj, pop_size).round(7).tolist(),
        "focus": weights.focus and {"direction": weights.focus, "reach": weights.reach},
    }


def describe_range(F: Floats, maximize: Sequence[bool]) -> dict[str, Any]:
    """The range of the best points known, and a sample of them in shares of that range."""
    low, high = F.min(axis=0), F.max(axis=0)
    low = np.where(np.abs(low) < 1e-4 * (high - low), 0, low)
    shares = _shares(F, low, high)
    if F.shape[1] > 3:
        candidates = np.random.default_rng(0).permutation(len(F))[:_CANDIDATES_ABOVE_THREE]
        sample = _spread_sample(shares[candidates], _POINTS_ABOVE_THREE)
    else:
        sample = _spread_sample(shares, _POINTS)
    return {
        "low": _listed(low),
        "high": _listed(high),
        "points": sample.round(4).tolist(),
        "power": _best_power(np.where(maximize, 1 - sample, sample)),
        "known": False,
        "shared": False,
    }


def describe_front(problem: Problem) -> dict[str, Any]:
    """A known front. Its `hull` is enough to draw its envelope, whatever the order of the axes."""
    F = problem.front()
    described = describe_range(F, problem.maximize)
    low, high = np.array(described["low"]), np.array(described["high"])
    polygon = problem.known_front.polygon if problem.known_front else None
    return described | {
        "known": True,
        # Benchmarks whose objectives all start at 0 are read on one scale, as papers print them.
        "shared": bool(np.all(np.abs(low) < 1e-3 * high.max())) and not any(problem.maximize),
        "hull": _hull(_shares(F, low, high)).tolist(),
        "polygon": None if polygon is None else [_listed(corner) for corner in polygon],
        "note": problem.front_note,
    }


def _shares(F: Floats, low: Floats, high: Floats) -> Floats:
    return (F - low) / np.where(high > low, high - low, 1)


def _hull(F: Floats) -> Floats:
    """The points whose lines run highest or lowest somewhere between some two axes."""
    along = np.linspace(0, 1, 9 if F.shape[1] <= 8 else 5)
    mixes, columns = np.column_stack([1 - along, along]), np.ascontiguousarray(F.T)
    rows: set[int] = set()
    for pair in combinations(range(F.shape[1]), 2):
        heights = mixes @ columns[list(pair)]
        rows.update(heights.argmax(axis=1), heights.argmin(axis=1))
    return F[sorted(rows)].round(4)


def _spread_sample(F: Floats, count: int) -> Floats:
    """Points far from one another. Every n-th point of a lattice would show stripes."""
    columns = np.ascontiguousarray(F.T)
    distances = np.full(len(F), np.inf)
    chosen = [0]
    for _ in range(min(count, len(F)) - 1):
        to_last = np.square(columns - columns[:, chosen[-1], None]).sum(axis=0)
        distances = np.minimum(distances, to_last)
        chosen.append(int(distances.argmax()))
    return F[chosen]


def _best_power(points: Floats) -> float:
    """The p in whose norm the points are most nearly equally long: 1 for a plane, 2 for a ball."""
    lengths = [(np.abs(points) ** power).sum(axis=1) ** (1 / power) for power in _POWERS]
    return float(_POWERS[np.argmin([each.std() / (each.mean() or 1) for each in lengths])])


def _listed(values: Floats) -> list[float | None]:
    return [plain(value) for value in values]
