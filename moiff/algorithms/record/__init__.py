"""How any algorithm explains one step. Start reading in stage.py."""

from moiff.algorithms.record.geometry import Geometry
from moiff.algorithms.record.stage import (
    NOBODY,
    Criterion,
    Fate,
    Landmark,
    Prospect,
    Record,
    Stage,
    Working,
)

__all__ = [
    "NOBODY",
    "Criterion",
    "Fate",
    "Geometry",
    "Landmark",
    "Prospect",
    "Record",
    "Stage",
    "Working",
]
