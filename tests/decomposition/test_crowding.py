"""The crowding distance against pymoo's, and where fronts are degenerate."""

import numpy as np
import pytest
from pymoo.operators.survival.rank_and_crowding.metrics import calc_crowding_distance

from moiff.decomposition.crowding import crowding_distance
from moiff.decomposition.dominance import sort_into_fronts


@pytest.mark.parametrize(("n", "n_obj"), [(40, 2), (70, 3), (100, 6)])
def test_each_front_is_measured_by_itself(n, n_obj):
    F = np.random.default_rng(n).random((n, n_obj)) * 10.0 ** np.arange(n_obj)
    front, _ = sort_into_fronts(F)
    distance, _ = crowding_distance(F, front)
    for number in np.flatnonzero(np.bincount(front) > 2):
        mean_side = calc_crowding_distance(F[front == number])
        np.testing.assert_allclose(distance[front == number], n_obj * mean_side)


def test_a_constant_objective_has_no_ends_and_a_lone_solution_has_all_the_room():
    F = np.array([[1.0, 3, 7], [0, 4, 7], [4, 0, 7], [5, 5, 8]])
    distance, neighbours = crowding_distance(F, np.array([0, 0, 0, 1]))
    assert distance.tolist() == [2, np.inf, np.inf, np.inf]
    assert neighbours[0, :, :2].tolist() == [[1, 2], [2, 1]]
