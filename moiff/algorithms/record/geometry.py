"""The space in which an algorithm decides: its scale, its rays, and the contours of its score."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from moiff.arrays import Floats, Ints
from moiff.decomposition.weights import unit_rows

# Scores scaled points (k, M), each on its own vector (k,). Less is better.
Scalariser = Callable[[Floats, Ints], Floats]

# The directions in which a contour is measured, as angles to the ray. Most contests are near it.
ANGLES = np.pi / 2 * np.linspace(-1, 1, 49) * np.abs(np.linspace(-1, 1, 49))


class Geometry(NamedTuple):
    """The algorithm sees (F − origin) / span, with every objective minimised."""

    origin: Floats
    span: Floats  # ones, if it does not scale
    vectors: Floats | None = None  # of any length, in scaled objectives
    apex: Floats | None = None  # the scaled point at which the rays start, if not 0

    def scaled(self, F: Floats) -> Floats:
        return (F - self.origin) / self.span

    @property
    def directions(self) -> Floats | None:
        """The vectors in the objectives' own units."""
        return None if self.vectors is None else self.vectors * self.span


class Contours(NamedTuple):
    """For each entry of a stage, the curve on which the score equals its own.

    At `ANGLES[k]` from its ray, entry e's contour lies `level[e] / slope[e, k]` from the apex.
    Positive angles turn towards the entry, and negative ones towards its rival, or in a plane
    to the other side. So at any M the two half-planes hold both, and show truly which is better.
    """

    level: Floats  # the entry's score, less the apex's
    rival_level: Floats
    slope: Floats


def contours(
    score: Scalariser, geometry: Geometry, vector: Ints, F: Floats, rival_F: Floats
) -> Contours:
    """The score must be linear along each line from the apex. If it is a power, pass its root."""
    assert geometry.vectors is not None
    n, n_obj = F.shape
    apex = np.zeros(n_obj) if geometry.apex is None else geometry.apex
    ray = unit_rows(geometry.vectors[vector])
    own, rival = geometry.scaled(F) - apex, geometry.scaled(rival_F) - apex
    towards_own = _across(own, ray)
    towards_rival = -towards_own if n_obj == 2 else _across(rival, ray)
    side = np.where((ANGLES >= 0)[:, None], towards_own[:, None], towards_rival[:, None])
    fan = np.cos(ANGLES)[:, None] * ray[:, None] + np.abs(np.sin(ANGLES))[:, None] * side

    offsets = np.concatenate((np.stack((0 * own, own, rival), axis=1), fan), axis=1)
    values = score((apex + offsets).reshape(-1, n_obj), vector.repeat(offsets.shape[1]))
    values = values.reshape(n, -1)
    values = values - values[:, :1]
    return Contours(values[:, 1], values[:, 2], values[:, 3:].astype(np.float32))


def along_and_across(points: Floats, geometry: Geometry, vector: Ints) -> tuple[Floats, Floats]:
    """d1 and d2 of scaled points, each on its own vector, for rays that start at 0."""
    assert geometry.vectors is not None
    ray = unit_rows(geometry.vectors)[vector]
    d1 = (points * ray).sum(axis=1)
    return d1, np.linalg.norm(points - d1[:, None] * ray, axis=1)


def _across(points: Floats, ray: Floats) -> Floats:
    """The direction from a ray to its point. For a point on the ray, any at a right angle."""

    def off_ray(rows: Floats) -> Floats:
        return rows - (rows * ray).sum(axis=1, keepdims=True) * ray

    across = off_ray(points)
    on_ray = np.linalg.norm(across, axis=1) <= 1e-12 * np.linalg.norm(points, axis=1)
    least_axis = np.eye(ray.shape[1])[np.abs(ray).argmin(axis=1)]
    return unit_rows(np.where(on_ray[:, None], off_ray(least_axis), across))
