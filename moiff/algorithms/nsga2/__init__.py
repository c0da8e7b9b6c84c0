"""NSGA-II. Start reading in loop.py."""

from moiff.algorithms.nsga2.loop import NSGA2

__all__ = ["NSGA2"]
