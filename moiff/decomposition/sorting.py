"""Sorting for the kernels. On a few hundred values, sorts without branches are the fastest."""

import numpy as np

from moiff.arrays import Flags, Floats, Ints
from moiff.kernels.compiler import kernel
from moiff.kernels.simd import WIDTH, if_less, lane_matrix, load, splat, store


@kernel
def indices(n: int) -> Ints:
    """`np.arange(n)`, in a tenth of the time to compile."""
    numbers = np.empty(n, np.int64)
    for i in range(n):
        numbers[i] = i
    return numbers


@kernel
def where(flags: Flags) -> Ints:
    """`np.flatnonzero(flags)`."""
    found = np.empty(len(flags), np.int64)
    count = 0
    for i in range(len(flags)):
        found[count] = i
        count += flags[i]
    return found[:count]


@kernel
def order_of(values: Floats, chosen: Ints) -> Ints:
    """The chosen indices, from the least value to the largest. Stable.

    A value's place is the number of smaller ones, counted for 32 values at once.
    """
    n = len(chosen)
    keys, smaller = lane_matrix(1, n, 0.0), lane_matrix(1, n, 0.0)
    for i in range(n):
        keys[0, i] = values[chosen[i]]
    for start in range(0, n, WIDTH):
        own, count = load(keys, 0, start), splat(0.0)
        for other in range(n):
            count = if_less(keys[0, other], own, count + 1.0, count)
        store(smaller, 0, start, count)
    order, ties = np.empty(n, np.int64), np.zeros(n, np.int64)
    for i in range(n):
        place = int(smaller[0, i])
        order[place + ties[place]] = chosen[i]
        ties[place] += 1
    return order


@kernel
def row_order(rows: Floats) -> Ints:
    """The order of the rows by their first column, then their second, and so on. Stable."""
    n, last = len(rows), rows.shape[1] - 1
    first_column = np.empty(n)
    for i in range(n):
        first_column[i] = rows[i, 0]
    order = order_of(first_column, indices(n))
    for end in range(1, n):  # an insertion sort, which has only the ties left to settle
        newcomer, place = order[end], end
        while place > 0:
            before, column = order[place - 1], 0
            while column < last and rows[before, column] == rows[newcomer, column]:
                column += 1
            if rows[before, column] <= rows[newcomer, column]:
                break
            order[place], order[place - 1] = before, newcomer
            place -= 1
    return order
