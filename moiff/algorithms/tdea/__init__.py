"""θ-DEA. Start reading in loop.py."""

from moiff.algorithms.tdea.loop import TDEA

__all__ = ["TDEA"]
