"""RVEA. Start reading in loop.py."""

from moiff.algorithms.rvea.loop import RVEA

__all__ = ["RVEA"]
