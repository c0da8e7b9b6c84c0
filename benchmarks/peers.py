"""Other libraries' algorithms, with our N and budget."""

from collections.abc import Callable
from functools import partial
from typing import Any

import numpy as np
import puggles
import pygmo
from pymoo.algorithms.moo.nsga2 import NSGA2
from pymoo.algorithms.moo.nsga3 import NSGA3
from pymoo.algorithms.moo.rvea import RVEA
from pymoo.operators.crossover.sbx import SBX
from pymoo.operators.mutation.pm import PM
from pymoo.optimize import minimize as pymoo_minimize
from pymoo.problems import get_problem as pymoo_problem

import moiff
from moiff.arrays import Floats
from moiff.decomposition.weights import divisions_for, lattice_vectors, population_size

# Runs a problem with a seed; returns the final objectives and the evaluations spent.
Runner = Callable[[moiff.Problem, int], tuple[Floats, int]]


def run_ours(algorithm: str, problem: moiff.Problem, seed: int) -> tuple[Floats, int]:
    result = moiff.minimize(problem, algorithm, seed=seed)
    return result.F, result.n_evals


def run_pygmo(algorithm: str, problem: moiff.Problem, seed: int) -> tuple[Floats, int]:
    m, n = problem.n_obj, population_size(problem.n_obj)
    outer, inner = divisions_for(m, n)
    if algorithm == "moead":  # its grid has one layer only
        solver = partial(pygmo.moead, weight_generation="low discrepancy" if inner else "grid")
    elif algorithm == "nsga2":  # its chance of crossover must stay below 1
        solver = partial(pygmo.nsga2, cr=0.999, eta_c=20.0, m=1 / problem.n_var, eta_m=20.0)
    else:
        options = {"eta_c": 20.0, "mut": 1 / problem.n_var, "divisions_inner": inner}
        solver = partial(pygmo.nsga3, divisions=outer, **options)
    if algorithm != "moead":
        n += -n % 4  # they need a multiple of 4
    generations = problem.default_evals() // n - 1
    population = pygmo.population(_pygmo_problem(problem), n, seed=seed)
    population = pygmo.algorithm(solver(gen=generations, seed=seed)).evolve(population)
    return population.get_f(), population.problem.get_fevals()


def _pygmo_problem(problem: moiff.Problem) -> Any:
    suite, number, m = problem.name[:-1], int(problem.name[-1]), problem.n_obj
    if suite == "zdt":
        return pygmo.zdt(number, problem.n_var)
    if suite == "dtlz":
        return pygmo.dtlz(number, problem.n_var, m)
    return pygmo.wfg(number, problem.n_var, m, 2 * (m - 1))


def run_pymoo(algorithm: str, problem: moiff.Problem, seed: int) -> tuple[Floats, int]:
    m, n = problem.n_obj, population_size(problem.n_obj)
    options = {"n_var": problem.n_var} | ({} if problem.name.startswith("zdt") else {"n_obj": m})
    if problem.name.startswith("wfg"):
        options["k"] = 2 * (m - 1)
    if algorithm == "nsga2":
        solver = NSGA2(n, crossover=SBX(prob=1.0, eta=20), mutation=PM(prob=1.0, eta=20))
    else:
        solver = {"nsga3": NSGA3, "rvea": RVEA}[algorithm](lattice_vectors(m, n))
    generations = ("n_gen", problem.default_evals() // n)
    result = pymoo_minimize(pymoo_problem(problem.name, **options), solver, generations, seed=seed)
    return result.pop.get("F"), result.algorithm.evaluator.n_eval


def run_puggles(problem: moiff.Problem, seed: int) -> tuple[Floats, int]:
    """Its NSGA-II. It has no WFG, and its DTLZ2 is another function, so it calls our kernels."""
    native = puggles.Problem(
        problem.n_var,
        problem.n_obj,
        [puggles.Real(*bounds) for bounds in zip(problem.lower, problem.upper, strict=True)],
        batch_objective_function=lambda X: problem.function(np.array(X)).tolist(),
    )
    solver = puggles.NSGAII(native, population_size(problem.n_obj), seed=seed)
    solver.run(problem.default_evals())
    return np.array([each.objectives for each in solver.get_population()]), solver.nfe


PEERS: dict[str, Runner] = {
    "pygmo NSGA-III": partial(run_pygmo, "nsga3"),
    "pygmo MOEA/D": partial(run_pygmo, "moead"),
    "pygmo NSGA-II": partial(run_pygmo, "nsga2"),
    "puggles NSGA-II": run_puggles,
    "pymoo NSGA-III": partial(run_pymoo, "nsga3"),
    "pymoo RVEA": partial(run_pymoo, "rvea"),
    "pymoo NSGA-II": partial(run_pymoo, "nsga2"),
}
