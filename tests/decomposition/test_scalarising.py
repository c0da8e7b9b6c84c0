"""The scalarising functions against their formulas."""

import numpy as np
import pytest

from moiff.decomposition.scalarising import SCALARISING, scalarise


def along_and_across(f, w):
    u = w / np.linalg.norm(w)
    return f @ u, np.linalg.norm(f - (f @ u) * u)


def by_the_book(name, f, w, theta, nadir):
    d1, d2 = along_and_across(nadir - f if name == "inverted_pbi" else f, w)
    return {
        "pbi": d1 + theta * d2,
        "weighted_sum": w @ f,
        "tchebycheff": max(f / w),
        "tchebycheff_classic": max(w * f),
        "inverted_pbi": theta * d2 - d1,
    }[name]


@pytest.mark.parametrize("name", SCALARISING)
@pytest.mark.parametrize("n_obj", [2, 7])
def test_each_function_follows_its_formula(name, n_obj):
    rng = np.random.default_rng(n_obj)
    F, W, nadir = rng.random((30, n_obj)), rng.dirichlet(np.ones(n_obj), 30), np.full(n_obj, 0.9)
    points = F - nadir if name == "inverted_pbi" else F
    expected = [by_the_book(name, f, w, 0.7, nadir) for f, w in zip(F, W, strict=True)]
    np.testing.assert_allclose(scalarise(name, points, W, 0.7), expected, atol=1e-7)
    assert scalarise(name, points, W[3], 0.7)[3] == pytest.approx(expected[3])


def test_a_zero_weight_divides_nothing_by_zero():
    assert scalarise("tchebycheff", [[2, 0]], [1, 0]).tolist() == [2]
