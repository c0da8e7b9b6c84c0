"""The picking of a few points that stand for many, against slow and obvious twins."""

import numpy as np
import pytest
from scipy.spatial.distance import cdist

from moiff.decomposition import cover
from moiff.decomposition.trade_offs import handicapped, outliers

POINTS = np.random.default_rng(0).dirichlet(np.ones(4), 300).astype(np.float32)


def near_igd_plus(picks, targets):
    worse_by = picks[:, None].astype(float) - targets
    return np.sqrt((worse_by**2 * np.where(worse_by > 0, 1, 0.1)).sum(axis=2))


def test_farthest_first():
    expected = [7, 3]
    while len(expected) < 40:
        expected.append(cdist(POINTS, POINTS[expected]).min(axis=1).argmax())
    assert cover.farthest_first(POINTS.T.copy(), np.array([7, 3]), 40).tolist() == expected


def test_the_cover_is_at_least_as_good_as_a_plain_greedy_one():
    distances, least = near_igd_plus(POINTS, POINTS), np.full(300, np.inf)
    for _ in range(12):
        least = np.minimum(least, distances[np.minimum(least, distances).sum(axis=1).argmin()])
    rows = cover.cover(POINTS, 12)
    assert len(set(rows)) == 12 and distances[rows].min(axis=0).sum() <= least.sum()


def test_each_objectives_best_is_kept():
    assert set(POINTS.argmin(axis=0)) <= set(cover.cover(POINTS, 16))


@pytest.mark.parametrize("n", [1, 299, 300, 301])
def test_it_gives_as_many_as_are_wanted_and_there(n):
    assert len(set(cover.cover(POINTS, n))) == min(n, 300)


def test_outliers_are_the_rows_that_only_their_handicap_makes_dominated():
    far = [[1e6, 0, 0, 0], [0, 40, 0, 0], [-0.5, 0, 40, 0]]  # the last one gains much
    F = np.vstack([far, POINTS, np.eye(4) + 1e-9])
    G = handicapped(F)
    dominated = ((G[:, None] <= G).all(axis=2) & (G[:, None] < G).any(axis=2)).any(axis=0)
    assert np.array_equal(outliers(F), dominated) and dominated[:3].tolist() == [True, True, False]
