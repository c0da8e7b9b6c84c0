"""Where a set of solutions stands among the weight vectors (Algorithm 2, lines 05 to 07)."""

from typing import NamedTuple

from moiff.arrays import Floats, Ints
from moiff.decomposition.association import associate, vol_and_knee
from moiff.decomposition.weights import Weights


class Placement(NamedTuple):
    """A row a solution. The scores are those on its own weight vector."""

    points: Floats  # normalised objectives
    niche: Ints
    d1: Floats
    d2: Floats
    vol: Floats
    knee: Floats


def place(points: Floats, weights: Weights) -> Placement:
    niche, d1, d2 = associate(points, weights.unit)
    return Placement(points, niche, d1, d2, *vol_and_knee(points, d1, d2))
