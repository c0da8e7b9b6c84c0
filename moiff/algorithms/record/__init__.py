"""How any algorithm explains one step. Start reading in stage.py."""

from moiff.algorithms.record.geometry import Geometry
from moiff.algorithms.record.stage import (
    NOBODY,
    Fate,
    Landmark,
    Outcome,
    Record,
    Score,
    Stage,
    Working,
)

__all__ = [
    "NOBODY",
    "Fate",
    "Geometry",
    "Landmark",
    "Outcome",
    "Record",
    "Score",
    "Stage",
    "Working",
]
