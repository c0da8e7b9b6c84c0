"""Whole runs at M = 3 and the paper's budgets reach the paper's level."""

import numpy as np
import pytest
from pymoo.algorithms.moo.nsga2 import NSGA2
from pymoo.optimize import minimize as pymoo_minimize
from pymoo.problems import get_problem as pymoo_problem

import moiff


def median_igd(name, algorithm, ruler):
    problem = moiff.get_problem(name, 3)
    runs = (moiff.minimize(problem, algorithm, seed=seed) for seed in range(1, 12))
    return np.median([moiff.igd(run.F, problem, ruler) for run in runs])


@pytest.mark.parametrize(("name", "at_most"), [("dtlz2", 0.03), ("wfg4", 0.06)])
def test_moiff_comes_close_to_its_targets(name, at_most):
    assert median_igd(name, "moiff", "targets") <= at_most


@pytest.mark.parametrize("algorithm", ["nsga3", "moead", "rvea", "armoea", "decal", "tdea"])
def test_baselines_score_like_the_target_points(algorithm):
    assert median_igd("dtlz2", algorithm, "dense") == pytest.approx(0.0545, abs=0.001)


def test_nsga2_ends_where_pymoos_does():
    problem, seeds = moiff.get_problem("dtlz2", 2, n_var=5), (1, 2, 3)
    ours = (moiff.minimize(problem, "nsga2", pop_size=40, max_evals=2400, seed=s) for s in seeds)
    native = pymoo_problem("dtlz2", n_var=5, n_obj=2)
    theirs = (pymoo_minimize(native, NSGA2(40), ("n_gen", 60), seed=s) for s in seeds)
    found, expected = (
        np.median([moiff.igd(r.F, problem) for r in runs]) for runs in (ours, theirs)
    )
    assert found == pytest.approx(expected, rel=0.15)


def test_moead_de_ends_where_pygmos_does():
    pygmo, problem = pytest.importorskip("pygmo"), moiff.get_problem("dtlz2", 3)
    population = pygmo.population(pygmo.dtlz(2, 12, 3), 91, seed=1)
    theirs = pygmo.algorithm(pygmo.moead(gen=249, seed=1)).evolve(population).get_f()
    ours = moiff.minimize(problem, "moead-de").F
    assert moiff.igd(ours, problem) == pytest.approx(moiff.igd(theirs, problem), rel=0.1)
