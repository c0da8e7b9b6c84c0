"""What MOIFF+'s lead rests on. All scores are by the dense ruler.

python -m benchmarks.plus ablation STUDY.db   each switch turned off (resumes)
python -m benchmarks.plus hard                the cases that some of the switches were made for
python -m benchmarks.plus moved               variables reversed, box and optimum moved
python -m benchmarks.plus designs FOLDER      IGD to RE34_front.dat and RE37_front.dat there
"""

import sys
from dataclasses import replace
from pathlib import Path

import numba
import numpy as np
import pandas as pd

import moiff
from moiff.algorithms.moiff_plus import MOIFFPlus
from moiff.arrays import Floats
from moiff.cli.commands import build
from moiff.problems.functions import CompiledFunction
from moiff.studies.results import read_runs
from moiff.studies.store import Study

RIVALS = ("moiff+", "nsga3", "moead", "rvea", "armoea")
SWITCHES = [name for name in MOIFFPlus().values() if name not in moiff.MOIFF().values()]
# Where each problem's distance variables are best, as a share of their range.
MOVED = {"dtlz1": 0.5, "dtlz2": 0.5, "dtlz3": 0.5, "wfg2": 0.35, "wfg4": 0.35, "wfg6": 0.35}
DESIGNS = {"crashworthiness": "RE34_front.dat", "rocket_injector": "RE37_front.dat"}


def ablation(path: str) -> None:
    defaults = MOIFFPlus().values()
    labels = ["moiff+", *(f"moiff+:{name}=off" for name in SWITCHES if defaults[name])]
    arguments = f"--problems paper,inverted_dtlz1,convex_dtlz2 -m 3,8 -a {','.join(labels)}"
    arguments += " --runs 2 --first-seed 301 --no-curves --no-populations"
    build()(["study", path, *arguments.split()], standalone_mode=False)

    runs = read_runs(Study(path))
    means = runs.groupby(["algorithm", "problem", "n_obj"])[["igd", "hv"]].mean()
    print("| Setting | IGD × | HV + | Worse IGD | Worse HV |\n|---|---|---|---|---|")
    for label in runs["algorithm"].unique()[1:]:
        whole, without = means.loc["moiff+"], means.loc[label]
        ratio, gain = without.igd / whole.igd, without.hv - whole.hv
        worse = f"{(ratio > 1).sum()} of {len(ratio)} | {(gain < 0).sum()} of {len(gain)}"
        print(f"| {label} | {np.exp(np.log(ratio).mean()):.3f} | {gain.mean():+.4f} | {worse} |")


def thin_band() -> moiff.Problem:
    """Two distances, with a + b = 1 to within 0.001."""
    return moiff.Problem.from_function(
        lambda X: ((X[:, None] - np.eye(2)) ** 2).sum(axis=2),
        [-2, -2],
        [2, 2],
        2,
        lambda X: abs(X.sum(axis=1) - 1) - 0.001,
        name="a thin feasible band",
    )


def hard_cases() -> None:
    band = thin_band()
    band_front = band.evaluate(np.linspace([0, 1], [1, 0], 1000))
    cases = (  # a switch, a problem, and how many seeds
        ("wide_steps", moiff.get_problem("dtlz1"), 30),
        ("wide_steps", moiff.get_problem("zdt4"), 30),
        ("line_steps", band, 30),
        ("line_steps", moiff.get_problem("maf13", 5), 5),
        ("bounded_trade_offs", moiff.get_problem("maf6", 15), 5),
        ("lasting_bound", moiff.get_problem("maf3", 15), 5),
        ("robust_scale", moiff.get_problem("maf13", 5), 5),
        ("robust_scale", moiff.get_problem("maf3", 5), 5),
    )
    print(
        "| Switch | Problem | Seeds | IGD with it: median, worst | Without |\n" + "|---" * 5 + "|"
    )
    for name, problem, n_seeds in cases:
        cells = [f"`{name}`", f"{problem.title}, M = {problem.n_obj}", str(n_seeds)]
        for is_on in (True, False):
            algorithm = moiff.get_algorithm("moiff+", **{name: is_on})
            runs = (moiff.minimize(problem, algorithm, seed=301 + i) for i in range(n_seeds))
            reference = band_front if problem is band else None
            scores = [moiff.igd(run.F, problem, reference=reference) for run in runs]
            cells.append(f"{np.median(scores):.3g}, {max(scores):.3g}")
        print("|", *(f"{cell} |" for cell in cells), flush=True)


def moved(original: moiff.Problem, optimum: float) -> moiff.Problem:
    """The same front, with the variables reversed, in [−7, 3], and each optimum somewhere else."""
    assert isinstance(original.function, CompiledFunction)
    inner, upper, n_var = original.function.kernel, original.upper, original.n_var
    new_optimum = np.random.default_rng(0).uniform(0.15, 0.85, n_var)

    @numba.njit
    def kernel(X: Floats, Y: Floats, data: Floats) -> None:
        inner_X = np.empty(X.shape)
        for i in range(len(X)):
            for j in range(n_var):
                offset = (X[i, n_var - 1 - j] + 7) / 10 - new_optimum[j]
                slope = (1 - optimum) / (1 - new_optimum[j])
                share = optimum + offset * (slope if offset > 0 else optimum / new_optimum[j])
                inner_X[i, j] = min(max(share, 0.0), 1.0) * upper[j]
        inner(inner_X, Y, data)

    function = CompiledFunction(kernel, original.n_obj, original.function.data)
    box = np.full(n_var, -7.0), np.full(n_var, 3.0)
    return replace(original, lower=box[0], upper=box[1], function=function, spec=None)


def rank_on_moved_problems() -> None:
    rows = []
    for name, optimum in MOVED.items():
        for n_obj in (3, 5):
            problem = moved(moiff.get_problem(name, n_obj), optimum)
            for algorithm, seed in ((a, seed) for a in RIVALS for seed in (1, 2, 3)):
                F = moiff.minimize(problem, algorithm, seed=seed).F
                rows.append((name, n_obj, algorithm, moiff.igd(F, problem), -moiff.hv(F, problem)))
    scores = pd.DataFrame(rows, columns=["problem", "n_obj", "algorithm", "IGD", "HV"])
    means = scores.groupby(["problem", "n_obj", "algorithm"]).mean()
    print(means.groupby(["problem", "n_obj"]).rank().groupby("algorithm").mean().round(2))


def distance_to_published_fronts(folder: str) -> None:
    for name, file in DESIGNS.items():
        problem, reference = moiff.get_problem(name), np.loadtxt(Path(folder) / file)
        for algorithm in ("moiff+", "nsga3"):
            runs = (moiff.minimize(problem, algorithm, seed=seed) for seed in range(1, 12))
            igd = np.median([moiff.igd(run.F, problem, reference=reference) for run in runs])
            print(f"{name}, {algorithm}: median IGD {igd:.4f}")


if __name__ == "__main__":
    match sys.argv[1:]:
        case ["ablation", path]:
            ablation(path)
        case ["hard"]:
            hard_cases()
        case ["moved"]:
            rank_on_moved_problems()
        case ["designs", folder]:
            distance_to_published_fronts(folder)
        case _:
            sys.exit(__doc__)
