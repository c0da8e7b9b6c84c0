"""Against outliers that no solution dominates, as each is a hair better in one objective.

One such outlier can set an objective's range, and all real differences then vanish.
"""

import numpy as np

from moiff.arrays import Flags, Floats
from moiff.kernels.compiler import kernel

FAR, FARTHEST = 1.5, 3e4  # in ordinary ranges
MARGIN = 0.02  # what each further factor of e must buy, in ordinary ranges
GREATEST_LOSS = 10  # in ordinary ranges; under a bias, the rare good solutions are farther still
_SAMPLE = 1_000
_LARGEST = 1e100


def robustly_scaled(F: Floats) -> Floats:
    """F from its ideal point, in units that neither the objectives' own nor a few outliers set."""
    sample = F[:: 1 + len(F) // _SAMPLE].T.copy()
    sample.sort()
    # At many objectives, few solutions are large in any one of them.
    ordinary = max(0.9, 1 - 0.5 / F.shape[1])
    return _scaled(F, sample[:, int(ordinary * (sample.shape[1] - 1))].copy())


def with_bounded_trade_offs(points: Floats, share: float) -> Floats:
    """Scaled objectives that each take on a share of their sum, so a tiny gain buys only so much.

    Dominance among these is α-dominance (Ikeda, Kita and Kobayashi, 2001).
    """
    return points + share * np.minimum(points, GREATEST_LOSS).sum(axis=1, keepdims=True)


def handicapped(F: Floats) -> Floats:
    """Scaled objectives in which a far solution must be better by a margin, or be dominated.

    Ordinary solutions keep their trade-offs, however steep.
    """
    points = robustly_scaled(F)
    return points + _handicaps(points)[:, None]


def outliers(F: Floats) -> Flags:
    """The far rows that their handicap leaves dominated."""
    return _outliers(robustly_scaled(F))


@kernel
def _scaled(F: Floats, ordinary: Floats) -> Floats:
    n, n_obj = F.shape
    ideal, worst, points = F[0].copy(), F[0].copy(), np.empty((n, n_obj))
    for i in range(n):
        for m in range(n_obj):
            ideal[m], worst[m] = min(ideal[m], F[i, m]), max(worst[m], F[i, m])
    span = np.ones(n_obj)
    for m in range(n_obj):
        if worst[m] > ideal[m]:
            span[m] = (ordinary[m] if ordinary[m] > ideal[m] else worst[m]) - ideal[m]
    for i in range(n):
        for m in range(n_obj):
            points[i, m] = min((F[i, m] - ideal[m]) / span[m], _LARGEST)
    return points


@kernel
def _handicaps(points: Floats) -> Floats:
    handicaps = np.zeros(len(points))
    for i in range(len(points)):
        largest = 0.0
        for m in range(points.shape[1]):
            largest = max(largest, points[i, m])
        if largest > FAR:
            handicaps[i] = MARGIN * np.log(min(largest, FARTHEST) / FAR)
    return handicaps


@kernel
def _outliers(points: Floats) -> Flags:
    n, n_obj = points.shape
    handicaps, found = _handicaps(points), np.zeros(n, np.bool_)
    for i in range(n):
        for rival in range(n if handicaps[i] else 0):
            margin, m = handicaps[i] - handicaps[rival], 0
            while margin > 0 and m < n_obj and points[rival, m] <= points[i, m] + margin:
                m += 1
            if m == n_obj:
                found[i] = True
                break
    return found
