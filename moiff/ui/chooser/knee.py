"""The solution of a set that makes the best compromise."""

import numpy as np

from moiff.arrays import Floats

# This near to the set's worst value in some objective, a solution is an extreme and no knee.
_EXTREME = 0.95
BULGE = "Its objectives, each scaled from best (0) to worst (1), have the least sum."
BALANCE = "The set has no bulge, so this is the one whose worst scaled objective is least."


def find_knee(F: Floats) -> tuple[int, str]:
    """The knee's row among minimised objectives, and the rule that found it."""
    span = np.ptp(F, axis=0)
    scaled = (F - F.min(axis=0)) / np.where(span > 0, span, 1)
    row = int(scaled.sum(axis=1).argmin())
    if scaled[row].max() < _EXTREME:
        return row, BULGE
    return int(scaled.max(axis=1).argmin()), BALANCE
