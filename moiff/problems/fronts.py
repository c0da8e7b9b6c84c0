"""Dense reference fronts of the benchmark problems, each of about 10,000 points."""

import math

import moocore
import numpy as np

from moiff.arrays import Floats
from moiff.decomposition.weights import lattice_vectors, unit_rows

DENSE_POINTS = 10_000
# DTLZ7's front lies over these two intervals of each of its first M − 1 objectives.
DTLZ7_PIECES = ((0.0, 0.251412), (0.631627, 0.859401))
# At some M, DTLZ7's grid has over a million points. A fixed sample then stands in for it.
LARGEST_GRID = 20_000


def dense_weights(n_obj: int) -> Floats:
    return lattice_vectors(n_obj, DENSE_POINTS)


def wfg_scales(n_obj: int) -> Floats:
    return 2.0 * np.arange(1, n_obj + 1)


def degenerate_curve(n_obj: int) -> Floats:
    """DTLZ5 and DTLZ6: a quarter circle, with every angle but the first at 45 degrees."""
    cosine, sine = unit_rows(np.linspace([0, 1], [1, 0], DENSE_POINTS)).T
    halvings = np.array([n_obj - 2, *range(n_obj - 2, 0, -1)])
    return np.column_stack([np.outer(cosine, np.sqrt(0.5) ** halvings), sine])


def degenerate_line(n_obj: int) -> Floats:
    """WFG3: the linear shape, with every position but the first at one half."""
    position = np.linspace(0, 1, DENSE_POINTS)
    halvings = np.array([n_obj - 2, *range(n_obj - 2, 0, -1)])
    return np.column_stack([np.outer(position, 0.5**halvings), 1 - position]) * wfg_scales(n_obj)


def disconnected_patches(n_obj: int) -> Floats:
    """DTLZ7: a grid over its 2^(M−1) patches."""
    steps = math.ceil(DENSE_POINTS ** (1 / (n_obj - 1)) - 1e-9)
    (_, first_end), (second_start, second_end) = DTLZ7_PIECES
    values = np.linspace(0, first_end + second_end - second_start, steps)
    values[values > first_end] += second_start - first_end
    if steps ** (n_obj - 1) <= LARGEST_GRID:
        cells = np.indices([steps] * (n_obj - 1)).reshape(n_obj - 1, -1).T
    else:
        cells = np.random.default_rng(0).integers(steps, size=(LARGEST_GRID, n_obj - 1))
    f = values[cells]
    return np.column_stack([f, 2 * n_obj - np.sum(f * (1 + np.sin(3 * np.pi * f)), axis=1)])


def mixed_front(n_obj: int) -> Floats:
    """WFG1."""
    x = np.linspace(0, 1, 200_001)
    return _convex_front(n_obj, x, 1 - x - np.cos(10 * np.pi * x + np.pi / 2) / (10 * np.pi))


def broken_front(n_obj: int) -> Floats:
    """WFG2."""
    x = np.linspace(0, 1, 200_001)
    points = _convex_front(n_obj, x, 1 - x * np.cos(5 * np.pi * x) ** 2)
    return points[moocore.is_nondominated(points)]


def _convex_front(n_obj: int, x: Floats, last: Floats) -> Floats:
    """Where each ray first meets WFG's convex shape, whose last objective is `last` at `x`."""
    weights = dense_weights(n_obj)
    # The first M − 1 weights are `size` times a point of the convex shape in M − 1 objectives.
    # Each further objective solves (1 − size/s)² + (1 − w/s)² = 1 for the new size s.
    size = weights[:, 0]
    for weight in weights.T[1:-1]:
        size = size + weight + np.sqrt(2 * size * weight)
    rest = 1 - np.cos(x * np.pi / 2)
    angle_reached = np.maximum.accumulate(np.arctan2(rest, last))
    hit = np.searchsorted(angle_reached, np.arctan2(size, weights[:, -1])).clip(max=len(x) - 1)
    shape = np.column_stack([weights[:, :-1] * (rest[hit] / size)[:, None], last[hit]])
    return shape.clip(min=0) * wfg_scales(n_obj)


def middle_of_sphere(n_obj: int) -> Floats:
    """MaF2: the unit sphere where every angle is from π/8 to 3π/8, evenly by area."""
    grid = np.linspace(np.pi / 8, 3 * np.pi / 8, 1_000)
    # Each objective is largest at one corner of the patch, and least at the opposite one.
    corners = np.vstack([np.eye(n_obj - 1), np.zeros(n_obj - 1)])
    shares = np.vstack([corners, 1 - corners, _scattered(DENSE_POINTS, n_obj - 1)])
    points, radius = np.empty((len(shares), n_obj)), np.ones(len(shares))
    for j, share in enumerate(shares.T):
        area = np.cumsum(np.cos(grid) ** (n_obj - 2 - j))
        angle = np.interp(area[0] + share * (area[-1] - area[0]), area, grid)
        points[:, -1 - j], radius = radius * np.sin(angle), radius * np.cos(angle)
    points[:, 0] = radius
    return points


def _scattered(n: int, dimensions: int) -> Floats:
    """Points that fill the unit cube evenly: the multiples of an irrational step, modulo 1."""
    ratio = 2.0
    for _ in range(50):  # to the root of x^(d+1) = x + 1, which is the golden ratio at d = 1
        ratio = (1 + ratio) ** (1 / (dimensions + 1))
    return np.arange(1.0, n + 1)[:, None] * ratio ** -np.arange(1.0, dimensions + 1) % 1


def filled_polygon(corners: Floats) -> Floats:
    """MaF8's optimal solutions: a regular polygon's corners, and a grid inside it."""
    n = len(corners)
    if n == 2:
        return np.linspace(corners[0], corners[1], DENSE_POINTS)
    spacing = np.sqrt(n / 2 * np.sin(2 * np.pi / n) / DENSE_POINTS)
    steps = np.arange(-(1 // spacing), 1 / spacing) * spacing
    grid = np.stack(np.meshgrid(steps, steps), axis=-1).reshape(-1, 2)
    middles = (corners + np.roll(corners, 1, axis=0)) / 2
    inside = (grid @ middles.T <= (middles**2).sum(axis=1)).all(axis=1)
    return np.vstack([corners, grid[inside]])
