"""NSGA-II's crowding distance: how much room a solution has in its own front."""

import numpy as np

from moiff.arrays import Floats, Ints
from moiff.decomposition.association import NOBODY
from moiff.decomposition.sorting import indices, order_of
from moiff.kernels.compiler import kernel


@kernel
def crowding_distance(F: Floats, front: Ints) -> tuple[Floats, Ints]:
    """The sides of the box that each row's neighbours span, summed. More is better.

    A side is a share of the front's range. It is infinite at a front's end, unless that range is
    0. Also returns the neighbours: `[i, 0, m]` is next below i in objective m, `[i, 1, m]` above.
    """
    n, n_obj = F.shape
    distance, neighbours = np.zeros(n), np.empty((n, 2, n_obj), np.int64)
    values, lowest, highest = np.empty(n), np.empty(n, np.int64), np.empty(n, np.int64)
    for m in range(n_obj):
        for i in range(n):
            values[i], highest[front[i]] = F[i, m], NOBODY
        for i in order_of(values, indices(n)):
            below, highest[front[i]] = highest[front[i]], i
            neighbours[i, 0, m], neighbours[i, 1, m] = below, NOBODY
            if below == NOBODY:
                lowest[front[i]] = i
            else:
                neighbours[below, 1, m] = i
        for i in range(n):
            below, above = neighbours[i, 0, m], neighbours[i, 1, m]
            width = values[highest[front[i]]] - values[lowest[front[i]]]
            if width > 0:
                at_end = below == NOBODY or above == NOBODY
                distance[i] += np.inf if at_end else (values[above] - values[below]) / width
            elif below == above:  # it is alone in its front
                distance[i] = np.inf
    return distance, neighbours
