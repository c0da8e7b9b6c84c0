"""The baselines' kernels against twins written from their papers."""

from collections import Counter

import numpy as np
import pytest
from scipy import stats

import moiff
from moiff.algorithms import variation
from moiff.algorithms.armoea import igd_ns, references
from moiff.algorithms.nsga3 import selection as nsga3
from moiff.algorithms.rvea import selection as rvea
from moiff.decomposition.weights import lattice_vectors, unit_rows
from moiff.runs.loop import Run
from moiff.runs.settings import RunSettings


def children_of(X, mutate, n=20_000):
    problem = moiff.Problem.from_function(lambda X: X[:, :2], [0] * 4, [1] * 4, 2)
    search = Run(RunSettings.of(problem)).search
    spreads, coins = variation.crossover_draws(search, n // 2, 20.0)
    draws = search.rng.random((n, 4)) if mutate else np.ones((n, 4))
    mates = np.tile([0, 1], (n // 2, 1))
    return variation.breed(X, mates, spreads, coins, draws, search.lower, search.upper, 20.0)


def test_crossover_has_sbxs_distribution():
    children = children_of(np.array([[0.4] * 4, [0.6] * 4]), mutate=False)
    first, second = children[::2].ravel(), children[1::2].ravel()
    np.testing.assert_allclose(first + second, 1)
    crossed = first != 0.4
    assert crossed.mean() == pytest.approx(0.5, abs=0.01)
    assert (first[crossed] > 0.5).mean() == pytest.approx(0.5, abs=0.015)
    beta = abs(first - second)[crossed] / 0.2
    assert stats.kstest(beta, lambda b: np.where(b < 1, b**21 / 2, 1 - b**-21.0 / 2)).pvalue > 0.01


def test_mutation_has_the_bounded_polynomial_distribution():
    children = children_of(np.full((2, 4), 0.1), mutate=True).ravel()
    mutated = abs(children - 0.1) > 1e-12
    assert mutated.mean() == pytest.approx(1 / 4, abs=0.01)
    u = np.linspace(0, 1, 20_001)
    down = (2 * u + (1 - 2 * u) * 0.9**21) ** (1 / 21) - 1
    up = 1 - (2 * (1 - u) + 2 * (u - 0.5) * 0.1**21) ** (1 / 21)
    assert stats.ks_2samp(children[mutated], 0.1 + np.where(u < 0.5, down, up)).pvalue > 0.01


def niching_twin(front, niche, d2, n, rng):
    chosen, waiting = list(np.flatnonzero(front == 0)), list(np.flatnonzero(front == 1))
    while len(chosen) < n:
        crowd = {v: sum(niche[chosen] == v) for v in set(niche[waiting])}
        vector = rng.choice([v for v in crowd if crowd[v] == min(crowd.values())])
        members = [i for i in waiting if niche[i] == vector]
        chosen.append(rng.choice(members) if crowd[vector] else min(members, key=d2.__getitem__))
        waiting.remove(chosen[-1])
    return tuple(sorted(chosen))


def test_niching_chooses_like_nsga3s_loop():
    rng = np.random.default_rng(1)
    front, niche = (
        np.array([0, 0, 0, 1, 1, 1, 1, 1, 1, 1]),
        np.array([0, 0, 1, 0, 1, 1, 2, 2, 2, 3]),
    )
    d2 = rng.random(10)
    ours = Counter(
        tuple(nsga3.niching(front, 1, niche, d2, rng.random((10, 2)), 6)[0]) for _ in range(999)
    )
    twin = Counter(niching_twin(front, niche, d2, 6, rng) for _ in range(999))
    assert ours.keys() == twin.keys() and len(ours) == 4
    assert stats.chi2_contingency([[ours[key], twin[key]] for key in ours]).pvalue > 0.01


def test_rvea_keeps_the_least_angle_penalised_distance():
    F, unit = np.random.default_rng(2).random((90, 4)) + 3, unit_rows(lattice_vectors(4, 56))
    between = np.arccos((unit @ unit.T).clip(max=1)) + 9 * np.eye(56)
    gamma, points = between.min(axis=1), F - F.min(axis=0)
    np.testing.assert_allclose(rvea.smallest_angles(unit), gamma)
    angle = np.arccos(unit_rows(points) @ unit.T)
    expected = []
    for vector in np.unique(angle.argmin(axis=1)):
        members = np.flatnonzero(angle.argmin(axis=1) == vector)
        penalty = 1 + 4 * 0.5**2 * angle[members, vector] / gamma[vector]
        expected.append(members[np.argmin(penalty * np.linalg.norm(points[members], axis=1))])
    assert rvea.select(F, np.zeros(90), np.ones(4), unit, gamma, 4 * 0.5**2).tolist() == expected


def slid_distances(points, reference_points):
    """A row a solution, a column a reference point."""
    rays = unit_rows(reference_points)
    along = points @ rays.T
    across = np.linalg.norm(points[:, None] - along[..., None] * rays, axis=2)
    slid = along[across.argmin(axis=0), np.arange(len(rays)), None] * rays
    return np.linalg.norm(points[:, None] - slid, axis=2)


def igd_ns_without(distances, left_out):
    distances = np.delete(distances, left_out, axis=0)
    idle = np.setdiff1d(np.arange(len(distances)), distances.argmin(axis=0))
    return distances.min(axis=0).sum() + distances[idle].min(axis=1).sum()


@pytest.mark.parametrize(("n", "n_obj", "keep"), [(12, 2, 1), (40, 3, 20), (70, 8, 30)])
def test_ar_moea_removes_the_solution_without_which_igd_ns_is_least(n, n_obj, keep):
    rng = np.random.default_rng(n)
    points, reference_points = rng.random((n, n_obj)) + 0.1, rng.random((n // 2, n_obj))
    distances = slid_distances(points, reference_points)
    expected = [igd_ns_without(distances, [i]) - igd_ns_without(distances, []) for i in range(n)]
    np.testing.assert_allclose(igd_ns.losses(points, reference_points), expected, atol=1e-7)

    kept, gone = list(range(n)), []
    while len(kept) > keep:
        gone.append(min(kept, key=lambda i: igd_ns_without(distances, [*gone, i])))
        kept.remove(gone[-1])
    assert igd_ns.shrink(points, reference_points, keep)[1].tolist() == gone


def test_ar_moea_keeps_contributors_and_valid_vectors():
    points = unit_rows(np.random.default_rng(3).random((120, 3)) * [1, 1, 0.3])
    vectors = lattice_vectors(3, 28)
    distances = slid_distances(points, vectors)
    contributing = np.unique(distances.argmin(axis=0))
    valid = np.unique(distances[contributing].argmin(axis=1))
    found = references.contributors(points, vectors)
    assert [np.flatnonzero(flags).tolist() for flags in found] == [[*contributing], [*valid]]

    view = references.View(np.zeros(3), np.ones(3))
    archive, adapted = references.adapt(points, vectors, view, np.ones(3))
    assert len(archive) == 3 * 28 and len(adapted) == 28 > len(valid)
    assert {*map(tuple, points[contributing])} <= {*map(tuple, archive)}
    np.testing.assert_allclose(adapted[: len(valid)], vectors[valid])
