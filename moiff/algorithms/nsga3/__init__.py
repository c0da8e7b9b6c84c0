"""NSGA-III. Start reading in loop.py."""

from moiff.algorithms.nsga3.loop import NSGA3

__all__ = ["NSGA3"]
