"""Our algorithms beside pygmo's and pymoo's: one core, the same N and budget.

    pip install -e ".[peers]" && python -m benchmarks.speed

Each cell is microseconds of processor time an evaluation, the best of three runs (pymoo: one),
with the dense IGD that the first run reached. A shared machine's speed drifts, so the runners take
turns: each round runs all of them on one instance.
"""

import os

os.environ["OPENBLAS_NUM_THREADS"] = os.environ["OMP_NUM_THREADS"] = "1"  # before NumPy loads

import time
from collections.abc import Callable
from functools import partial
from statistics import geometric_mean

import pygmo
from pymoo.algorithms.moo.nsga3 import NSGA3
from pymoo.algorithms.moo.rvea import RVEA
from pymoo.optimize import minimize as pymoo_minimize
from pymoo.problems import get_problem as pymoo_problem

import moiff
from moiff.algorithms import ALGORITHMS
from moiff.arrays import Floats
from moiff.decomposition.weights import divisions_for, population_size, weight_vectors

INSTANCES = (("dtlz2", 3), ("dtlz2", 10), ("wfg4", 5))
# Ours, a peer, and how many times faster ours is meant to be.
AIMS = (
    ("moiff", "pygmo NSGA-III", 4),
    ("moiff", "pymoo NSGA-III", 25),
    ("nsga3", "pygmo NSGA-III", 6),
    ("moead", "pygmo MOEA/D", 4),
    ("rvea", "pymoo RVEA", 40),
    ("armoea", "pygmo NSGA-III", 1),
)

# Runs a problem with a seed; returns the final objectives and the evaluations spent.
Runner = Callable[[moiff.Problem, int], tuple[Floats, int]]


def run_ours(algorithm: str, problem: moiff.Problem, seed: int) -> tuple[Floats, int]:
    result = moiff.minimize(problem, algorithm, seed=seed)
    return result.F, result.n_evals


def run_pygmo(algorithm: str, problem: moiff.Problem, seed: int) -> tuple[Floats, int]:
    m, n = problem.n_obj, population_size(problem.n_obj)
    if problem.name == "dtlz2":
        native = pygmo.dtlz(2, problem.n_var, m)
    else:
        native = pygmo.wfg(4, problem.n_var, m, 2 * (m - 1))
    outer, inner = divisions_for(m, n)
    if algorithm == "nsga3":
        n += -n % 4  # it needs a multiple of 4
        options = {"eta_c": 20.0, "mut": 1 / problem.n_var, "divisions_inner": inner}
        solver = partial(pygmo.nsga3, divisions=outer, **options)
    else:  # its grid has one layer only
        solver = partial(pygmo.moead, weight_generation="low discrepancy" if inner else "grid")
    generations = problem.default_evals() // n - 1
    population = pygmo.population(native, n, seed=seed)
    population = pygmo.algorithm(solver(gen=generations, seed=seed)).evolve(population)
    return population.get_f(), population.problem.get_fevals()


def run_pymoo(algorithm: type, problem: moiff.Problem, seed: int) -> tuple[Floats, int]:
    m, n = problem.n_obj, population_size(problem.n_obj)
    options = {"k": 2 * (m - 1)} if problem.name.startswith("wfg") else {}
    native = pymoo_problem(problem.name, n_var=problem.n_var, n_obj=m, **options)
    generations = ("n_gen", problem.default_evals() // n)
    result = pymoo_minimize(native, algorithm(weight_vectors(m, n)), generations, seed=seed)
    return result.pop.get("F"), result.algorithm.evaluator.n_eval


def measure(runners: dict[str, Runner], problem: moiff.Problem) -> dict[str, tuple[float, float]]:
    """Each runner's microseconds an evaluation, and IGD."""
    times: dict[str, list[float]] = {name: [] for name in runners}
    scores: dict[str, float] = {}
    for seed in (1, 2, 3):
        for name, runner in runners.items():
            if seed > 1 and "pymoo" in name:
                continue
            started = time.process_time()
            F, n_evals = runner(problem, seed)
            times[name].append((time.process_time() - started) / n_evals * 1e6)
            scores.setdefault(name, moiff.igd(F, problem))
    return {name: (min(times[name]), scores[name]) for name in runners}


def main() -> None:
    problems = [moiff.get_problem(*instance) for instance in INSTANCES]
    runners: dict[str, Runner] = {name: partial(run_ours, name) for name in ALGORITHMS}
    runners["pygmo NSGA-III"] = partial(run_pygmo, "nsga3")
    runners["pygmo MOEA/D"] = partial(run_pygmo, "moead")
    runners["pymoo NSGA-III"] = partial(run_pymoo, NSGA3)
    runners["pymoo RVEA"] = partial(run_pymoo, RVEA)

    print("| |", *(f"{p.title}, M = {p.n_obj} |" for p in problems), "Geometric mean |")
    print("|---" * (len(problems) + 2) + "|")
    columns, means = [measure(runners, problem) for problem in problems], {}
    for name in runners:
        cells = [column[name] for column in columns]
        means[name] = geometric_mean(micros for micros, _ in cells)
        shown = (f"{micros:.3g} ({igd:.3g}) |" for micros, igd in cells)
        print(f"| {name} |", *shown, f"{means[name]:.3g} |", flush=True)

    print("\n| Ours | Peer | Times faster | Aim |\n|---|---|---|---|")
    for ours, peer, aim in AIMS:
        print(f"| {ours} | {peer} | {means[peer] / means[ours]:.1f} | {aim} |")


if __name__ == "__main__":
    main()
