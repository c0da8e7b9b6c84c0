"""The record's own parts: its checks, its contours, and the stages that algorithms share."""

import numpy as np
import pytest

from moiff.algorithms.population import Population
from moiff.algorithms.record import NOBODY, Criterion, Fate, Geometry, Prospect, Stage, common
from moiff.algorithms.record.geometry import ANGLES, contours


def test_a_stage_that_does_not_hold_together_is_refused():
    rows, fates = np.arange(3), [Fate("kept", Prospect.LIVES, "{it} has {rival.size}.")]
    with pytest.raises(ValueError, match="quotes 'size', which is not a score"):
        Stage("Sizes", "", rows, fates, 0 * rows)
    with pytest.raises(ValueError, match="size in the stage 'Sizes' has 2 values for 3 rows"):
        Stage("Sizes", "", rows, fates, 0 * rows, scores={"size": Criterion(np.ones(2), "")})


@pytest.mark.parametrize("n_obj", [2, 3, 10])
def test_every_point_of_a_contour_scores_as_its_solution_does(n_obj):
    rng = np.random.default_rng(n_obj)
    vectors, (F, rival_F) = 0.1 + rng.random((6, n_obj)), 1 + rng.random((2, 6, n_obj))
    geometry = Geometry(rng.random(n_obj), 1 + rng.random(n_obj), vectors)

    def tchebycheff(points, vector):
        return 7 + np.abs(points * vectors[vector]).max(axis=-1)

    found = contours(tchebycheff, geometry, np.arange(6), F, rival_F)
    for e, (own, rival) in enumerate(
        zip(geometry.scaled(F), geometry.scaled(rival_F), strict=True)
    ):
        ray = vectors[e] / np.linalg.norm(vectors[e])
        sides = [point - (point @ ray) * ray for point in (own, -own if n_obj == 2 else rival)]
        for angle, slope in zip(ANGLES, found.slope[e], strict=True):
            side = sides[int(angle < 0)]
            direction = np.cos(angle) * ray + abs(np.sin(angle)) * side / np.linalg.norm(side)
            point = found.level[e] / slope * direction
            assert tchebycheff(point, e) == pytest.approx(tchebycheff(own, e))
        assert found.rival_level[e] + 7 == pytest.approx(tchebycheff(rival, e))


def test_a_solution_on_its_ray_or_at_the_apex_has_a_contour():
    geometry, F = Geometry(np.zeros(3), np.ones(3), np.eye(3)), np.array([[2.0, 0, 0], [0, 0, 0]])
    found = contours(lambda points, _: points.sum(axis=1), geometry, np.zeros(2, int), F, F)
    assert found.level.tolist() == [2, 0] and np.isfinite(found.slope).all()


def test_the_sentence_of_a_contest_names_what_decided_it():
    vector, score = np.array([0, 0, 0, 1, 2, 2, 3, 3]), np.array([3.0, 1, 2, 5, 4, 4, 1, 2])
    pool = Population(np.zeros((8, 1)), np.ones((8, 2)), np.array([0.0] * 6 + [0.2, 0.1]))
    geometry, won = Geometry(np.zeros(2), np.ones(2), np.ones((4, 2))), np.array([1, 3, 4, 7])
    stage = common.winners(
        "", "", pool, np.arange(8), geometry, vector, {"g": Criterion(score, "")}, won
    )
    assert stage.rival.tolist() == [1, 2, 1, NOBODY, 5, 4, 7, 6]
    assert stage.rows_that(Prospect.LIVES).tolist() == won.tolist()
    grounds = ["{g} >", "{g} <", "{g} >", "alone", "tie", "tie", "{violation} >", "{violation} <"]
    for fate, ground in zip(stage.fate, grounds, strict=True):
        assert ground in stage.fates[fate].reason
