"""AR-MOEA's archive, and the reference points that it adapts to the front's shape."""

import numpy as np

from moiff.algorithms.armoea.igd_ns import slid_distances, translated
from moiff.arrays import Flags, Floats
from moiff.compiler import kernel
from moiff.decomposition.dominance import non_dominated
from moiff.decomposition.linear import as_columns, directions, squared_lengths
from moiff.decomposition.sorting import indices
from moiff.decomposition.spread import add_by_angle, first_least

ARCHIVE_FACTOR = 3


def adapt(archive: Floats, vectors: Floats, ideal: Floats, nadir: Floats) -> tuple[Floats, Floats]:
    """The archive, cut to at most 3N distinct non-dominated points, and the reference points."""
    n = len(vectors)
    archive = archive.take(non_dominated(archive), 0)
    if len(archive) <= 1:
        return archive, vectors
    points = translated(archive, ideal)
    scaled = translated(vectors * (nadir - ideal), np.zeros_like(ideal))
    kept, valid = contributors(points, scaled)
    add_by_angle(points, kept, ARCHIVE_FACTOR * n)

    candidates = np.concatenate((scaled[valid], points[kept]))
    is_reference = np.arange(len(candidates)) < np.count_nonzero(valid)
    add_by_angle(candidates, is_reference, n)
    return archive[kept], candidates[is_reference]


@kernel
def contributors(points: Floats, vectors: Floats) -> tuple[Flags, Flags]:
    """The points that are some vector's nearest, and the vectors that are those points' nearest."""
    n = len(points)
    columns, squared = as_columns(points, indices(n)), squared_lengths(points)
    rays = directions(vectors)
    along, distance, least = np.empty(n), np.empty(n), np.empty(n)
    nearest_ray = np.zeros(n, np.int64)
    contributes, valid = np.zeros(n, np.bool_), np.zeros(len(rays), np.bool_)
    for i in range(n):
        least[i] = np.inf
    for ray in range(len(rays)):
        slid_distances(columns, squared, rays, ray, along, distance)
        contributes[first_least(distance, n)] = True
        for i in range(n):
            closer = distance[i] < least[i]
            nearest_ray[i] = ray if closer else nearest_ray[i]
            least[i] = distance[i] if closer else least[i]
    for i in range(n):
        valid[nearest_ray[i]] |= contributes[i]
    return contributes, valid
