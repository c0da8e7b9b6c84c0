"""The weights view's counts and layout, against plain NumPy and SciPy."""

import numpy as np
import pytest
from scipy.optimize import linear_sum_assignment

import moiff
from moiff.ui.player.backdrop import describe_front, describe_range
from tests.ui.player.in_node import KIT, PLAYER, evaluate, node, packet_of


def counted_by_the_player(result, front):
    """For the last frame: each vector's solutions, and its best one's gap to the front."""
    script = f"""
      import {{ Occupancy }} from "{(PLAYER / "occupancy.js").as_uri()}";
      import {{ readPacket }} from "{(PLAYER / "packet.js").as_uri()}";
      const {{ scene, entrants }} = readPacket({packet_of(result, front)});
      const frame = entrants[0].frames.items.at(-1);
      const occupancy = new Occupancy(scene.weights.vectors, scene.front, scene.problem.maximize);
      console.log(occupancy.of(frame).counts.join(" "), occupancy.gapsOf(frame).join(" "));"""
    return np.array(node("--input-type=module", script=script).split(), float).reshape(2, -1)


def nearest_by_angle(points, vectors):
    return (points @ (vectors / np.linalg.norm(vectors, axis=1, keepdims=True)).T).argmax(axis=1)


@pytest.mark.parametrize(
    ("name", "n_obj", "algorithm", "options", "held"),
    [
        ("dtlz2", 3, "nsga3", {}, 91),
        ("inverted_dtlz1", 3, "nsga3", {}, 28),
        ("wfg4", 10, "rvea", {"max_evals": 3000}, None),
        ("dtlz7", 4, "nsga2", {"max_evals": 3000, "pop_size": 50, "weights": "even"}, None),
    ],
)
def test_occupancy_equals_an_independent_count(name, n_obj, algorithm, options, held):
    problem = moiff.get_problem(name, n_obj)
    result = moiff.minimize(problem, algorithm, record=True, **options)
    counts, _ = counted_by_the_player(result, describe_front(problem))
    front, vectors = problem.front(), result.settings.weight_set().vectors
    points = (result.trace.frames[-1].F - front.min(axis=0)) / np.ptp(front, axis=0)
    expected = np.bincount(nearest_by_angle(np.maximum(points, 0), vectors), minlength=len(vectors))
    # Sixteen bits can put a solution that is on a border on its other side.
    assert np.abs(counts - expected).sum() <= 2
    assert held is None or np.count_nonzero(counts) == np.count_nonzero(expected) == held


@pytest.mark.parametrize(("name", "power", "radius"), [("dtlz2", 2, 1), ("dtlz1", 1, 0.5)])
def test_the_gap_to_a_sphere_or_a_plane_is_exact(name, power, radius):
    problem = moiff.get_problem(name, 5)
    result = moiff.minimize(problem, "nsga3", max_evals=2000, record=True)
    _, gaps = counted_by_the_player(result, describe_front(problem))
    F = result.trace.frames[-1].F
    expected = np.full(result.pop_size, np.inf)
    on = nearest_by_angle(F, result.settings.weight_set().vectors)
    np.minimum.at(expected, on, np.linalg.norm(F, power, axis=1) / radius - 1)
    assert np.isclose(gaps, expected, rtol=0.01, atol=0.001).mean() > 0.98


def test_a_maximised_objective_counts_from_its_best_and_infeasible_solutions_not_at_all():
    problem = moiff.Problem.from_function(
        lambda X: X[:, [0, 0]] * [1, 50],
        [0],
        [1],
        2,
        constraints=lambda X: X[:, 0] - 0.5,
        maximize=[False, True],
    )
    result = moiff.minimize(problem, "nsga2", pop_size=20, max_evals=20, record=True)
    counts, _ = counted_by_the_player(result, describe_range(np.diag([1, 50.0]), [False, True]))
    x = result.trace.frames[-1].X[:, 0]
    points = np.column_stack([x, 1 - x])[x <= 0.5]
    on = nearest_by_angle(points, result.settings.weight_set().vectors)
    assert 0 < len(points) < 20
    assert np.array_equal(counts, np.bincount(on, minlength=20))


def test_cells_are_dealt_out_nearly_as_well_as_by_the_exact_assignment():
    vectors = moiff.weight_vectors(10).tolist()
    script = f"((W) => [W.map(entry.placeOf), entry.layOutCells(W).centres])({vectors})"
    places, centres = np.array(evaluate(KIT / "cell_layout.js", script))
    costs = np.square(places[:, None] - centres).sum(axis=2)
    assert np.trace(costs) < 1.25 * costs[linear_sum_assignment(costs)].sum()
