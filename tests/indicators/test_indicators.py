"""The indicators against known values and against moocore."""

import moocore
import numpy as np
import pytest

import moiff
from moiff.decomposition.weights import unit_rows
from moiff.indicators import INDICATORS, Ruler, get_ruler, hypervolume
from moiff.problems.problem import KnownFront, Problem
from moiff.runs.curves import ruler_of
from moiff.runs.settings import RunSettings

# What the N target points score at M = 3, 5, 8, 10 and 15.
KNOWN = [
    ("dtlz1", "dense", "igd", (0.0206, 0.0527, 0.0973, 0.1097, 0.1845)),
    ("dtlz2", "dense", "igd", (0.0545, 0.1651, 0.3149, 0.4221, 0.6194)),
    ("wfg4", "dense", "igd", (0.2209, 0.9687, 2.949, 4.538, 9.279)),
    ("dtlz1", "dense", "hv", (0.8417, 0.9799, 0.998, 1.0, 1.0)),
    ("dtlz2", "dense", "hv", (0.5596, 0.8126, 0.924, 0.970, 0.991)),
    ("wfg4", "dense", "hv", (0.5596, 0.8126, 0.924, 0.970, 0.991)),
    ("dtlz1", "targets", "hv", (0.9737, 0.9990, 1.0, 1.0, 1.0)),
    ("dtlz2", "targets", "hv", (0.9267, 0.9906, 0.999, 1.0, 1.0)),
    ("wfg4", "targets", "hv", (0.7320, 0.8885, 0.952, 0.979, 0.991)),
    ("wfg4", "targets", "igd", (0, 0, 0, 0, 0)),
]


@pytest.mark.parametrize(("name", "ruler", "indicator", "values"), KNOWN)
def test_target_points_score_the_known_values(name, ruler, indicator, values):
    for n_obj, value in zip((3, 5, 8, 10, 15), values, strict=True):
        scored = get_ruler(moiff.get_problem(name, n_obj), ruler).target_values()[indicator]
        if indicator == "igd":
            assert scored == pytest.approx(value, abs=5e-4 if value > 1 else 5e-5)
        else:
            assert scored == pytest.approx(value, abs=5e-5 if n_obj <= 5 else 1e-3)


def points_near_the_sphere(n, n_obj):
    rng = np.random.default_rng(n_obj)
    return unit_rows(rng.random((n, n_obj)) ** 3) * rng.uniform(1, 1.05, (n, 1))


@pytest.mark.parametrize("n_obj", [2, 3, 7, 15])
def test_igd_and_igd_plus_match_moocore(n_obj):
    problem, F = moiff.get_problem("dtlz2", n_obj), points_near_the_sphere(70, n_obj)
    expected = moocore.igd(moocore.filter_dominated(F), ref=problem.front())
    assert moiff.igd(F, problem) == pytest.approx(expected, rel=1e-12)
    assert moiff.igd_plus(F, problem) == pytest.approx(
        moocore.igd_plus(F, problem.front()), rel=1e-12
    )


@pytest.mark.parametrize("seed", range(12))
def test_skipping_far_points_changes_no_score_of_a_curve(seed):
    rng = np.random.default_rng(seed)
    n_obj, n, n_references = rng.integers(2, 7), rng.integers(1, 150), rng.integers(2, 3000)
    ruler = Ruler.from_union([unit_rows(rng.random((n_references, n_obj)))])
    points = unit_rows(rng.random((n, n_obj))) * rng.uniform(0.5, 1.5) + rng.normal(0, 0.2, n_obj)
    values, _ = ruler.score(ruler.origin + points * ruler.unit, quick=True)
    assert values["igd"] == pytest.approx(moocore.igd(points, ruler.reference), rel=1e-9)
    assert values["igd_plus"] == pytest.approx(moocore.igd_plus(points, ruler.reference), rel=1e-9)


@pytest.mark.parametrize(("n", "n_obj"), [(150, 6), (40, 8)])
def test_estimated_hv_is_within_its_stated_error_of_the_exact_one(n, n_obj):
    F, ruler = points_near_the_sphere(n, n_obj), get_ruler(moiff.get_problem("dtlz2", n_obj))
    exact = moocore.hypervolume(F / ruler.hv_point, ref=np.ones(n_obj))
    estimate, error = (part["hv"] for part in ruler.score(F))
    assert 0 < error < 1e-3 and abs(estimate - exact) < 4 * error
    assert ruler.value("hv", F) == estimate
    assert ruler.value("hv", F, quick=True) == pytest.approx(exact, abs=5e-3)


def test_the_estimate_does_not_depend_on_the_size_of_its_blocks(monkeypatch):
    points = points_near_the_sphere(150, 7) / 1.1
    whole = hypervolume.hypervolume(points)
    monkeypatch.setattr(hypervolume, "BLOCK", 64)
    assert hypervolume.hypervolume(points) == whole


@pytest.mark.parametrize("n_obj", [3, 8])
@pytest.mark.parametrize("indicator", [moiff.igd, moiff.hv, moiff.igd_plus])
def test_duplicate_and_dominated_rows_change_nothing(indicator, n_obj):
    problem, F = moiff.get_problem("dtlz2", n_obj), points_near_the_sphere(30, n_obj) * 0.9
    assert indicator(np.vstack([F, F[:5], F * 1.08]), problem) == indicator(F, problem)


def test_one_point_no_point_and_a_point_outside_the_box():
    problem = moiff.get_problem("dtlz2", 3)
    assert moiff.hv([0.55, 0.55, 0.55], problem) == pytest.approx(0.125)
    assert moiff.hv([[0.1, 0.1, 1.2]], problem) == 0
    assert moiff.hv([], problem) == 0
    assert moiff.igd(np.empty((0, 3)), problem) == np.inf
    assert get_ruler(problem).score([])[0] == {name: i.worst for name, i in INDICATORS.items()}


def test_the_targets_ruler_follows_the_runs_population_size():
    problem, corners = moiff.get_problem("dtlz2", 3), np.eye(3)
    assert moiff.igd(corners, problem, "targets", pop_size=3) < 1e-5
    assert moiff.igd(corners, problem, "targets") > 0.3


def test_the_targets_ruler_follows_the_runs_weights():
    problem = moiff.get_problem("dtlz2", 3)
    focused = moiff.weight_vectors(3, 28, focus=[0.6, 0.2, 0.2], reach=0.3)
    assert moiff.igd(unit_rows(focused), problem, "targets", weights=focused) < 1e-5
    assert moiff.igd(unit_rows(focused), problem, "targets", pop_size=28) > 0.1
    even = unit_rows(moiff.weight_vectors(3, 20, "even"))
    settings = RunSettings.of(problem, pop_size=20, weights="even")
    assert ruler_of(settings, "targets").value("igd", even) < 1e-5


def test_a_union_ruler_ignores_units_and_signs():
    a, b = points_near_the_sphere(30, 3), points_near_the_sphere(50, 3) * 1.02
    plain = Ruler.from_union([a, b])
    unit = np.array([1e-6, -40.0, 1e7])
    other = Ruler.from_union([a * unit, b * unit], maximize=[False, True, False])
    assert other.score(b * unit)[0] == pytest.approx(plain.score(b)[0])
    assert plain.value("igd", np.vstack([a, b])) == 0


@pytest.mark.parametrize("maximize", [(False, False), (True, True), (False, True)])
@pytest.mark.parametrize("shift", [-1, -10])
def test_a_front_below_zero_or_maximised_scores_as_the_same_front_from_zero(maximize, shift):
    line, signs = np.linspace([0, 1], [1, 0], 101), np.where(maximize, -1, 1)
    front = (line + shift) * signs
    known = KnownFront(lambda: front)
    problem = Problem("line", 2, [0], [1], None, maximize=maximize, known_front=known)
    assert moiff.hv(front, problem) == pytest.approx(moocore.hypervolume(line / 1.1, ref=[1, 1]))
    assert 0 < moiff.hv(front + 0.2 * signs, problem) < moiff.hv(front, problem)
    assert moiff.hv(front + 5 * signs, problem) == 0
    assert moiff.igd_plus(front + 0.2 * signs, problem) == pytest.approx(0.2 * np.sqrt(2))


@pytest.mark.parametrize("point", [[4, 4], [[4, 4]], [[4, 4], [4, 4]], [[0, 0], [4, 4]], []])
@pytest.mark.parametrize("indicator", [moiff.igd, moiff.hv, moiff.igd_plus])
def test_a_reference_point_is_not_taken_for_a_front(indicator, point):
    with pytest.raises(ValueError, match="reference must be a front"):
        indicator(np.eye(2), moiff.get_problem("dtlz2", 2), reference=point)


def test_bad_arguments_are_named():
    problem = moiff.get_problem("dtlz2", 3)
    with pytest.raises(ValueError, match=r"F must have shape \(n, 3\), not \(4, 2\)"):
        moiff.igd(np.ones((4, 2)), problem)
    with pytest.raises(ValueError, match="ruler must be one of dense, targets, not 'sparse'"):
        moiff.hv(np.ones((4, 3)), problem, ruler="sparse")
