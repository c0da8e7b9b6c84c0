"""IGD-NS, the indicator behind AR-MOEA's mating and selection.

It sums each reference point's distance to its nearest solution and, for each solution that is
nobody's nearest, its distance to its nearest reference point.
"""

import numpy as np

from moiff.arrays import Floats, Ints
from moiff.compiler import kernel
from moiff.decomposition.linear import as_columns, directions, dot_products, squared_lengths
from moiff.decomposition.sorting import indices, where
from moiff.decomposition.spread import first_least

# Keeps every point off the origin, where it would have no direction.
SMALLEST_COORDINATE = 1e-6


@kernel
def translated(F: Floats, origin: Floats) -> Floats:
    points = np.empty(F.shape)
    for i in range(len(F)):
        for m in range(F.shape[1]):
            points[i, m] = max(F[i, m] - origin[m], SMALLEST_COORDINATE)
    return points


@kernel
def slid_distances(
    columns: Floats, squared: Floats, rays: Floats, ray: int, along: Floats, out: Floats
) -> None:
    """Squared distances from all solutions to one reference point, after it has slid.

    The point slides along its ray to the projection of the solution nearest to that ray.
    """
    n = len(squared)
    dot_products(rays, ray, columns, n, along)
    for i in range(n):
        across = squared[i] - along[i] * along[i]
        out[i] = across if across > 0 else 0.0
    stop = along[first_least(out, n)]
    for i in range(n):
        out[i] += (along[i] - stop) * (along[i] - stop)


@kernel
def distance_table(points: Floats, references: Floats) -> tuple[Floats, Floats]:
    """Squared distances, a row a reference point; and each solution's least distance."""
    n = len(points)
    columns, squared = as_columns(points, indices(n)), squared_lengths(points)
    rays = directions(references)
    table, along, least = np.empty((len(rays), n)), np.empty(n), np.empty(n)
    for i in range(n):
        least[i] = np.inf
    for ray in range(len(rays)):
        row = table[ray]
        slid_distances(columns, squared, rays, ray, along, row)
        for i in range(n):
            least[i] = row[i] if row[i] < least[i] else least[i]
    for i in range(n):
        least[i] = np.sqrt(least[i])
    return table, least


@kernel
def _take_nearest(row: Floats, gone: Floats, scratch: Floats) -> tuple[int, float]:
    """The nearest solution of a row that is not gone or taken yet, and its distance."""
    for i in range(len(row)):
        scratch[i] = row[i] + gone[i]
    nearest = first_least(scratch, len(row))
    row[nearest] = np.inf
    return nearest, np.sqrt(scratch[nearest])


@kernel
def _two_nearest(table: Floats, gone: Floats, scratch: Floats) -> tuple[Ints, Floats]:
    nearest, distance = np.empty((len(table), 2), np.int64), np.empty((len(table), 2))
    for ray in range(len(table)):
        for place in range(2):
            nearest[ray, place], distance[ray, place] = _take_nearest(table[ray], gone, scratch)
    return nearest, distance


@kernel
def _losses(nearest: Ints, distance: Floats, least: Floats, gone: Floats, loss: Floats) -> None:
    """By how much IGD-NS would grow without each solution; infinite for one that is gone."""
    n, n_rays = len(least), len(nearest)
    idle = np.ones(n)  # 1 for a solution that is nobody's nearest
    for ray in range(n_rays):
        idle[nearest[ray, 0]] = 0.0
    for i in range(n):
        loss[i] = gone[i] - idle[i] * least[i]
    # Without its nearest, a reference point turns to its second, which is then idle no longer.
    # Rays that share both solutions are chained, so that this counts once for the pair.
    latest, earlier = np.zeros(n, np.int64), np.empty(n_rays + 1, np.int64)
    for ray in range(n_rays):
        first, second = nearest[ray, 0], nearest[ray, 1]
        relief = idle[second] * least[second]
        other = latest[first]
        while other:
            relief = 0.0 if nearest[other - 1, 1] == second else relief
            other = earlier[other]
        earlier[ray + 1], latest[first] = latest[first], ray + 1
        loss[first] += distance[ray, 1] - distance[ray, 0] - relief


@kernel
def losses(points: Floats, references: Floats) -> Floats:
    """By how much IGD-NS would grow without each solution: its fitness in the tournament."""
    table, least = distance_table(points, references)
    gone, loss = np.zeros(len(points)), np.empty(len(points))
    nearest, distance = _two_nearest(table, gone, loss)
    _losses(nearest, distance, least, gone, loss)
    return loss


@kernel
def shrink(points: Floats, references: Floats, keep: int) -> Ints:
    """Remove, one at a time, the solution without which IGD-NS is least. Returns those kept."""
    n = len(points)
    table, least = distance_table(points, references)
    gone, loss, scratch = np.zeros(n), np.empty(n), np.empty(n)  # gone: 0 or infinity
    nearest, distance = _two_nearest(table, gone, scratch)
    for _ in range(n - keep):
        _losses(nearest, distance, least, gone, loss)
        worst, smallest = 0, np.inf
        for i in range(n):
            if loss[i] < smallest:
                worst, smallest = i, loss[i]
        gone[worst] = np.inf
        # Only the reference points that had it among their two nearest look for another.
        for ray in range(len(table)):
            if nearest[ray, 0] == worst:
                nearest[ray, 0], distance[ray, 0] = nearest[ray, 1], distance[ray, 1]
            elif nearest[ray, 1] != worst:
                continue
            nearest[ray, 1], distance[ray, 1] = _take_nearest(table[ray], gone, scratch)
    kept = np.empty(n, np.bool_)
    for i in range(n):
        kept[i] = gone[i] == 0
    return where(kept)
