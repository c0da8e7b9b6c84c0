"""The scene: all that the player needs to know besides frames, as plain data."""

import hashlib
import json
from collections.abc import Sequence
from dataclasses import asdict
from typing import Any

import numpy as np

from moiff.algorithms.base import Algorithm
from moiff.arrays import Floats
from moiff.problems.problem import Problem
from moiff.runs.race import Race, Snapshot, Yardstick
from moiff.runs.replay import can_replay
from moiff.ui.player.entrants import Entrant, key_of
from moiff.ui.player.packet import Recording, plain
from moiff.ui.state.cue import Cue

_DASHES = {
    "solid": [],
    "dash": [7, 4],
    "dot": [2, 3],
    "dashdot": [7, 3, 2, 3],
    "longdash": [12, 4],
    "longdashdot": [12, 3, 2, 3],
}
_ENVELOPE_STEPS = 8
_SCATTER_POINTS = 700


def describe_scene(
    race: Race,
    entrants: Sequence[Entrant],
    front: dict[str, Any] | None,
    yardstick: Yardstick | None,
    cue: Cue | None = None,
    weights: dict[str, Any] | None = None,
) -> dict[str, Any]:
    """`front` comes from `describe_front` or `describe_range`, and may be unknown as yet."""
    problem = race.problem
    scene = {
        "problem": {
            "id": key_of(problem),
            "title": problem.title,
            "objectives": _objective_labels(problem),
            "variables": problem.variable_names,
            "lower": problem.lower.tolist(),
            "upper": problem.upper.tolist(),
        },
        "maxEvals": max(run.max_evals for run in race.runs),
        "front": front,
        "cue": asdict(cue or Cue()),
        "ruler": _describe_ruler(race, yardstick),
        "entrants": [_describe_entrant(entrant) for entrant in entrants],
    }
    # The front's points follow from the problem, and are slow to spell out for every packet.
    brief = scene | {"front": front and (front["low"], front["high"])}
    return scene | {"id": hashlib.sha256(json.dumps(brief).encode()).hexdigest()[:16]}


def recordings_of(entrants: Sequence[Entrant], snapshot: Snapshot) -> list[Recording]:
    return [
        Recording(entrant.key, run.trace, curve.scores if curve else (), run.result is not None)
        for entrant, run, curve in zip(entrants, snapshot.runs, snapshot.curves, strict=True)
    ]


def describe_extent(snapshot: Snapshot) -> dict[str, Any] | None:
    """The front. Where none is known, the axes fit what the runs found, once they have ended."""
    if snapshot.race.problem.has_front:
        return describe_front(snapshot.race.problem)
    ruler = snapshot.yardstick.value and snapshot.yardstick.value.ruler
    return describe_range(ruler.origin + ruler.reference * ruler.unit) if ruler else None


def describe_range(F: Floats) -> dict[str, Any]:
    """The range that the axes show in full."""
    low, high = F.min(axis=0), F.max(axis=0)
    low = np.where(np.abs(low) < 1e-4 * (high - low), 0, low)
    return {"low": _listed(low), "high": _listed(high), "shared": False}


def describe_front(problem: Problem) -> dict[str, Any]:
    """A known front's range, its envelope in parallel coordinates, and points for the scatter."""
    F = problem.front()
    low, high = F.min(axis=0), F.max(axis=0)
    # Benchmarks whose objectives all start at 0 are read on one scale, as papers print them.
    shared = bool(np.all(np.abs(low) < 1e-3 * high.max())) and not any(problem.maximize)
    if shared:
        low, high = np.zeros_like(low), np.full_like(high, high.max())
    points = _spread_sample(F, _SCATTER_POINTS) if problem.n_obj <= 3 else F[:0]
    return describe_range(F) | {
        "shared": shared,
        "axes": {"low": _listed(low), "high": _listed(high)},
        "envelope": _envelope(F, low, high),
        "points": [_listed(point) for point in points],
        "note": problem.front_note,
    }


def _envelope(F: Floats, low: Floats, high: Floats) -> dict[str, Any]:
    """The highest and lowest of the front's lines, on the axes and between them."""
    span = np.where(high > low, high - low, 1)
    upper, lower = [], []
    for step in range((F.shape[1] - 1) * _ENVELOPE_STEPS + 1):
        axis = min(step // _ENVELOPE_STEPS, F.shape[1] - 2)
        along = step / _ENVELOPE_STEPS - axis
        left, right = ((F[:, m] - low[m]) / span[m] for m in (axis, axis + 1))
        heights = (1 - along) * left + along * right
        upper.append(round(float(heights.max()), 4))
        lower.append(round(float(heights.min()), 4))
    return {"upper": upper, "lower": lower}


def _spread_sample(F: Floats, count: int) -> Floats:
    """Points far from one another. Every n-th point of a lattice would show stripes."""
    columns = np.ascontiguousarray((F / np.maximum(np.ptp(F, axis=0), 1e-300)).T)
    distances = np.full(len(F), np.inf)
    chosen = [0]
    for _ in range(min(count, len(F)) - 1):
        to_last = np.square(columns - columns[:, chosen[-1], None]).sum(axis=0)
        distances = np.minimum(distances, to_last)
        chosen.append(int(distances.argmax()))
    return F[chosen]


def _objective_labels(problem: Problem) -> list[str]:
    pairs = zip(problem.objective_names, problem.maximize, strict=True)
    return [f"↑ {name}" if maximised else name for name, maximised in pairs]


def _describe_ruler(race: Race, yardstick: Yardstick | None) -> dict[str, Any]:
    targets = None
    if yardstick and yardstick.targets:
        igd, hv = yardstick.targets
        targets = {"igd": plain(igd), "hv": plain(hv), "count": race.runs[0].pop_size}
    pending = "Scoring…" if race.problem.has_front else "No known front: scored when the runs end"
    if yardstick and yardstick.ruler is None:
        pending = "No feasible solution was found"
    name = race.ruler_name
    return {"id": key_of(race.ruler_key), "name": name, "targets": targets, "pending": pending}


def _describe_entrant(entrant: Entrant) -> dict[str, Any]:
    settings, fork = entrant.settings, entrant.settings.fork
    return {
        "key": entrant.key,
        "label": entrant.label,
        "detail": entrant.detail,
        "color": entrant.style.color,
        "dash": _DASHES[entrant.style.dash],
        "thresholds": _thresholds(settings.algorithm),
        "fork": fork
        and {
            "iteration": fork.iteration,
            "thresholds": _thresholds(fork.algorithm),
            "changed": fork.algorithm != settings.algorithm,
        },
        "canInspect": can_replay(settings),
        "canFork": not entrant.file and bool(settings.algorithm.values()),
    }


def _thresholds(algorithm: Algorithm) -> dict[str, float] | None:
    values = algorithm.values()
    return {"c1": values["c1"], "c2": values["c2"]} if {"c1", "c2"} <= values.keys() else None


def _listed(values: Floats) -> list[float | None]:
    return [plain(value) for value in values]
