"""Small pieces of linear algebra, laid out so that their inner loops use vector instructions.

A loop over ten objectives is too short to vectorise. These kernels therefore take points as
columns, one row an objective, and loop over the points.
"""

import numpy as np

from moiff.arrays import Floats, Ints
from moiff.compiler import kernel


@kernel
def as_columns(points: Floats, chosen: Ints) -> Floats:
    """`points[chosen].T`, contiguous."""
    columns = np.empty((points.shape[1], len(chosen)))
    for i in range(len(chosen)):
        for m in range(points.shape[1]):
            columns[m, i] = points[chosen[i], m]
    return columns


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
def dot_products(vectors: Floats, row: int, columns: Floats, count: int, out: Floats) -> None:
    """`out[:count] = vectors[row] @ columns[:, :count]`, up to three objectives a pass."""
    n_obj = len(columns)
    a, b = vectors[row, 0], vectors[row, 1]
    for i in range(count):
        out[i] = a * columns[0, i] + b * columns[1, i]
    m = 2
    while m + 3 <= n_obj:
        a, b, c = vectors[row, m], vectors[row, m + 1], vectors[row, m + 2]
        for i in range(count):
            out[i] += a * columns[m, i] + b * columns[m + 1, i] + c * columns[m + 2, i]
        m += 3
    while m < n_obj:
        a = vectors[row, m]
        for i in range(count):
            out[i] += a * columns[m, i]
        m += 1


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
