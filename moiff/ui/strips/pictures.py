"""An effect as plain data for strip.js."""

from collections.abc import Iterable, Sequence
from typing import Any

import numpy as np

from moiff.arrays import Floats
from moiff.indicators import INDICATORS
from moiff.studies.tuning.effects import Effect, in_words
from moiff.studies.tuning.ranges import Range

# The least that a scale spans, so that luck is not magnified into a mountain.
_LEAST_RATIO, _LEAST_SPAN = 1.5, 0.05


def shared_scale(
    effects: Iterable[Effect], measure: str, others: Sequence[float] = ()
) -> dict[str, Any]:
    """One scale for all strips, so that a flat one is flat beside those that are not."""
    scores = np.concatenate([others, *(np.r_[each.low, each.high] for each in effects)])
    log = INDICATORS[measure].log_scale
    scores = scores[np.isfinite(scores) & ((scores > 0) | (not log))]
    low, high = (float(scores.min()), float(scores.max())) if len(scores) else (1.0, 1.0)
    if log:
        spare = max(1, _LEAST_RATIO * low / high) ** 0.5
        return {"low": low / spare, "high": high * spare, "log": True}
    spare = max(0, _LEAST_SPAN - (high - low)) / 2
    return {"low": low - spare, "high": high + spare, "log": False}


def picture_of(
    effect: Effect, swept: Range, measure: str, places: Sequence[float]
) -> dict[str, Any]:
    """`places` are the values' positions from left to right, from 0 to 1."""
    losses = [INDICATORS[measure].loss(score) for score in effect.median]
    return {
        "name": effect.name,
        "symbol": swept.symbol,
        "short": swept.declared.short,
        "isChoice": bool(swept.options),
        "values": effect.values,
        "texts": [swept.text(x) for x in effect.values],
        "places": list(places),
        "low": _finite(effect.low),
        "median": _finite(effect.median),
        "high": _finite(effect.high),
        "best": int(np.argmin(losses)) if effect.is_real else None,
        "words": in_words(effect, measure),
    }


def _finite(scores: Floats) -> list[float | None]:
    """JSON has no infinity, which is the IGD of a run that found nothing feasible."""
    return [float(score) if np.isfinite(score) else None for score in scores]
