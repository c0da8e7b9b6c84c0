"""AR-MOEA. Start reading in loop.py."""

from moiff.algorithms.armoea.loop import ARMOEA

__all__ = ["ARMOEA"]
