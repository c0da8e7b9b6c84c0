"""MOIFF+, this project's variant of MOIFF. Start reading in loop.py."""

from moiff.algorithms.moiff_plus.loop import MOIFFPlus

__all__ = ["MOIFFPlus"]
