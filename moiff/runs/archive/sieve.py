"""Two ways to thin tens of thousands of points in a few milliseconds. Both take scaled points."""

import numpy as np

from moiff.arrays import Flags, Floats, Ints
from moiff.kernels.compiler import inline, kernel

WORDS, LEVELS = 64, 64
BLOCK = 64 * WORDS
_MIXER = np.uint64(0x9E3779B97F4A7C15)


def undominated(points: Floats) -> Ints:
    """`non_dominated` for a large set. A row can be dominated only by one with a smaller sum."""
    order = np.argsort(points.sum(axis=1))
    points = points.take(order, 0)
    sample = np.sort(points[:: 1 + len(points) // (8 * LEVELS)], axis=0)
    steps = sample[np.arange(LEVELS) * len(sample) // LEVELS]
    return np.sort(order[_sift(points, _levels(points, steps))])


@kernel
def _levels(points: Floats, steps: Floats) -> Ints:
    """For each value, the last of its objective's steps that it exceeds, by bisection."""
    levels = np.empty(points.shape, np.uint8)
    for i in range(len(points)):
        for m in range(points.shape[1]):
            level, jump = 0, LEVELS // 2
            while jump:
                level += jump * (points[i, m] > steps[level + jump, m])
                jump //= 2
            levels[i, m] = level
    return levels


@kernel
def _sift(points: Floats, levels: Ints) -> Flags:
    """Block after block of the living rows removes the later rows that it dominates or equals.

    `no_higher[m, level]` has a bit for each of the block's rows that is at most on that level of
    objective m. Only the few rows whose bit is set in every objective need a closer look.
    """
    n, n_obj = points.shape
    alive, block = np.ones(n, np.bool_), np.empty(BLOCK, np.int64)
    suspects, start = np.empty(WORDS, np.uint64), 0
    while start < n:
        no_higher, size, stop = np.zeros((n_obj, LEVELS, WORDS), np.uint64), 0, start
        while stop < n and size < BLOCK:
            if alive[stop]:
                for m in range(n_obj):
                    no_higher[m, levels[stop, m], size // 64] |= np.uint64(1 << size % 64)
                block[size], size = stop, size + 1
            stop += 1
        for m in range(n_obj):
            for level in range(1, LEVELS):
                for word in range(WORDS):
                    no_higher[m, level, word] |= no_higher[m, level - 1, word]
        for i in range(start, n):
            if alive[i] and _find_suspects(no_higher, levels, i, suspects):
                alive[i] = not _is_beaten(points, i, block, suspects)
        start = stop
    return alive


@inline
def _find_suspects(no_higher: Ints, levels: Ints, i: int, suspects: Ints) -> bool:
    """Mark the block's rows that are on no higher level than row i. Say whether there are any."""
    n_words, marks = no_higher.shape[2], np.uint64(0)
    for word in range(n_words):
        suspects[word] = ~np.uint64(0)
    for m in range(len(no_higher)):
        level = levels[i, m]
        for word in range(n_words):
            suspects[word] &= no_higher[m, level, word]
    for word in range(n_words):
        marks |= suspects[word]
    return bool(marks)


@inline
def _is_beaten(points: Floats, i: int, block: Ints, suspects: Ints) -> bool:
    for word in range(WORDS):
        bits = suspects[word]
        while bits:
            rest = bits & (bits - np.uint64(1))
            rival = block[64 * word + int(np.log2(bits ^ rest))]
            if rival >= i:
                return False
            worse = False
            for m in range(points.shape[1]):
                worse |= points[rival, m] > points[i, m]
            if not worse:
                return True
            bits = rest
    return False


@kernel
def best_in_each_cell(points: Floats, width: float) -> Flags:
    """Of the points in one cell of a grid, keep that with the least sum."""
    n, n_obj = points.shape
    bits = int(np.log2(n + 1)) + 2
    keys, holders = np.zeros(1 << bits, np.uint64), np.zeros(1 << bits, np.int64)
    kept, sums = np.zeros(n, np.bool_), np.zeros(n)
    for i in range(n):
        key = _MIXER
        for m in range(n_obj):
            cell = np.uint64(min(points[i, m] / width, 1e18))
            key = (key ^ key >> np.uint64(32) ^ cell) * _MIXER
            sums[i] += points[i, m]
        key |= np.uint64(1)  # 0 marks a free slot
        slot = np.int64(key >> np.uint64(64 - bits))
        while keys[slot] != 0 and keys[slot] != key:
            slot = (slot + 1) % len(keys)
        if keys[slot] == key:
            if sums[holders[slot]] <= sums[i]:
                continue
            kept[holders[slot]] = False
        keys[slot], holders[slot], kept[i] = key, i, True
    return kept
