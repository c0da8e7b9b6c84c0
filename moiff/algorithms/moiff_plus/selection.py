"""What MOIFF+ puts in place of two steps of Algorithm 4."""

import numpy as np

from moiff.algorithms.moiff.selection import Fate, mating_pools
from moiff.algorithms.search import Search
from moiff.arrays import Floats, Ints
from moiff.decomposition.placement import Placement
from moiff.decomposition.spread import add_by_angle


def knee_winner(search: Search, placed: Placement, violation: Floats) -> Ints:
    """Each weight vector's one winner, as a Fate for each contender."""
    # Late in the run d2 counts three times, which settles each winner on its own vector.
    score = placed.knee + 2 * placed.d2 if search.progress >= 0.5 else placed.knee
    return mating_pools(placed.niche, score, score, violation, search.pop_size)


def fill_by_angle(fate: Ints, placed: Placement, by_knee: bool, n: int) -> None:
    """While fewer than n live, add the one at the largest angle from them, whatever its score."""
    if np.count_nonzero(fate) < n:
        chosen = fate > 0
        add_by_angle(placed.points, chosen, n)
        fate[chosen & (fate == Fate.BEATEN.value)] = Fate.FILLED_IN.value
