"""The global memory and each individual's local memory (Eq 1, 2 and Figure 2)."""

from typing import NamedTuple

import numpy as np

from moiff.algorithms.search import Search
from moiff.arrays import Floats, Ints
from moiff.compiler import kernel

SMALLEST_LOCAL = 2  # Eq 13 needs a best member and another


class Memories(NamedTuple):
    """Members are indices into the population, best first."""

    global_memory: Ints
    local_memory: Ints  # individual i's is the first local_size[i] entries of row i
    local_size: Ints


def remember(search: Search, order: Ints, niche: Ints, k: int, T: int) -> Memories:
    """`order` lists the individuals by cumulative rank; `niche` gives each one's weight vector."""
    n = len(order)
    dice = search.rng.random(n + 1)
    global_size = max(1, round(dice.item(n) * n))  # Eq 2
    local = local_memories(order, niche, search.weights.neighbour_place, T, n / k, dice)
    return Memories(order[:global_size], *local)


@kernel
def local_memories(
    order: Ints, niche: Ints, neighbour_place: Ints, T: int, most: float, dice: Floats
) -> tuple[Ints, Ints]:
    """The best round(rand · N/k) (Eq 1) of those on the T weight vectors nearest to one's own."""
    n = len(order)
    members = np.empty((n, max(SMALLEST_LOCAL, int(most) + 1)), np.int32)
    sizes, ranked_niche = np.empty(n, np.int64), np.empty(n, np.uint32)
    for place in range(n):
        ranked_niche[place] = niche[order[place]]
    for i in range(n):
        wanted = np.uint64(max(SMALLEST_LOCAL, int(dice[i] * most + 0.5)))
        own, size = np.uint64(niche[i]), np.uint64(0)
        for place in range(n):
            # Always write, and move on only for a neighbour: a branch here is unpredictable.
            members[i, size] = order[place]
            size += np.uint64(neighbour_place[own, ranked_niche[place]] < T)
            if size == wanted:
                break
        sizes[i] = size
    return members, sizes
