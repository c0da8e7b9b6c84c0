"""A sorting network: a fixed list of steps, so one vector instruction serves many sorts at once.

It is Batcher's bitonic sort, two layers at a time: each step sorts four rows in registers.
"""

from collections.abc import Iterator
from functools import lru_cache

import numpy as np

from moiff.arrays import Floats, Ints
from moiff.kernels.compiler import inline
from moiff.kernels.simd import load, maximum, minimum, store

Step = tuple[int, int, int, int]


@lru_cache(maxsize=32)
def sorting_network(n: int) -> Ints:
    """The steps that sort n rows. Row n must be infinite: it stands for all rows past the end."""
    size = max(4, 1 << (n - 1).bit_length())
    steps = np.minimum(list(_sort(0, size, n)), n)
    return steps[steps[:, 1] < n].astype(np.uint16)


def _sort(start: int, size: int, n: int) -> Iterator[Step]:
    half = size // 2
    if size > 4:
        yield from _sort(start, half, n)
        if start + half >= n:
            return
        yield from _sort(start + half, half, n)
    yield from _merge(start, size, mirrored=True)


def _merge(start: int, size: int, mirrored: bool = False) -> Iterator[Step]:
    """Put each value into its quarter, then go into each. Two sorted halves meet mirrored."""
    quarter = size // 4
    for i in range(quarter):
        upper = start + 2 * quarter + (quarter - 1 - i if mirrored else i)
        yield start + i, start + quarter + i, upper, upper + quarter
    if size > 4:
        part = max(quarter, 4)
        for first in range(start, start + size, part):
            yield from _merge(first, part)


@inline
def sort_columns(keys: Floats, network: Ints) -> None:
    """Sort each of the 32 columns in place, all at once."""
    for step in range(len(network)):
        i, j, k, m = network[step, 0], network[step, 1], network[step, 2], network[step, 3]
        a, b, c, d = load(keys, i, 0), load(keys, j, 0), load(keys, k, 0), load(keys, m, 0)
        a, b = minimum(a, b), maximum(a, b)
        c, d = minimum(c, d), maximum(c, d)
        a, c = minimum(a, c), maximum(a, c)
        b, d = minimum(b, d), maximum(b, d)
        store(keys, i, 0, a)
        store(keys, j, 0, minimum(b, c))
        store(keys, k, 0, maximum(b, c))
        store(keys, m, 0, d)
