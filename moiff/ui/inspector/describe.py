"""A record as JSON, complete enough that the page never has to ask for more."""

import base64
import json
from collections.abc import Generator
from dataclasses import fields
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from moiff.algorithms.record import Record, Stage, common
from moiff.algorithms.record.geometry import ANGLES
from moiff.arrays import Floats, Ints
from moiff.runs.replay import replaying
from moiff.runs.settings import RunSettings


class Described(NamedTuple):
    json: str
    fingerprints: list[int]


def describing(settings: RunSettings, number: int) -> Generator[None, None, Described]:
    """Work that replays an iteration and describes it, so that the page only passes it on."""
    record, fingerprints = yield from replaying(settings, number)
    yield
    return Described(describe(record, settings), fingerprints)


def describe(record: Record, settings: RunSettings) -> str:
    """iteration.js reads it. All objectives are minimised, so a maximised one gets a minus."""
    problem, pool = settings.problem, record.pool
    population: Ints = np.arange(record.n_parents)
    slopes, described = _Slopes(), []
    for stage in (*record.stages, common.outcome(record)):
        after = population if stage.survivors is None else stage.survivors
        described.append(_stage(stage, population, after, slopes))
        population = after
    low, middle, high = np.quantile(pool.F, (0.1, 0.5, 0.9), axis=0)
    names = zip(problem.objective_names, problem.signs, strict=True)
    arrays = _Arrays()
    data = arrays.referred_to(
        {
            "objectives": [name if sign > 0 else f"−{name}" for name, sign in names],
            "variables": problem.variable_names,
            "popSize": settings.pop_size,
            "nParents": record.n_parents,
            "remark": record.remark,
            "X": problem.domain.decode(pool.X),
            "searchX": pool.X,  # before whole numbers and choices are read from it
            "bounds": problem.domain.decode(np.array([problem.lower, problem.upper])),
            "F": pool.F,
            "violation": pool.violation,
            "middle": middle,
            "spread": np.where(high > low, high - low, 1),
            "stages": described,
            "angles": ANGLES,
            "slopes": np.array(slopes.rows, np.float32),
        }
    )
    return json.dumps(data | {"arrays": arrays.encoded}, separators=(",", ":"))


def _stage(stage: Stage, before: Ints, after: Ints, slopes: "_Slopes") -> dict[str, Any]:
    contours = stage.contours and {
        "level": stage.contours.level,
        "rivalLevel": stage.contours.rival_level,
        "slope": slopes.places_of(stage.contours.slope),
    }
    return {each.name: getattr(stage, each.name) for each in fields(stage)} | {
        "scores": [{"name": name, **score._asdict()} for name, score in stage.scores.items()],
        "related": [{"role": role, "rows": rows} for role, rows in stage.related.items()],
        "contours": contours,
        # A whole population for each of N subproblems would be most of the message.
        "survivors": None,
        "leaving": np.setdiff1d(before, after),
        "joining": np.setdiff1d(after, before),
    }


class _Slopes:
    """The shapes of contours. Many are alike, and each is sent once."""

    def __init__(self) -> None:
        self.rows: list[Floats] = []
        self._places: dict[bytes, int] = {}

    def places_of(self, slopes: Floats) -> Ints:
        places = []
        for slope in slopes:
            places.append(self._places.setdefault(slope.tobytes(), len(self.rows)))
            if places[-1] == len(self.rows):
                self.rows.append(slope)
        return np.array(places, np.int32)


class _Arrays:
    """Arrays as bytes, which keeps every digit, infinity and NaN. Equal ones are sent once."""

    def __init__(self) -> None:
        self.encoded: list[dict[str, Any]] = []
        self._places: dict[tuple[Any, ...], int] = {}

    def referred_to(self, value: Any) -> Any:
        """Plain data, in which each array is its place among those encoded."""
        if isinstance(value, np.ndarray):
            return {"array": self._place_of(value)}
        if hasattr(value, "_asdict"):
            value = value._asdict()
        if isinstance(value, dict):
            return {key: self.referred_to(each) for key, each in value.items()}
        if isinstance(value, list | tuple):
            return [self.referred_to(each) for each in value]
        return value

    def _place_of(self, array: NDArray[Any]) -> int:
        if array.dtype.kind == "f":
            kind = "f4" if array.itemsize <= 4 else "f8"
        else:
            kind = "i2" if np.abs(array).max(initial=0) < 2**15 else "i4"
        raw = array.astype(f"<{kind}").tobytes()
        place = self._places.setdefault((kind, array.shape, raw), len(self.encoded))
        if place == len(self.encoded):
            text = base64.b64encode(raw).decode()
            self.encoded.append({"type": kind, "shape": array.shape, "base64": text})
        return place
