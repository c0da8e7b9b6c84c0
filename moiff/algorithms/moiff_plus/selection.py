"""What MOIFF+ puts in place of three steps of Algorithm 4."""

import numpy as np

from moiff.algorithms.moiff.contenders import place_contenders
from moiff.algorithms.moiff.selection import FateCode, mating_pools
from moiff.algorithms.search import Search
from moiff.arrays import Floats, Ints
from moiff.decomposition.dominance import non_dominated
from moiff.decomposition.normalisation import Scale
from moiff.decomposition.placement import Placement
from moiff.decomposition.spread import add_by_angle
from moiff.decomposition.trade_offs import outliers
from moiff.decomposition.weights import Weights


def place_despite_outliers(
    F: Floats, rows: Ints, front: Ints, scale: Scale, weights: Weights
) -> tuple[Scale, Placement]:
    """Outliers contend like the rest. For the scale alone they count as dominated."""
    later = front + outliers(F).take(rows)
    return place_contenders(F, rows, front if later.all() else later, scale, weights)


def knee_winner(search: Search, placed: Placement, violation: Floats) -> Ints:
    """Each weight vector's one winner, as a FateCode for each contender."""
    # Late in the run d2 counts three times, which settles each winner on its own vector.
    score = placed.knee + 2 * placed.d2 if search.progress >= 0.5 else placed.knee
    return mating_pools(placed.niche, score, score, violation, search.pop_size)


def fill_by_angle(search: Search, fate: Ints, placed: Placement, by_knee: bool) -> None:
    """While fewer than N live, add the one at the largest angle from them, whatever its score."""
    if search.repeats is not None:
        _keep_the_whole_front(fate, placed, search.pop_size)
    chosen = fate > 0
    if np.count_nonzero(chosen) < search.pop_size:
        add_by_angle(placed.points, chosen, search.pop_size)
        fate[chosen & (fate == FateCode.BEATEN.value)] = FateCode.FILLED_IN.value


def _keep_the_whole_front(fate: Ints, placed: Placement, n: int) -> None:
    """A discrete problem's front may fit in the population, and then none of it should go."""
    front = non_dominated(placed.points)
    if len(front) <= n:
        dominated_winners = np.setdiff1d(np.flatnonzero(fate), front)
        best_first = dominated_winners[np.argsort(placed.knee[dominated_winners], kind="stable")]
        fate[best_first[n - len(front) :]] = FateCode.TRIMMED.value
        fate[front[fate[front] == FateCode.BEATEN.value]] = FateCode.FILLED_IN.value
