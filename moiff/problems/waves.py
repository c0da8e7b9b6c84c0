"""The cosine behind the rugged problems, which need one for every variable."""

import math

import numpy as np

from moiff.kernels.compiler import inline

# The Taylor series of sin(πr)/r in r², highest power first: exact to rounding for |r| ≤ ½.
_SERIES = tuple(
    (-1) ** n * math.pi ** (2 * n + 1) / math.factorial(2 * n + 1) for n in range(11, -1, -1)
)


@inline
def cos_pi(x: float) -> float:
    """cos(πx). Unlike a call to the maths library, it has no branch, so loops over it vectorise."""
    r = 0.5 - abs(x - 2 * np.rint(x / 2))
    total = 0.0
    for coefficient in _SERIES:
        total = total * (r * r) + coefficient
    return total * r
