"""Small pieces of linear algebra.

A loop over ten objectives is too short for vector instructions. Kernels therefore lay points out
as columns, one row an objective, and work on the Lanes of 32 points at once.
"""

import numpy as np

from moiff.arrays import Floats, Ints
from moiff.kernels.compiler import inline, kernel
from moiff.kernels.simd import WIDTH, Lanes, first_equal, lane_matrix, least, load, minimum, splat


@kernel
def as_columns(points: Floats, chosen: Ints) -> Floats:
    """`points[chosen].T`, padded with zeros to whole Lanes."""
    columns = lane_matrix(points.shape[1], len(chosen), 0.0)
    for m in range(points.shape[1]):
        for i in range(len(chosen)):
            columns[m, i] = points[chosen[i], m]
    return columns


@inline
def dot(vectors: Floats, row: int, columns: Floats, start: int) -> Lanes:
    """`vectors[row] @ columns[:, start : start + WIDTH]`."""
    total = splat(0.0)
    for m in range(len(columns)):
        total += vectors[row, m] * load(columns, m, start)
    return total


@inline
def first_least(matrix: Floats, row: int, count: int) -> int:
    """`np.argmin(matrix[row, :count])`, where the rest of the last Lanes is infinite."""
    lowest = splat(np.inf)
    for start in range(0, count, WIDTH):
        lowest = minimum(lowest, load(matrix, row, start))
    return first_place(matrix, row, count, least(lowest))


@inline
def first_place(matrix: Floats, row: int, count: int, value: float) -> int:
    """Where the value first stands in `matrix[row, :count]`; 0 if nowhere."""
    place = 0
    for start in range((count - 1) // WIDTH * WIDTH, -1, -WIDTH):
        lane = first_equal(load(matrix, row, start), value)
        place = start + lane if lane < WIDTH else place
    return place


@kernel
def squared_lengths(points: Floats) -> Floats:
    lengths = np.empty(len(points))
    for i in range(len(points)):
        total = 0.0
        for m in range(points.shape[1]):
            total += points[i, m] * points[i, m]
        lengths[i] = total
    return lengths


@kernel
def directions(points: Floats) -> Floats:
    """Each point scaled to length 1. The origin, which has no direction, stays where it is."""
    unit = np.empty(points.shape)
    squared = squared_lengths(points)
    for i in range(len(points)):
        factor = 1 / np.sqrt(squared[i]) if squared[i] > 0 else 0.0
        for m in range(points.shape[1]):
            unit[i, m] = points[i, m] * factor
    return unit


@kernel
def solve_for_ones(matrix: Floats) -> Floats:
    """The x with `matrix @ x = 1`, by Gauss–Jordan elimination in place. Zeros if singular."""
    n = len(matrix)
    x = np.ones(n)
    for column in range(n):
        pivot = column
        for row in range(column + 1, n):
            if abs(matrix[row, column]) > abs(matrix[pivot, column]):
                pivot = row
        if abs(matrix[pivot, column]) < 1e-10:
            return np.zeros(n)
        x[column], x[pivot] = x[pivot], x[column]
        for m in range(n):
            matrix[column, m], matrix[pivot, m] = matrix[pivot, m], matrix[column, m]
        for row in range(n):
            if row != column:
                factor = matrix[row, column] / matrix[column, column]
                x[row] -= factor * x[column]
                for m in range(column, n):
                    matrix[row, m] -= factor * matrix[column, m]
    for row in range(n):
        x[row] /= matrix[row, row]
    return x
