"""The global memory and each individual's local memory (Eq 1, 2 and Figure 2)."""

from typing import NamedTuple

import numpy as np

from moiff.algorithms.search import Search
from moiff.arrays import Floats, Ints
from moiff.kernels.compiler import kernel

SMALLEST_LOCAL = 2  # Eq 13 needs a best member and another


class Memories(NamedTuple):
    """A local memory is the best `local_size[i]` of individual i's neighbours.

    A child needs one member only, so members are looked up when wanted, not listed.
    """

    global_memory: Ints  # individuals, best first
    local_size: Ints
    order: Ints  # all individuals, best first
    niche: Ints
    neighbour_place: Ints
    T: int

    def local_members(self, places: Ints) -> Ints:
        """The member at `places[i]` of each individual i's local memory; 0 is the best."""
        return members_at(places, self.order, self.niche, self.neighbour_place, self.T)

    @property
    def local_memory(self) -> Ints:
        """All local memories: individual i's is the first `local_size[i]` entries of row i."""
        last = self.local_size - 1
        columns = [self.local_members(np.minimum(place, last)) for place in range(last.max() + 1)]
        return np.column_stack(columns)


def remember(search: Search, order: Ints, niche: Ints, k: int, T: int) -> Memories:
    """`order` lists the individuals by cumulative rank; `niche` gives each one's weight vector."""
    n, neighbour_place = len(order), search.weights.neighbour_place
    draws = search.rng.random(n + 1)
    global_size = max(1, round(draws.item(n) * n))  # Eq 2
    local_size = _local_sizes(niche, neighbour_place, T, n / k, draws)
    return Memories(order[:global_size], local_size, order, niche, neighbour_place, T)


@kernel
def _local_sizes(niche: Ints, neighbour_place: Ints, T: int, most: float, draws: Floats) -> Ints:
    """round(rand · N/k) (Eq 1), or as many as live on the T vectors nearest to one's own."""
    crowd, sizes = np.zeros(len(neighbour_place), np.int32), np.empty(len(niche), np.int64)
    for i in range(len(niche)):
        crowd[niche[i]] += 1
    for i in range(len(niche)):
        own, neighbours = niche[i], np.int32(0)
        for vector in range(len(crowd)):
            near = neighbour_place[own, vector] < np.int32(T)  # 32 bits fill a vector better
            neighbours = np.int32(neighbours + crowd[vector] * near)
        sizes[i] = min(max(SMALLEST_LOCAL, int(draws[i] * most + 0.5)), int(neighbours))
    return sizes


@kernel
def members_at(places: Ints, order: Ints, niche: Ints, neighbour_place: Ints, T: int) -> Ints:
    """`Memories.local_members`, for other kernels."""
    n = len(order)
    members, ranked_niche = np.empty(n, np.int64), np.empty(n, np.uint32)
    for rank in range(n):
        ranked_niche[rank] = niche[order[rank]]
    for i in range(n):
        own, to_pass = np.uint32(niche[i]), places[i]
        for rank in range(n):
            to_pass -= neighbour_place[own, ranked_niche[rank]] < T
            if to_pass < 0:
                break
        members[i] = order[rank]
    return members
