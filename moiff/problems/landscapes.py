"""Single-objective test functions for farmland fertility. The least value of each is 0."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from moiff.arrays import Floats


def sphere(X: Floats) -> Floats:
    """One smooth bowl, lowest at the origin."""
    return (X**2).sum(axis=1)


def rastrigin(X: Floats) -> Floats:
    """A bowl with a pit near every whole-numbered point, lowest at the origin."""
    return (X**2 + 10 * (1 - np.cos(2 * np.pi * X))).sum(axis=1)


def ackley(X: Floats) -> Floats:
    """A rough plain around one funnel, lowest at the origin."""
    funnel = 20 * (1 - np.exp(-0.2 * np.sqrt((X**2).mean(axis=1))))
    ripples = np.e - np.exp(np.cos(2 * np.pi * X).mean(axis=1))
    return funnel + ripples


def rosenbrock(X: Floats) -> Floats:
    """A long curved valley, lowest where every variable is 1."""
    this, following = X[:, :-1], X[:, 1:]
    return (100 * (following - this**2) ** 2 + (1 - this) ** 2).sum(axis=1)


class Landscape(NamedTuple):
    title: str
    f: Callable[[Floats], Floats]  # (n, n_var) -> (n,)
    reach: float  # the customary box is [−reach, reach] in every variable
    optimum: float = 0.0  # the value of every variable at the lowest point


LANDSCAPES = {
    "sphere": Landscape("Sphere", sphere, 5.12),
    "rastrigin": Landscape("Rastrigin", rastrigin, 5.12),
    "ackley": Landscape("Ackley", ackley, 32.768),
    "rosenbrock": Landscape("Rosenbrock", rosenbrock, 2.048, optimum=1.0),
}
