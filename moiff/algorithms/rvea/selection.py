"""RVEA's reference vectors, and its selection by angle-penalised distance (APD)."""

from typing import NamedTuple

import numpy as np

from moiff.arrays import Flags, Floats, Ints
from moiff.decomposition.association import NOBODY, associate, niche_winners
from moiff.kernels.compiler import kernel

SMALLEST_GAP = 1e-12
LONE = 2.5  # times the usual gap; a lattice's gaps differ by less
HOLD = 1e-4


class Rays(NamedTuple):
    unit: Floats  # the reference vectors
    gap: Floats  # γ: each vector's smallest angle to another

    @classmethod
    def along(cls, unit: Floats, held: Flags) -> "Rays":
        """A held vector gets a tiny gap, so that the angle alone picks its solution."""
        return cls(unit, smallest_angles(unit) * np.where(held, HOLD, 1))


def lone_corners(unit: Floats) -> Flags:
    """The corners that a focus leaves behind. Their wide gaps would let the ranges collapse."""
    gap = smallest_angles(unit)
    return (unit.max(axis=1) > 1 - 1e-5) & (gap > LONE * np.median(gap))


@kernel
def smallest_angles(unit: Floats) -> Floats:
    """A vector that a user's set repeats is not its own neighbour."""
    closest = np.zeros(len(unit))
    for a in range(len(unit)):
        for b in range(a):
            cosine, differ = 0.0, False
            for m in range(unit.shape[1]):
                cosine += unit[a, m] * unit[b, m]
                differ |= unit[a, m] != unit[b, m]
            if differ:
                closest[a], closest[b] = max(closest[a], cosine), max(closest[b], cosine)
    for a in range(len(unit)):
        closest[a] = max(np.arccos(min(closest[a], 1.0)), SMALLEST_GAP)
    return closest


@kernel
def penalised_distances(
    F: Floats, span: Floats, unit: Floats, gap: Floats, penalty: float
) -> tuple[Ints, Floats]:
    """Each row's nearest vector, and its APD there, measured from the best values in F."""
    n, n_obj = F.shape
    points = np.empty((n, n_obj))
    for m in range(n_obj):
        least = np.inf
        for i in range(n):
            least = min(least, F[i, m])
        for i in range(n):
            points[i, m] = (F[i, m] - least) / span[m]
    niche, d1, d2 = associate(points, unit)
    distance = np.empty(n)
    for i in range(n):
        angle, length = np.arctan2(d2[i], d1[i]), np.sqrt(d1[i] * d1[i] + d2[i] * d2[i])
        distance[i] = (1 + penalty * angle / gap[niche[i]]) * length
    return niche, distance


@kernel
def select(
    F: Floats, violation: Floats, span: Floats, unit: Floats, gap: Floats, penalty: float
) -> Ints:
    """Each vector's member with the least APD. Empty vectors stay empty."""
    niche, distance = penalised_distances(F, span, unit, gap, penalty)
    winners, count = niche_winners(niche, distance, violation, len(unit)), 0
    for winner in winners:
        winners[count] = winner
        count += winner != NOBODY
    return winners[:count]
