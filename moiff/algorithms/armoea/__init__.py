"""AR-MOEA (Tian, Cheng, Zhang, Cheng and Jin, 2018). Start reading in loop.py."""

from moiff.algorithms.armoea.loop import ARMOEA

__all__ = ["ARMOEA"]
