"""Choosing a well-spread subset: again and again, the point at the largest angle to the chosen."""

import numpy as np

from moiff.arrays import Flags, Floats
from moiff.compiler import kernel
from moiff.decomposition.linear import as_columns, directions, dot_products
from moiff.decomposition.sorting import where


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
    closest, cosine = np.zeros(count), np.empty(count)  # the largest cosine to any chosen
    for i in where(chosen):
        _approach(unit, i, columns, count, cosine, closest)
    for _ in range(to_add):
        slot = first_least(closest, count)
        newcomer = waiting[slot]
        chosen[newcomer] = True
        # The last one waiting takes the free slot, so later passes are shorter.
        count -= 1
        waiting[slot], closest[slot] = waiting[count], closest[count]
        for m in range(len(columns)):
            columns[m, slot] = columns[m, count]
        _approach(unit, newcomer, columns, count, cosine, closest)


@kernel
def _approach(
    unit: Floats, i: int, columns: Floats, count: int, cosine: Floats, closest: Floats
) -> None:
    dot_products(unit, i, columns, count, cosine)
    for slot in range(count):
        closest[slot] = cosine[slot] if cosine[slot] > closest[slot] else closest[slot]


@kernel
def first_least(values: Floats, count: int) -> int:
    """`np.argmin(values[:count])` for values that are not negative.

    Such floats sort like their bits, and a minimum of integers vectorises; one of floats does not.
    """
    bits = values.view(np.int64)
    least = bits[0]
    for i in range(count):
        least = min(least, bits[i])
    first = count
    for i in range(count):
        first = min(first, i if bits[i] == least else count)
    return first
