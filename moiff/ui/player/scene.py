"""The scene: all that the player needs to know besides frames, as plain data."""

import hashlib
import json
from collections.abc import Sequence
from dataclasses import asdict
from typing import Any

from moiff.algorithms.base import Algorithm
from moiff.algorithms.scaling import is_unscaled
from moiff.indicators import INDICATORS, RULERS
from moiff.indicators.ruler import UNION_NOTE
from moiff.problems.problem import Problem
from moiff.runs.replay import can_replay
from moiff.runs.settings import RunSettings
from moiff.ui.player.backdrop import describe_weights, weights_of
from moiff.ui.player.entrants import Entrant, headings_of, key_of
from moiff.ui.player.packet import Recording, plain
from moiff.ui.state.cue import Cue
from moiff.workers.race import Measure, Race, Snapshot

# What the scores are measured against, under each ruler.
_REFERENCES = {
    "dense": "the whole front",
    "targets": "the points of the front at which the weight vectors aim",
    "union": "the best solutions of these runs together",
}


def describe_scene(
    race: Race,
    entrants: Sequence[Entrant],
    front: dict[str, Any] | None,
    measure: Measure | None,
    cue: Cue | None = None,
    weights: dict[str, Any] | None = None,
) -> dict[str, Any]:
    """`front` and `weights` come from backdrop.py. The front may be unknown as yet."""
    recipe = weights_of(race.runs)
    brief = {
        "problem": _describe_problem(race.problem),
        "maxEvals": max(run.max_evals for run in race.runs),
        "archive": any(run.archive for run in race.runs),
        "canFocus": not entrants[0].file and any(run.algorithm.uses_weights for run in race.runs),
        "settings": _describe_settings(race),
        "cue": asdict(cue or Cue()),
        "ruler": _describe_ruler(race, measure),
        "indicators": [
            {"name": each.name, "title": each.title, "meaning": each.meaning}
            | {"lowerIsBetter": each.lower_is_better, "log": each.log_scale}
            for each in INDICATORS.values()
        ],
        "entrants": [
            _describe_entrant(entrant) | {"heading": heading}
            for entrant, heading in zip(entrants, headings_of(entrants), strict=True)
        ],
    }
    # The front's points and the vectors follow from the rest, and are slow to spell out each time.
    spelt = json.dumps([brief, front and (front["low"], front["high"])])
    return brief | {
        "id": hashlib.sha256(spelt.encode()).hexdigest()[:16],
        "front": front,
        "weights": (weights or describe_weights(*recipe)) | {"id": key_of(recipe)},
    }


def recordings_of(entrants: Sequence[Entrant], snapshot: Snapshot) -> list[Recording]:
    return [
        Recording(entrant.key, run.trace, run.scores, run.result is not None)
        for entrant, run in zip(entrants, snapshot.runs, strict=True)
    ]


def _describe_problem(problem: Problem) -> dict[str, Any]:
    pairs = zip(problem.objective_names, problem.maximize, strict=True)
    return {
        "id": key_of(problem),
        "title": problem.title,
        "objectives": [f"↑ {name}" if maximised else name for name, maximised in pairs],
        "maximize": [bool(flag) for flag in problem.maximize],
        "variables": problem.variable_names,
        "lower": problem.lower.tolist(),
        "upper": problem.upper.tolist(),
    }


def _describe_settings(race: Race) -> str:
    """A figure's caption, from the problem's name on."""
    problem, first = race.problem, race.runs[0]
    sizes = " or ".join(str(size) for size in dict.fromkeys(run.pop_size for run in race.runs))
    archive = "; the result is picked from an archive" if first.archive else ""
    return (
        f"{problem.title} with {problem.n_obj} objectives and {problem.n_var} "
        f"variable{'s' * (problem.n_var > 1)}. N = {sizes}; weights: {first.weights}; "
        f"budget {first.max_evals:,}; seed {first.seed}{archive}. {_ruler_words(race)}."
    )


def _ruler_words(race: Race) -> str:
    return f"Scored against {_REFERENCES[race.ruler_name]} ({race.ruler_name} ruler)"


def _describe_ruler(race: Race, measure: Measure | None) -> dict[str, Any]:
    targets = None
    if measure and measure.targets:
        values = {name: plain(value) for name, value in measure.targets.items()}
        run = race.runs[0]
        targets = {"values": values, "count": run.weights.size(run.problem.n_obj, run.pop_size)}
    pending = "Scoring…" if race.problem.has_front else "No known front: scored when the runs end"
    if measure and measure.ruler is None:
        pending = "No feasible solution was found"
    return {
        "id": key_of(race.ruler_key),
        "name": race.ruler_name,
        "words": _ruler_words(race),
        "meaning": RULERS.get(race.ruler_name, UNION_NOTE),
        "targets": targets,
        "pending": pending,
    }


def _describe_entrant(entrant: Entrant) -> dict[str, Any]:
    settings, fork, algorithm = entrant.settings, entrant.settings.fork, entrant.settings.algorithm
    return {
        "key": entrant.key,
        "label": entrant.label,
        "detail": entrant.detail,
        "color": entrant.style.color,
        "dash": entrant.style.dashes,
        "rays": algorithm.uses_weights and ("raw" if is_unscaled(algorithm) else "scaled"),
        "neighbours": _neighbours(settings),
        "thresholds": _thresholds(algorithm),
        "fork": fork
        and {
            "iteration": fork.iteration,
            "thresholds": _thresholds(fork.algorithm),
            "changed": fork.algorithm != algorithm,
        },
        "canInspect": can_replay(settings),
        "canFork": not entrant.file and bool(algorithm.values()),
    }


def _neighbours(settings: RunSettings) -> int | None:
    """How many other vectors a neighbourhood holds, for an algorithm that has any."""
    algorithm = settings.algorithm_after(settings.last_iteration)
    derived = getattr(algorithm, "neighbourhood_size", None)
    size = derived(settings.pop_size) if derived else algorithm.values().get("T")
    return min(size, settings.pop_size) - 1 if isinstance(size, int) and size > 0 else None


def _thresholds(algorithm: Algorithm) -> dict[str, float] | None:
    values = algorithm.values()
    return {"c1": values["c1"], "c2": values["c2"]} if {"c1", "c2"} <= values.keys() else None
