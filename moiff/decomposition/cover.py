"""Choosing n points that stand for a whole front: each other point has a chosen one near it.

The distance is near IGD+'s. Where the chosen point is the better one, a difference counts little.
"""

import heapq

import numpy as np

from moiff.arrays import Floats, Ints
from moiff.kernels.compiler import inline, kernel

MOST_TARGETS = 2_000
ROUNDS = 4
BETTER_COUNTS = 0.1


def cover(points: Floats, n: int) -> Ints:
    """The rows of n of the points, which should be scaled alike and distinct."""
    if len(points) <= n:
        return np.arange(len(points))
    points = points.astype(np.float32)
    if 2 * n > MOST_TARGETS:
        return farthest_first(_columns(points), n)
    # An even sample, so that it does not matter where the search lingered.
    targets = points[farthest_first(_columns(points), min(MOST_TARGETS, len(points)))]
    chosen = targets[_greedy(_distances(targets, _columns(targets), BETTER_COUNTS), n)]
    for _ in range(ROUNDS):
        served_by = _nearest(chosen, _columns(targets), BETTER_COUNTS)
        near_to = _nearest(chosen, _columns(points), 1.0)
        rows = _best_for_each(points, near_to, targets, served_by, len(chosen), BETTER_COUNTS)
        chosen = points[rows]
    return np.unique(rows)


def _columns(points: Floats) -> Floats:
    return np.ascontiguousarray(points.T)


def _greedy(distances: Floats, n: int) -> list[int]:
    """Again and again, the row that lowers the columns' least distances most.

    A row's gain can only fall, so an old gain is worked out anew only once it leads.
    """
    chosen = [int(distances.sum(axis=1).argmin())]
    least = distances[chosen[0]].copy()
    queue = [(-np.inf, row) for row in range(len(distances)) if row != chosen[0]]
    while len(chosen) < n:
        _, row = heapq.heappop(queue)
        gain = _gain(distances[row], least)
        if queue and -gain > queue[0][0]:
            heapq.heappush(queue, (-gain, row))
        else:
            chosen.append(row)
            np.minimum(least, distances[row], out=least)
    return chosen


@kernel
def _gain(distances: Floats, least: Floats) -> int:
    """In millionths, as whole numbers may be summed in any order, and so many at a time."""
    total = 0
    for i in range(len(least)):
        total += np.int32(max(least[i] - distances[i], np.float32(0)) * np.float32(1e6))
    return total


@inline
def _squared_distances(
    points: Floats, row: int, columns: Floats, better_counts: float, out: Floats
) -> None:
    """From one of the points to each column, into `out`."""
    light, full = np.float32(better_counts), np.float32(1)
    for i in range(len(out)):
        out[i] = 0
    for m in range(len(columns)):
        own = points[row, m]
        for i in range(len(out)):
            worse_by = own - columns[m, i]
            out[i] += worse_by * worse_by * (full if worse_by > 0 else light)


@kernel
def farthest_first(columns: Floats, n: int) -> Ints:
    """n columns: the least in the first objective, then always the farthest from those chosen."""
    size = columns.shape[1]
    chosen, squared = np.empty(n, np.int64), np.empty(size, np.float32)
    gap = np.full(size, np.inf, np.float32)
    bits, farthest = gap.view(np.int32), columns[0].argmin()
    for place in range(n):
        chosen[place], gap[farthest] = farthest, -1
        _squared_distances(columns.T, farthest, columns, 1.0, squared)
        for i in range(size):
            gap[i] = squared[i] if squared[i] < gap[i] else gap[i]
        widest = np.int32(-1)  # gaps sort like their bits, whose maximum vectorises
        for i in range(size):
            widest = max(widest, bits[i])
        for farthest in range(size):
            if bits[farthest] == widest:
                break
    return chosen


@kernel
def _distances(points: Floats, columns: Floats, better_counts: float) -> Floats:
    distances = np.empty((len(points), columns.shape[1]), np.float32)
    for row in range(len(points)):
        out = distances[row]
        _squared_distances(points, row, columns, better_counts, out)
        for i in range(len(out)):
            out[i] = np.sqrt(out[i])
    return distances


@kernel
def _nearest(points: Floats, columns: Floats, better_counts: float) -> Ints:
    """For each column, the nearest of the points."""
    size = columns.shape[1]
    nearest, squared = np.zeros(size, np.int32), np.empty(size, np.float32)
    least = np.full(size, np.inf, np.float32)
    for row in range(len(points)):
        _squared_distances(points, row, columns, better_counts, squared)
        for i in range(size):
            nearer = squared[i] < least[i]
            nearest[i] = np.int32(row) if nearer else nearest[i]
            least[i] = squared[i] if nearer else least[i]
    return nearest


@kernel
def _best_for_each(
    points: Floats, near_to: Ints, targets: Floats, served_by: Ints, n: int, better_counts: float
) -> Ints:
    """For each of n picks, the point near it that would serve its targets best."""
    first, following = np.full(n, -1), np.empty(len(targets), np.int64)  # a list for each pick
    for target in range(len(targets)):
        following[target], first[served_by[target]] = first[served_by[target]], target
    best, least = np.zeros(n, np.int64), np.full(n, np.inf)
    for row in range(len(points)):
        pick, total = near_to[row], 0.0
        target = first[pick]
        while target >= 0:
            squared = 0.0
            for m in range(points.shape[1]):
                worse_by = points[row, m] - targets[target, m]
                squared += worse_by * worse_by * (1.0 if worse_by > 0 else better_counts)
            total, target = total + np.sqrt(squared), following[target]
        if total < least[pick]:
            best[pick], least[pick] = row, total
    return best
