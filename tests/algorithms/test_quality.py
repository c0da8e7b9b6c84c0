"""Whole runs at M = 3 and the paper's budgets reach the paper's level."""

import numpy as np
import pytest

import moiff


def median_igd(name, algorithm, ruler):
    problem = moiff.get_problem(name, 3)
    runs = (moiff.minimize(problem, algorithm, seed=seed) for seed in range(1, 12))
    return np.median([moiff.igd(run.F, problem, ruler) for run in runs])


@pytest.mark.parametrize(("name", "at_most"), [("dtlz2", 0.03), ("wfg4", 0.06)])
def test_moiff_comes_close_to_its_targets(name, at_most):
    assert median_igd(name, "moiff", "targets") <= at_most


@pytest.mark.parametrize("algorithm", ["nsga3", "moead", "rvea", "armoea", "decal"])
def test_baselines_score_like_the_target_points(algorithm):
    assert median_igd("dtlz2", algorithm, "dense") == pytest.approx(0.0545, abs=0.001)
