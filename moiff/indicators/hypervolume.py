"""The volume that a set dominates below the reference point (1, …, 1)."""

from functools import lru_cache

import moocore
import numpy as np

from moiff.arrays import Flags, Floats, Ints
from moiff.kernels.compiler import kernel

EXACT_UP_TO = 5
# The estimate averages independently scrambled Sobol sets, whose spread gives its error.
N_SETS = 16
SET_SIZE = 2**14
# The tables for n points take memory in proportion to n², so a large set goes block by block.
BLOCK = 1024


def hypervolume(points: Floats, quick: bool = False) -> tuple[float, float]:
    """The volume and its standard error. `quick` samples one set, and has NaN for an error."""
    points = points[(points < 1).all(axis=1)]
    n_obj = points.shape[1]
    if len(points) == 0:
        return 0.0, 0.0
    if n_obj <= EXACT_UP_TO:
        return float(moocore.hypervolume(points, ref=np.ones(n_obj))), 0.0

    # Sample the box between the set's minimum and the reference point.
    corner = points.min(axis=0)
    cells = np.rint((points - corner) / (1 - corner) * SET_SIZE).astype(np.int64)
    dominated = np.zeros((1 if quick else N_SETS, SET_SIZE), np.bool_)
    for first in range(0, len(cells), BLOCK):
        block = cells[first : first + BLOCK]
        slab, masks = _dominance_tables(block, np.argsort(block, axis=0))
        for index, marks in enumerate(dominated):
            _mark_dominated(_samples(n_obj, index), slab, masks, marks)
    volumes = np.prod(1 - corner) * (np.count_nonzero(dominated, axis=1) / SET_SIZE)
    error = np.nan if quick else volumes.std(ddof=1) / np.sqrt(N_SETS)
    return float(volumes.mean()), float(error)


@lru_cache(maxsize=6 * N_SETS)
def _samples(n_obj: int, index: int) -> Ints:
    """Fixed Sobol points, as cells of a grid with SET_SIZE steps an axis."""
    from scipy.stats import qmc  # slow to import, and needed only above five objectives

    return (qmc.Sobol(n_obj, rng=index).random(SET_SIZE) * SET_SIZE).astype(np.uint16)


@kernel
def _dominance_tables(cells: Ints, order: Ints) -> tuple[Ints, Ints]:
    """`masks[m, slab[m, cell]]` has a bit for each point that is no worse than `cell` on axis m."""
    n, n_obj = cells.shape
    slab = np.empty((n_obj, SET_SIZE), np.uint32)
    masks = np.zeros((n_obj, n + 1, (n + 63) // 64), np.int64)
    for m in range(n_obj):
        start = 0
        for passed in range(n + 1):
            stop = cells[order[passed, m], m] if passed < n else SET_SIZE
            for cell in range(start, stop):
                slab[m, cell] = passed
            start = stop
        for passed in range(n):
            for word in range(masks.shape[2]):
                masks[m, passed + 1, word] = masks[m, passed, word]
            i = order[passed, m]
            masks[m, passed + 1, i // 64] |= 1 << (i % 64)
    return slab, masks


@kernel
def _mark_dominated(samples: Ints, slab: Ints, masks: Ints, dominated: Flags) -> None:
    """A sample is dominated when some point's bit is set on every axis: 64 points an operation."""
    n_obj = samples.shape[1]
    rows = np.empty(n_obj, np.uint32)
    for s in range(len(samples)):
        if dominated[s]:
            continue
        for m in range(n_obj):
            rows[m] = slab[m, samples[s, m]]
        for word in range(masks.shape[2]):
            common = -1
            for m in range(n_obj):
                common &= masks[m, rows[m], word]
            if common:
                dominated[s] = True
                break
