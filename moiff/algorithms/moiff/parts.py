"""The parts of MOIFF that a variant may replace, while the loop stays as it is."""

from collections.abc import Callable
from typing import NamedTuple

from moiff.algorithms.moiff.operators import Brood
from moiff.algorithms.moiff.selection import Shortlist
from moiff.algorithms.population import Population
from moiff.algorithms.search import Search
from moiff.arrays import Floats, Ints
from moiff.decomposition.normalisation import Scale
from moiff.decomposition.placement import Placement
from moiff.decomposition.weights import Weights


class Parts(NamedTuple):
    """Each is a function, with the algorithm's parameters already bound to it."""

    weights: Callable[[Search], Weights]  # line 03
    sweep_order: Callable[[Search], Ints]  # the order of the variables in subspace mode
    optimise_soil: Callable[..., Brood]  # (search, X, order, memories, variable=)
    fuse_soil: Callable[..., Brood]  # (search, X, memories, variable=)
    repair: Callable[[Search, Floats], Floats]
    shortlist: Callable[[Search, Population], Shortlist]
    # Algorithm 4. `place` takes the pool's F, the contenders' rows and fronts, and the last scale.
    place: Callable[[Floats, Ints, Ints, Scale, Weights], tuple[Scale, Placement]]
    winners: Callable[[Search, Placement, Floats], Ints]  # takes the contenders' violations
    fill: Callable[[Search, Ints, Placement, bool], None]  # changes the fates in place
