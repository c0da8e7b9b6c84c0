"""RVEA (Cheng, Jin, Olhofer and Sendhoff, 2016)."""

from dataclasses import dataclass

import numpy as np

from moiff.algorithms.base import State
from moiff.algorithms.parameters import parameter
from moiff.algorithms.population import Population
from moiff.algorithms.search import Search
from moiff.algorithms.variation import Genetic, random_mates
from moiff.arrays import Floats, Ints
from moiff.decomposition.association import NOBODY, associate, niche_winners
from moiff.decomposition.linear import directions
from moiff.kernels.compiler import kernel

SMALLEST_GAP = 1e-12


@dataclass
class RVEAState(State):
    unit: Floats  # the reference vectors
    gap: Floats  # γ: each vector's smallest angle to another
    adapted_at: int = 0  # evaluations spent when the vectors were last rescaled


@dataclass(frozen=True)
class RVEA(Genetic):
    name = "rvea"
    title = "RVEA"
    summary = "Keeps one solution a reference vector, by a distance that the angle penalises."

    alpha: float = parameter(
        2.0,
        "How late the penalty on the angle sets in: the larger, the longer convergence leads.",
        symbol="α",
        short="penalty delay",
        equation=r"d = \left(1 + M\,t^{\alpha}\,\theta/\gamma\right)\lVert f\rVert",
        high=10,
        step=0.1,
    )
    fr: float = parameter(
        0.1,
        "The share of the budget between two rescalings of the reference vectors.",
        short="rescaling interval",
        log=True,
        equation=r"v \propto v_0 \circ (z^{\max} - z^{\min})",
        low=0.01,
        step=0.01,
    )

    def start(self, search: Search, population: Population) -> RVEAState:
        return RVEAState(population, search.weights.unit, smallest_angles(search.weights.unit))

    def step(self, search: Search, state: RVEAState) -> None:
        parents = state.population
        children = self.offspring(search, parents, random_mates(search, parents))
        pool = (parents + children).feasible_first(search.pop_size)
        penalty = search.n_obj * search.progress**self.alpha
        state.population = pool[select(pool.F, pool.violation, state.unit, state.gap, penalty)]
        if search.n_evals - state.adapted_at >= self.fr * search.max_evals:
            adapt_vectors(search, state)


def adapt_vectors(search: Search, state: RVEAState) -> None:
    """Stretch the original vectors by the population's ranges, unless one of those is zero."""
    ranges = np.ptp(state.population.F, axis=0)
    if ranges.all():
        state.unit = directions(search.weights.vectors * ranges)
        state.gap = smallest_angles(state.unit)
    state.adapted_at = search.n_evals


@kernel
def smallest_angles(unit: Floats) -> Floats:
    closest = np.zeros(len(unit))
    for a in range(len(unit)):
        for b in range(a):
            cosine = 0.0
            for m in range(unit.shape[1]):
                cosine += unit[a, m] * unit[b, m]
            closest[a], closest[b] = max(closest[a], cosine), max(closest[b], cosine)
    for a in range(len(unit)):
        closest[a] = max(np.arccos(min(closest[a], 1.0)), SMALLEST_GAP)
    return closest


@kernel
def select(F: Floats, violation: Floats, unit: Floats, gap: Floats, penalty: float) -> Ints:
    """Each vector's member with the least angle-penalised distance. Empty vectors stay empty."""
    n, n_obj = F.shape
    points = np.empty((n, n_obj))
    for m in range(n_obj):
        least = np.inf
        for i in range(n):
            least = min(least, F[i, m])
        for i in range(n):
            points[i, m] = F[i, m] - least
    niche, d1, d2 = associate(points, unit)
    distance = np.empty(n)
    for i in range(n):
        angle, length = np.arctan2(d2[i], d1[i]), np.sqrt(d1[i] * d1[i] + d2[i] * d2[i])
        distance[i] = (1 + penalty * angle / gap[niche[i]]) * length
    winners, count = niche_winners(niche, distance, violation, len(unit)), 0
    for winner in winners:
        winners[count] = winner
        count += winner != NOBODY
    return winners[:count]
