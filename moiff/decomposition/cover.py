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
TIE_BREAK = 1e-6  # of those that are best in an objective, the best in all
ROOM_FOR_ENDS = 4  # they may take a quarter of the places


def cover(points: Floats, n: int) -> Ints:
    """n rows of points in the unit box. Each objective's best is among them, if n has room."""
    if len(points) <= n:
        return np.arange(len(points))
    ends = np.unique((points + TIE_BREAK * points.sum(axis=1, keepdims=True)).argmin(axis=0))
    ends = ends[: len(ends) * (ROOM_FOR_ENDS * len(ends) <= n)]
    points = points.astype(np.float32)
    columns = _columns(points)
    # An even sample, so that it does not matter where the search lingered.
    sample = farthest_first(columns, ends, min(max(n, MOST_TARGETS), len(points)))
    if 2 * n > MOST_TARGETS:
        return np.sort(sample[:n])
    targets = points[sample]
    rows = sample[_greedy(_distances(targets, _columns(targets)), len(ends), n)]
    for _ in range(ROUNDS):
        served_by = _nearest(points[rows], _columns(targets), BETTER_COUNTS)
        near_to = _nearest(points[rows], columns, 1.0)
        near_to[rows] = np.arange(n)
        rows[len(ends) :] = _best_for_each(points, near_to, targets, served_by, n)[len(ends) :]
    return np.sort(rows)


def _columns(points: Floats) -> Floats:
    return np.ascontiguousarray(points.T)


def _greedy(distances: Floats, n_fixed: int, n: int) -> list[int]:
    """The first rows, then again and again the row that lowers the columns' least distances most.

    A row's gain can only fall, so an old gain is worked out anew only once it leads.
    """
    chosen = list(range(n_fixed)) or [int(distances.sum(axis=1).argmin())]
    least = distances[chosen].min(axis=0)
    queue = [(-np.inf, row) for row in range(len(distances)) if row not in chosen]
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
        total += int(np.int32(max(least[i] - distances[i], np.float32(0)) * np.float32(1e6)))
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
def farthest_first(columns: Floats, first: Ints, n: int) -> Ints:
    """n columns: those given, or else column 0, then always the farthest from those chosen."""
    size = columns.shape[1]
    chosen, squared = np.empty(n, np.int64), np.empty(size, np.float32)
    gap = np.full(size, np.inf, np.float32)
    bits, farthest = gap.view(np.int32), 0
    for place in range(n):
        farthest = first[place] if place < len(first) else farthest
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
def _distances(points: Floats, columns: Floats) -> Floats:
    distances = np.empty((len(points), columns.shape[1]), np.float32)
    for row in range(len(points)):
        out = distances[row]
        _squared_distances(points, row, columns, BETTER_COUNTS, out)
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
def _best_for_each(points: Floats, near_to: Ints, targets: Floats, served_by: Ints, n: int) -> Ints:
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
                squared += worse_by * worse_by * (1.0 if worse_by > 0 else BETTER_COUNTS)
            total, target = total + np.sqrt(squared), following[target]
        if total < least[pick]:
            best[pick], least[pick] = row, total
    return best
