"""These have moved to moiff.workers.race."""

from typing import Any

from moiff.workers.race import Race, Snapshot

Yardstick = Any
__all__ = ["Race", "Snapshot", "Yardstick"]
