"""MOEA/D, made of named parts, and its preset MOEA/D-DE. Start reading in loop.py."""

from moiff.algorithms.moead.loop import MOEAD
from moiff.algorithms.moead.presets import MOEADDE

__all__ = ["MOEAD", "MOEADDE"]
