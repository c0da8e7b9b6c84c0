"""Choosing a well-spread subset: again and again, the point at the largest angle to the chosen."""

import numpy as np

from moiff.arrays import Flags, Floats
from moiff.decomposition.linear import as_columns, directions, dot, first_place
from moiff.decomposition.sorting import where
from moiff.kernels.compiler import kernel
from moiff.kernels.simd import WIDTH, lane_matrix, least, load, maximum, minimum, splat, store


@kernel
def add_by_angle(points: Floats, chosen: Flags, wanted: int) -> None:
    """Mark more points as chosen, in place, until `wanted` are (or all)."""
    n = len(points)
    unchosen = np.empty(n, np.bool_)
    for i in range(n):
        unchosen[i] = not chosen[i]
    waiting = where(unchosen)
    count = len(waiting)
    to_add = wanted - (n - count)
    if to_add >= count:
        for i in waiting:
            chosen[i] = True
    if to_add >= count or to_add <= 0:
        return

    unit = directions(points)
    columns = as_columns(unit, waiting)
    closest = lane_matrix(1, count, np.inf)  # the largest cosine to any chosen point
    for slot in range(count):
        closest[0, slot] = 0.0
    newcomers = where(chosen)
    for _ in range(to_add):
        farthest = splat(np.inf)
        for start in range(0, count, WIDTH):
            cosine = load(closest, 0, start)
            for place in range(len(newcomers)):
                cosine = maximum(dot(unit, newcomers[place], columns, start), cosine)
            store(closest, 0, start, cosine)
            farthest = minimum(farthest, cosine)
        slot = first_place(closest, 0, count, least(farthest))
        chosen[waiting[slot]] = True
        count -= 1
        # The newcomer changes places with the last one waiting, so later passes are shorter.
        waiting[slot], waiting[count] = waiting[count], waiting[slot]
        newcomers = waiting[count : count + 1]
        closest[0, slot] = closest[0, count]
        closest[0, count] = np.inf
        for m in range(len(columns)):
            columns[m, slot] = columns[m, count]
