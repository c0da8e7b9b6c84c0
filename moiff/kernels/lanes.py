"""`Lanes`: 32 floats that a kernel treats as one value. This is what each operation means.

A compiled kernel uses the vector instructions of simd.py instead. These run when the compiler is
off (NUMBA_DISABLE_JIT=1), so that a debugger can step through any kernel.
"""

from typing import Any

import numpy as np

from moiff.arrays import Floats

WIDTH = 32
TAG_BITS = (1 << 16) - 1
Lanes = Any


class _Value(np.ndarray):
    """As with a number, `a += b` makes a new value and leaves the old one alone."""

    def _not_in_place(self, other: Any) -> Any:
        return NotImplemented

    __iadd__ = __isub__ = __imul__ = _not_in_place


def splat(number: Lanes) -> Lanes:
    """A number in every lane."""
    return np.full(WIDTH, number, float).view(_Value)


def load(matrix: Floats, row: int, start: int) -> Lanes:
    """Compiled, nothing checks the bounds of `load` and `store`: use a `lane_matrix`."""
    return splat(matrix[row, start : start + WIDTH])


def store(matrix: Floats, row: int, start: int, lanes: Lanes) -> None:
    matrix[row, start : start + WIDTH] = lanes


def if_less(a: Lanes, b: Lanes, then: Lanes, otherwise: Lanes) -> Lanes:
    return splat(np.where(a < b, then, otherwise))


def minimum(a: Lanes, b: Lanes) -> Lanes:
    return if_less(a, b, a, b)


def maximum(a: Lanes, b: Lanes) -> Lanes:
    return if_less(b, a, a, b)


def sqrt(a: Lanes) -> Lanes:
    return np.sqrt(splat(a))


def tagged(a: Lanes, tag: Lanes) -> Lanes:
    """a, with its last 16 bits replaced by the tag's."""
    bits, tags = np.asarray(splat(a)).view(np.int64), np.asarray(tag).astype(np.int64)
    return splat((bits & ~TAG_BITS | tags & TAG_BITS).view(np.float64))


def least(a: Lanes) -> float:
    """The smallest lane."""
    return np.asarray(a).min()


def first_equal(a: Lanes, b: Lanes) -> int:
    """The first lane in which both are equal, or else WIDTH."""
    return int(np.argmax([*(splat(a) == b), True]))
