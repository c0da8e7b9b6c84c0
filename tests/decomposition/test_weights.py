"""The weight vectors that a user can ask for."""

import pickle

import numpy as np
import pytest
from scipy.optimize import minimize
from scipy.spatial.distance import pdist

import moiff
from moiff.decomposition import even
from moiff.decomposition.weights import Weights
from moiff.decomposition.weights_setting import WeightSetting

# The least distance among pymoo's "energy" directions with seed 1, which take seconds to make.
PYMOO_GAPS = {
    (3, 4): 0.8164,
    (3, 100): 0.1011,
    (5, 125): 0.2263,
    (7, 100): 0.3522,
    (10, 200): 0.3717,
    (15, 100): 0.6123,
}


@pytest.mark.parametrize(("n_obj", "n"), PYMOO_GAPS)
def test_even_vectors_lie_as_far_apart_as_pymoos(n_obj, n):
    assert pdist(moiff.weight_vectors(n_obj, n, "even")).min() > 0.9 * PYMOO_GAPS[n_obj, n]


@pytest.mark.parametrize(("n_obj", "n"), [(2, 2), (2, 7), (3, 3), (3, 91), (4, 5), (7, 100)])
def test_even_vectors_are_exactly_n_on_the_simplex_with_its_corners(n_obj, n):
    W = moiff.weight_vectors(n_obj=n_obj, n=n, kind="even")
    assert W.shape == (n, n_obj) and W.min() >= 0
    np.testing.assert_allclose(W.sum(axis=1), 1, atol=1e-12)
    assert (W.max(axis=0) == 1).all()
    W[:] = 0  # the caller's own copy
    assert np.array_equal(moiff.weight_vectors(n_obj, n, "even"), even.even_vectors(n_obj, n))


def test_repulsion_is_the_weighted_mean_offset():
    points = np.random.default_rng(1).random((37, 4))
    offsets = points[:, None] - points
    force = (0.09 / ((offsets**2).sum(axis=2) + np.diag([np.inf] * 37))) ** 4
    expected = (force[..., None] * offsets).sum(axis=1) / force.sum(axis=1, keepdims=True)
    np.testing.assert_allclose(even.repulsion(points.T.copy(), 0.3, 2).T, expected, atol=1e-8)


def test_the_projection_finds_the_nearest_point_of_the_simplex():
    on_plane = {"type": "eq", "fun": lambda w: w.sum() - 1}
    for point in np.random.default_rng(2).normal(size=(5, 4)):
        nearest = minimize(
            lambda w, p=point: ((w - p) ** 2).sum(),
            np.full(4, 0.25),
            bounds=[(0, 1)] * 4,
            constraints=on_plane,
        )
        np.testing.assert_allclose(even.onto_simplex(point[None])[0], nearest.x, atol=1e-3)


def test_the_lattice_rounds_down():
    assert [len(moiff.weight_vectors(*each)) for each in ((3, 100), (15, 100), (10, 200))] == [
        91,
        30,
        110,
    ]


@pytest.mark.parametrize("kind", ["lattice", "even"])
def test_a_focus_draws_in_all_but_the_corners(kind):
    plain = moiff.weight_vectors(3, 40, kind)
    focused = moiff.weight_vectors(3, 40, kind, focus=[3, 1, 1], reach=0.3)
    corner = plain.max(axis=1, keepdims=True) == 1
    expected = np.where(corner, plain, 0.3 * plain + 0.7 * np.array([0.6, 0.2, 0.2]))
    np.testing.assert_allclose(focused, expected)


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ({"weights": [[1, 0, 0], [0, 1, 0], [0, -1, 2]]}, "row 3 of weights holds a negative"),
        ({"weights": [[1, 0, 0], [0, 0, 0], [0, 0, 1]]}, "row 2 of weights is all zeros"),
        ({"weights": [[np.nan, 0, 0], [0, 1, 0], [0, 0, 1]]}, "row 1 of weights holds NaN"),
        ({"weights": np.ones((5, 4))}, r"shape \(n, 3\), not \(5, 4\)"),
        ({"weights": np.ones((2, 3))}, "from 3 to 3,000, not 2"),
        ({"weights": np.ones((3001, 3))}, "from 3 to 3,000, not 3001"),
        ({"weights": [[1, 2, 3], [1, 2]]}, "an array of numbers"),
        ({"weights": "energy"}, "one of lattice, even"),
        ({"focus": [1, 1]}, "focus must be one direction of 3 numbers"),
        ({"focus": [0, 0, 0]}, "focus is all zeros"),
        ({"focus": [1, 1, 1], "reach": 0}, "reach must be a number from 0.001 to 1"),
        ({"reach": 0.5}, "needs a focus"),
    ],
)
def test_bad_weights_are_refused_with_the_cause(arguments, cause):
    with pytest.raises(ValueError, match=cause):
        WeightSetting.of(3, **arguments)


def test_a_setting_survives_its_plain_form_to_the_last_digit():
    rows = np.random.default_rng(3).random((9, 3)) * [1e308, 1e308, 1]
    setting = WeightSetting.of(3, rows, focus=[1, 2, 4], reach=0.7)
    again = WeightSetting.of(3, setting.to_dict())
    assert setting == again == pickle.loads(pickle.dumps(setting)) and hash(setting) == hash(again)
    np.testing.assert_allclose(setting.vectors(3).sum(axis=1), 1)


def test_a_repeated_vector_is_still_its_own_nearest():
    assert Weights(np.ones((4, 2))).neighbours[:, 0].tolist() == [0, 1, 2, 3]
