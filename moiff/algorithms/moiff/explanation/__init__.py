"""A step of MOIFF in words and numbers. Start reading in step.py."""

from moiff.algorithms.moiff.explanation.selection import coin_stage, vol_and_knee_stages
from moiff.algorithms.moiff.explanation.step import Explanation

__all__ = ["Explanation", "coin_stage", "vol_and_knee_stages"]
