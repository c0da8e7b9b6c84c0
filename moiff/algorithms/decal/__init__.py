"""DECAL. Start reading in loop.py."""

from moiff.algorithms.decal.loop import DECAL

__all__ = ["DECAL"]
