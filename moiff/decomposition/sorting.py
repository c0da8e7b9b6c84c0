"""Sorting for the kernels. Numba's own sorts compile slowly and take no second key."""

from functools import lru_cache

import numpy as np

from moiff.arrays import Flags, Floats, Ints
from moiff.compiler import kernel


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
def row_order(keys: Floats) -> Ints:
    """The order of the rows by their first column, then their second, and so on. Stable."""
    n, last = len(keys), keys.shape[1] - 1
    order, merged = indices(n), np.empty(n, np.int64)
    run = 1
    while run < n:
        for start in range(0, n, 2 * run):
            middle, end = min(start + run, n), min(start + 2 * run, n)
            left, right, slot = start, middle, start
            while left < middle and right < end:
                a, b, column = order[left], order[right], 0
                while column < last and keys[a, column] == keys[b, column]:
                    column += 1
                right_first = keys[b, column] < keys[a, column]
                merged[slot] = b if right_first else a
                right += right_first
                left += 1 - right_first
                slot += 1
            rest = left if left < middle else right
            for offset in range(end - slot):
                merged[slot + offset] = order[rest + offset]
        order, merged = merged, order
        run *= 2
    return order


@kernel
def order_of(values: Floats, chosen: Ints) -> Ints:
    """The chosen indices, from the least value to the largest. Stable."""
    keys = np.empty((len(chosen), 1))
    for i in range(len(chosen)):
        keys[i, 0] = values[chosen[i]]
    order = row_order(keys)
    for i in range(len(order)):
        order[i] = chosen[order[i]]
    return order


@lru_cache(maxsize=256)
def sorting_network(n: int) -> Ints:
    """Pairs of places which, compared and swapped in turn, sort any n values.

    Batcher's merge exchange (Knuth, Algorithm 5.2.2M). The pairs do not depend on the values,
    so one vector instruction can serve many sorts at once.
    """
    pairs = [np.empty((0, 2))]
    places = np.arange(n)
    top = 1 << max(0, (n - 1).bit_length() - 1)
    bit = top
    while bit:
        half, wanted, gap = top, 0, bit
        while gap:
            first = places[(places & bit == wanted) & (places + gap < n)]
            pairs.append(np.column_stack([first, first + gap]))
            half, wanted, gap = half // 2, bit, half - bit
        bit //= 2
    return np.vstack(pairs).astype(np.uint16)


@kernel
def sort_columns(keys: Floats, network: Ints) -> None:
    """Sort every column in place, all at once."""
    for pair in range(len(network)):
        upper, lower = network[pair, 0], network[pair, 1]
        for column in range(keys.shape[1]):
            a, b = keys[upper, column], keys[lower, column]
            keys[upper, column] = a if a < b else b
            keys[lower, column] = b if a < b else a
