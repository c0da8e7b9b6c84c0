"""Each shared kernel against a slow, obvious twin."""

from itertools import product

import moocore
import numpy as np
import pytest

from moiff.decomposition import association, dominance, linear, sorting, spread
from moiff.decomposition.normalisation import ON_AXIS, Scale
from moiff.decomposition.weights import get_weights, lattice, lattice_vectors, unit_rows

# Sizes on both sides of a whole number of Lanes.
SHAPES = [(1, 2), (5, 2), (32, 3), (33, 5), (97, 10), (150, 20)]


def random_points(n, n_obj, ties=False):
    points = np.random.default_rng(n).random((n, n_obj))
    return (points * 3).round() if ties else points


def test_lattice_is_every_split_of_h():
    expected = {split for split in product(range(5), repeat=3) if sum(split) == 4}
    assert {tuple(row) for row in (lattice(3, 4) * 4).round()} == expected


def test_inner_layer_is_halfway_to_the_centre():
    vectors = lattice_vectors(8, 156)
    np.testing.assert_allclose(vectors[120:], lattice(8, 2) / 2 + 1 / 16)
    assert vectors.min() == 1e-6


def test_neighbours_come_in_order_of_distance():
    weights = get_weights(3, 91)
    for j, row in enumerate(weights.neighbours):
        distances = np.linalg.norm(weights.vectors[row] - weights.vectors[j], axis=1)
        assert row[0] == j and (np.diff(distances) > -1e-9).all()
        assert weights.neighbour_place[j, row].tolist() == list(range(91))


@pytest.mark.parametrize("ties", [False, True])
@pytest.mark.parametrize(("n", "n_obj"), SHAPES)
def test_sorts_match_numpy(n, n_obj, ties):
    points = random_points(n, n_obj, ties) - 1
    assert sorting.row_order(points).tolist() == np.lexsort(points.T[::-1]).tolist()
    values, chosen = points[:, 0].copy(), np.arange(0, n, 2)
    expected = chosen[np.argsort(values[chosen], kind="stable")]
    assert sorting.order_of(values, chosen).tolist() == expected.tolist()


@pytest.mark.parametrize("ties", [False, True])
@pytest.mark.parametrize(("n", "n_obj"), [*SHAPES, (200, 2), (200, 3)])
def test_fronts_are_peeled_layers(n, n_obj, ties):
    F = random_points(n, n_obj, ties)
    dominates = (F[:, None] <= F).all(axis=2) & (F[:, None] < F).any(axis=2)
    expected, left, layer = np.empty(n, int), np.ones(n, bool), 0
    while left.any():
        best = left & ~dominates[left].any(axis=0)
        expected[best], left, layer = layer, left & ~best, layer + 1

    front, repeated = dominance.sort_into_fronts(F)
    assert front.tolist() == expected.tolist()
    assert repeated.tolist() == [(F[:i] == F[i]).all(axis=1).any() for i in range(n)]
    assert dominance.non_dominated(F).tolist() == np.flatnonzero((front == 0) & ~repeated).tolist()
    wanted = (n + 1) // 2
    assert dominance.last_front_needed(front, wanted) == np.sort(front)[wanted - 1]


def test_newcomers_join_a_settled_front():
    settled = moocore.filter_dominated(random_points(300, 4))
    union = np.vstack([settled, random_points(100, 4), settled[:3]])
    found = dominance.non_dominated_after(union, len(settled))
    assert found.tolist() == np.flatnonzero(moocore.is_nondominated(union)).tolist()


@pytest.mark.parametrize(("n", "n_obj"), SHAPES)
def test_association_and_scores_follow_equations_8_to_12(n, n_obj):
    points, vectors = random_points(n, n_obj), lattice_vectors(n_obj, 60)
    niche, d1, d2 = association.associate(points, unit_rows(vectors))
    vol, knee = association.vol_and_knee(points, d1, d2)
    lengths, p = np.linalg.norm(vectors, axis=1), 1 / np.sqrt(n_obj)
    for i, f in enumerate(points):
        along = vectors @ f / lengths
        across = np.linalg.norm(f - (along / lengths)[:, None] * vectors, axis=1)
        j = across.argmin()
        assert niche[i] == j
        assert (d1[i], d2[i]) == pytest.approx((along[j], across[j]))
        assert vol[i] == pytest.approx(along[j] * across[j] ** (n_obj - 1))
        assert knee[i] == pytest.approx(f @ np.full(n_obj, p) - p + across[j])


def test_a_niche_goes_to_the_least_violation_and_then_the_least_score():
    niche, score = np.array([0, 0, 2, 2, 2]), np.array([2.0, 1, 0, 5, 4])
    violation = np.array([0, 0, 0.1, 0, 0])
    assert association.niche_winners(niche, score, violation, 3).tolist() == [1, -1, 4]


@pytest.mark.parametrize(("n", "n_obj"), SHAPES[1:])
def test_spread_adds_the_largest_angle_each_time(n, n_obj):
    points = random_points(n, n_obj)
    cosine, expected = unit_rows(points) @ unit_rows(points).T, [0, 1]
    while len(expected) < 2 * n // 3:
        expected.append(cosine[:, expected].max(axis=1).argmin())
    chosen = np.arange(n) < 2
    spread.add_by_angle(points, chosen, 2 * n // 3)
    assert np.flatnonzero(chosen).tolist() == sorted(expected)


def test_linear_solver_matches_numpy_and_knows_a_singular_matrix():
    matrix = random_points(6, 6)
    expected = np.linalg.solve(matrix, np.ones(6))
    np.testing.assert_allclose(linear.solve_for_ones(matrix.copy()), expected)
    matrix[3] = matrix[1]
    assert not linear.solve_for_ones(matrix).any()


def scaled(F, scale=None):
    return (scale or Scale.unknown(F.shape[1])).updated(F, dominance.sort_into_fronts(F)[0])


@pytest.mark.parametrize("n_obj", [2, 3, 5])
def test_nadir_comes_from_the_hyperplane_through_the_extreme_points(n_obj):
    rng = np.random.default_rng(n_obj)
    on_plane = rng.dirichlet(np.full(n_obj, 0.3), 80)
    F = np.vstack([on_plane, np.full(n_obj, 5.0)]) * 10.0 ** np.arange(n_obj) - 7
    shifted = F[:80] - F.min(axis=0)
    relative = shifted / shifted.max(axis=0)
    relative[relative < ON_AXIS] = 0
    axes = np.where(np.eye(n_obj), 1, 1e-6)
    extremes = shifted[[(relative / axis).max(axis=1).argmin() for axis in axes]]
    intercepts = 1 / np.linalg.solve(extremes, np.ones(n_obj))

    scale, points = scaled(F)
    np.testing.assert_allclose(scale.span, intercepts)
    np.testing.assert_allclose(points, (F - F.min(axis=0)) / intercepts)


def test_ideal_and_extreme_points_are_remembered_and_the_nadir_is_capped():
    first, _ = scaled(np.array([[0.0, 4], [2, 0]]))
    later, _ = scaled(np.array([[0.5, 9], [1.5, 1]]), first)
    assert later.ideal.tolist() == [0, 0]
    assert later.extremes.tolist() == [[2, 0], [0, 4]]
    assert later.span.tolist() == [1.5, 4]


def test_a_singular_hyperplane_falls_back_on_the_front_and_then_the_population():
    F = np.array([[0.0, 2, 1], [3, 0, 1], [4, 4, 6]])
    assert scaled(F)[0].span.tolist() == [3, 2, 5]
    assert scaled(np.ones((4, 3)))[0].span.tolist() == [1, 1, 1]
