"""Every formula that the lessons repeat in JavaScript, against the engine or pymoo."""

import numpy as np
import pytest
from pymoo.decomposition.asf import ASF
from pymoo.decomposition.pbi import PBI
from pymoo.decomposition.weighted_sum import WeightedSum
from scipy.stats import ks_2samp

from moiff.algorithms.moiff import operators
from moiff.algorithms.moiff.ranking import rank
from moiff.algorithms.moiff.repair import repair
from moiff.algorithms.moiff.search_mode import FULL_SPACE
from moiff.algorithms.rvea.selection import penalised_distances, smallest_angles
from moiff.decomposition.dominance import non_dominated, sort_into_fronts
from moiff.decomposition.normalisation import Scale
from moiff.decomposition.placement import place
from moiff.decomposition.weights import Weights, get_weights, lattice, lattice_vectors
from moiff.indicators import RULERS, get_ruler
from moiff.indicators.hypervolume import hypervolume
from moiff.problems import get_problem
from moiff.ui.learn.children import LEADER, PARENT, family
from tests.ui.learn.in_node import js


@pytest.fixture
def rng():
    return np.random.default_rng(5)


@pytest.mark.parametrize("m", [2, 5])
def test_dominance_with_ties(rng, m):
    F = np.unique(rng.integers(0, 5, (60, m)), axis=0).astype(float)
    assert js("nonDominated(F)", F=F) == F[non_dominated(F)].tolist()


@pytest.mark.parametrize(("m", "h"), [(2, 1), (3, 12), (10, 3), (5, 7)])
def test_lattices(m, h):
    expected = lattice(m, h)
    vectors, size, using = js(
        "[lattice(M, H), latticeSize(M, H), range(1, M).map((k) => vectorsUsing(M, H, k))]",
        M=m,
        H=h,
    )
    np.testing.assert_allclose(vectors, expected)
    assert size == len(expected)
    assert using == np.bincount((expected > 0).sum(axis=1), minlength=m + 1)[1:].tolist()


def test_the_inner_layer():
    np.testing.assert_allclose(js("innerLayer(10, 2)"), lattice_vectors(10, 275)[220:])


@pytest.mark.parametrize("w", [[0.3, 0.7], [0.2, 0.5, 0.3]])
def test_scalarising_functions(rng, w):
    F, w = 1.5 * rng.random((50, len(w))), np.array(w)
    placed = place(F, Weights(w[None]))
    expected = {
        "Weighted sum": WeightedSum().do(F, w).ravel(),
        "Tchebycheff": ASF().do(F, w).ravel(),
        "PBI": placed.d1 + 3.5 * placed.d2,
        "VOL": placed.vol,
        "KNEE": placed.knee,
    }
    np.testing.assert_allclose(expected["PBI"], PBI(theta=3.5).do(F, w).ravel())
    ours = js(
        "Object.entries(SCALARISERS).map(([n, g]) => [n, F.map((f) => g(f, w, 3.5))])", F=F, w=w
    )
    assert [name for name, _ in ours] == list(expected)
    for name, scores in ours:
        np.testing.assert_allclose(scores, expected[name], atol=1e-7, err_msg=name)


def test_normalisation_and_association(rng):
    F, weights = rng.random((80, 2)) * [2, 60] + [1, 20], get_weights(2, 7)
    scale, points = Scale.unknown(2).updated(F, sort_into_fronts(F)[0])
    ours = js("F.map((f) => normalise(f, ideal, span))", F=F, ideal=scale.ideal, span=scale.span)
    np.testing.assert_allclose(ours, points)
    niches = js("points.map((f) => nicheOf(f, W))", points=points, W=weights.vectors)
    assert niches == place(points, weights).niche.tolist()


def test_the_angle_penalised_distance(rng):
    F, W = np.vstack([rng.random((40, 2)), np.eye(2)]), get_weights(2, 5).unit
    gaps = smallest_angles(W)
    ours = js(
        "F.map((f) => apd(f, W[nicheOf(f, W)], gaps[nicheOf(f, W)], 1.3))",
        F=F,
        W=W,
        gaps=gaps,
    )
    np.testing.assert_allclose(ours, penalised_distances(F, np.ones(2), W, gaps, 1.3)[1], rtol=1e-6)


def test_ties_for_best_and_worst_are_named():
    said = js('verdict("KNEE", [18, 13, 13, 35])', ["rank.js"])
    assert said == "By KNEE, [B and C tie for best](green) with 13, and [D is worst](pink) with 35."


@pytest.mark.parametrize("by", ["VOL", "KNEE"])
def test_the_cumulative_rank(rng, by):
    points, weights = 1.4 * rng.random((30, 2)), get_weights(2, 5)
    points[7] = points[3]
    ours = js("cumulativeRank(points, W, by).sums", points=points, W=weights.vectors, by=by)
    assert ours == rank(points, np.zeros(30), weights, by == "KNEE").s_sort.tolist()


def assert_same_cloud(ours, engines):
    """Along each axis and a slant, which tells how the variables go together."""
    for direction in ([1, 0], [0, 1], [1, 2.2]):
        sides = [np.round(np.dot(cloud, direction), 9) for cloud in (ours, engines)]
        assert ks_2samp(*sides).statistic < 0.03


@pytest.mark.parametrize("poor", [True, False])
def test_the_cloud_of_soil_optimisation(rng, poor):
    search, X, memories = family(LEADER, 20_000)
    brood = operators.optimise_soil(search, X, np.arange(len(X)), memories, 4, 0.9, 0.3, FULL_SPACE)
    ours = js(
        "rands.map((rand) => optimised(P, L, { poor, alpha: 0.9, beta: 0.3 }, rand))",
        rands=rng.random(20_000),
        P=PARENT,
        L=LEADER,
        poor=poor,
    )
    assert_same_cloud(ours, brood.X[20_000:][brood.first_case[20_000:] == poor])


def test_the_cloud_of_soil_fusion_before_and_after_repair(rng):
    search, X, memories = family(LEADER, 20_000)
    engines = operators.fuse_soil(search, X, memories, 0.0, 0.7, FULL_SPACE).X[20_000:]
    draws = {"rands": rng.random((20_000, 2)), "randns": rng.standard_normal(20_000)}
    ours = js("randns.map((n, i) => fused(P, L, 0.7, n, rands[i]))", P=PARENT, L=LEADER, **draws)
    assert_same_cloud(ours, engines)
    repaired = js("X.map((x, i) => redrawn(x, rands[i]))", X=ours, rands=rng.random((20_000, 2)))
    assert_same_cloud(repaired, repair(search, engines, "redraw"))


@pytest.mark.parametrize("name", RULERS)
def test_igd_and_hv_with_the_lessons_own_rulers(content, rng, name):
    ruler = get_ruler(get_problem("dtlz2", 2), name, 6)
    sets = [*(1.4 * rng.random((12, 6, 2))), np.full((6, 2), 2.5)]
    described = content("indicators").data["rulers"][name]
    ours = js("sets.map((F) => [igd(F, reference), hv(F, corner)])", sets=sets, **described)
    engine = [[ruler.value(name, F) for name in ("igd", "hv")] for F in sets]
    np.testing.assert_allclose(ours, engine, atol=1e-5)


def test_hv_with_a_moved_corner(rng):
    F, corner = rng.random((9, 2)), np.array([0.7, 1.6])
    assert js("hv(F, corner)", F=F, corner=corner) == pytest.approx(hypervolume(F / corner)[0])


def test_the_contour_of_a_cone_is_a_circle():
    shape = js(
        "contour(pane, sample(pane, ([x, y]) => Math.hypot(x - 0.5, y)), 1)",
        modules=["kit/contours.js"],
        pane={"axes": {"x": [-1, 2], "y": [-2, 2]}},
    )
    edge = np.array([point for line in shape["edge"] for point in line])
    np.testing.assert_allclose(np.hypot(edge[:, 0] - 0.5, edge[:, 1]), 1, atol=2e-3)
    polygons = [np.array(polygon).T for polygon in shape["below"]]
    area = sum(x @ np.roll(y, -1) - y @ np.roll(x, -1) for x, y in polygons) / 2
    assert area == pytest.approx(np.pi, rel=5e-3)


def test_the_weighted_sum_picks_an_end_of_the_front_for_every_weight():
    best = js(
        """range(0.03, 0.97, 0.01).map((w) =>
          ARC[least(ARC, (f) => SCALARISERS["Weighted sum"](f, [w, 1 - w]))])""",
        ["kit/formulas.js", "kit/pictures.js"],
    )
    assert np.min(best, axis=1).max() < 1e-9
