"""Against outliers that no solution dominates, as each is a hair better in one objective.

One such outlier can set an objective's range, and all real differences then vanish.
"""

import numpy as np

from moiff.arrays import Floats

ORDINARY = 0.9  # the share of the solutions that sets each objective's range
_SAMPLE = 1_000
_LARGEST = 1e100


def robustly_scaled(F: Floats) -> Floats:
    """F from its ideal point, in units that neither the objectives' own nor a few outliers set."""
    points = F - F.min(axis=0)
    sample = points[:: 1 + len(F) // _SAMPLE]
    place = int(ORDINARY * (len(sample) - 1))
    span = np.partition(sample, place, axis=0)[place]
    if not span.all():
        span = np.where(span > 0, span, points.max(axis=0))
        span[span == 0] = 1
    with np.errstate(over="ignore"):
        return np.minimum(points / span, _LARGEST)


def bounded_trade_offs(F: Floats, share: float) -> Floats:
    """Objectives in which a tiny gain no longer makes up for a huge loss.

    Each takes on a share of the mean of all: α-dominance (Ikeda, Kita and Kobayashi, 2001).
    """
    points = robustly_scaled(F)
    return points + share * points.mean(axis=1, keepdims=True)
