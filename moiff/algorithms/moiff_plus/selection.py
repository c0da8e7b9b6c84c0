"""What MOIFF+ puts in place of the steps of MOIFF's selection."""

import numpy as np

from moiff.algorithms.moiff.contenders import place_contenders
from moiff.algorithms.moiff.selection import FateCode, Shortlist, mating_pools, shortlist
from moiff.algorithms.population import Population
from moiff.algorithms.search import Search
from moiff.arrays import Floats, Ints
from moiff.decomposition.dominance import non_dominated
from moiff.decomposition.normalisation import Scale
from moiff.decomposition.placement import Placement
from moiff.decomposition.spread import add_by_angle
from moiff.decomposition.trade_offs import outliers, robustly_scaled, with_bounded_trade_offs
from moiff.decomposition.weights import Weights

BOUNDED_UNTIL = 0.6  # of the budget; after that, the steep ends of a front grow back
FEW_OBJECTIVES = 5  # up to here plain dominance drives the search, and loses no rare solution
SHARE_PER_OBJECTIVE = 0.004  # beyond those
LASTING_PART = 0.01  # of that share; with none, far outliers return and set the scale


def shortlist_by_trade_offs(
    search: Search, pool: Population, dominance_filter: bool, lasting_bound: bool = False
) -> Shortlist:
    """The filter also drops those that are a little better only at a great cost."""
    share = SHARE_PER_OBJECTIVE * (search.n_obj - FEW_OBJECTIVES)
    if search.progress >= BOUNDED_UNTIL:
        share *= LASTING_PART if lasting_bound else 0
    if share > 0 and pool.all_feasible:
        F = with_bounded_trade_offs(robustly_scaled(pool.F), share)
        pool = Population(pool.X, F, pool.violation)
    return shortlist(search, pool, dominance_filter)


def place_despite_outliers(
    F: Floats, rows: Ints, front: Ints, scale: Scale, weights: Weights
) -> tuple[Scale, Placement]:
    """Outliers contend like the rest. For the scale alone they count as dominated.

    One at a million times the front's range still counts, as that range then passes for none.
    """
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
