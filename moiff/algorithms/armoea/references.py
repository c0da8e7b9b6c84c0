"""AR-MOEA's archive, and the reference points that it adapts to the front's shape."""

from typing import NamedTuple

import numpy as np

from moiff.algorithms.armoea.igd_ns import slide, slide_workspace
from moiff.arrays import Flags, Floats
from moiff.decomposition.dominance import non_dominated_after
from moiff.decomposition.linear import as_columns, directions
from moiff.decomposition.sorting import indices
from moiff.decomposition.spread import add_by_angle
from moiff.kernels.compiler import kernel
from moiff.kernels.simd import WIDTH, if_less, lane_matrix, load, minimum, store

ARCHIVE_FACTOR = 3
# A floor keeps every point off the origin, where it would have no direction.
FLOOR = 1e-6
FLOOR_SHARE = 1e-4  # of the widest range, where the objectives' units are too small for that


class View(NamedTuple):
    """How AR-MOEA sees objective vectors."""

    ideal: Floats  # of the feasible solutions seen; infinite until there is one
    span: Floats
    floor: float = FLOOR

    @classmethod
    def of(cls, ideal: Floats, span: Floats, nadir: Floats) -> "View":
        widest = float(((nadir - ideal) / span).max())
        return cls(ideal, span, min(FLOOR, FLOOR_SHARE * widest) if widest > 0 else FLOOR)

    def points(self, F: Floats) -> Floats:
        return _measured(F, *self)


@kernel
def _measured(F: Floats, origin: Floats, span: Floats, floor: float) -> Floats:
    points = np.empty(F.shape)
    for i in range(len(F)):
        for m in range(F.shape[1]):
            points[i, m] = max((F[i, m] - origin[m]) / span[m], floor)
    return points


def merge(archive: Floats, newcomers: Floats) -> Floats:
    """The distinct non-dominated points of both sets. The archive's own are that already."""
    union = np.concatenate((archive, newcomers))
    return union.take(non_dominated_after(union, len(archive)), 0)


def adapt(archive: Floats, vectors: Floats, view: View, nadir: Floats) -> tuple[Floats, Floats]:
    """The archive, cut to at most 3N points, and the reference points."""
    n = len(vectors)
    if len(archive) <= 1:
        return archive, vectors
    points = view.points(archive)
    scaled = np.maximum(vectors * ((nadir - view.ideal) / view.span), view.floor)
    kept, valid = contributors(points, scaled)
    add_by_angle(points, kept, ARCHIVE_FACTOR * n)

    candidates = np.concatenate((scaled.compress(valid, 0), points.compress(kept, 0)))
    is_reference = np.arange(len(candidates)) < np.count_nonzero(valid)
    add_by_angle(candidates, is_reference, n)
    return archive.compress(kept, 0), candidates.compress(is_reference, 0)


@kernel
def contributors(points: Floats, vectors: Floats) -> tuple[Flags, Flags]:
    """The points that are some vector's nearest, and the vectors that are those points' nearest."""
    n = len(points)
    columns, workspace = as_columns(points, indices(n)), slide_workspace(points)
    rays, distance = directions(vectors), lane_matrix(1, n, 0.0)
    shortest, nearest_ray = lane_matrix(1, n, np.inf), lane_matrix(1, n, 0.0)
    contributes, valid = np.zeros(n, np.bool_), np.zeros(len(rays), np.bool_)
    for ray in range(len(rays)):
        contributes[slide(columns, workspace, rays, ray, distance, 0)] = True
        for start in range(0, n, WIDTH):
            new, old = load(distance, 0, start), load(shortest, 0, start)
            store(nearest_ray, 0, start, if_less(new, old, ray, load(nearest_ray, 0, start)))
            store(shortest, 0, start, minimum(new, old))
    for i in range(n):
        valid[int(nearest_ray[0, i])] |= contributes[i]
    return contributes, valid
