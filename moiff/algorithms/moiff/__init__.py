"""MOIFF (Wang, Gao and Chen, 2022). Start reading at `MOIFF.step` in loop.py."""

from moiff.algorithms.moiff.loop import MOIFF

__all__ = ["MOIFF"]
