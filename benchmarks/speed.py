"""Our algorithms beside pygmo's, puggles' and pymoo's: one core, the same N and budget.

    pip install -e ".[peers]" && python -m benchmarks.speed [NAME...]

Each cell is microseconds of processor time an evaluation, the best of three runs (pymoo: one),
with the dense IGD that the first run reached. A shared machine's speed drifts, so the runners take
turns: each round runs all of them on one instance. Names of ours choose only them and their peers.
"""

import os

os.environ["OPENBLAS_NUM_THREADS"] = os.environ["OMP_NUM_THREADS"] = "1"  # before NumPy loads

import sys
import time
from functools import partial
from statistics import geometric_mean

import moiff
from benchmarks.peers import PEERS, Runner, run_ours
from moiff.algorithms import ALGORITHMS

INSTANCES = (("dtlz2", 3), ("dtlz2", 10), ("wfg4", 5))
PAIRS = (
    ("moiff", "pygmo NSGA-III"),
    ("moiff", "pymoo NSGA-III"),
    ("nsga3", "pygmo NSGA-III"),
    ("moead", "pygmo MOEA/D"),
    ("moead-de", "pygmo MOEA/D"),
    ("rvea", "pymoo RVEA"),
    ("armoea", "pygmo NSGA-III"),
    ("nsga2", "pygmo NSGA-II"),
    ("nsga2", "puggles NSGA-II"),
)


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
    chosen = sys.argv[1:] or list(ALGORITHMS)
    pairs = [(ours, peer) for ours, peer in PAIRS if ours in chosen]
    runners: dict[str, Runner] = {name: partial(run_ours, name) for name in chosen}
    runners |= {peer: PEERS[peer] for _, peer in pairs}

    print("| |", *(f"{p.title}, M = {p.n_obj} |" for p in problems), "Geometric mean |")
    print("|---" * (len(problems) + 2) + "|")
    columns, means = [measure(runners, problem) for problem in problems], {}
    for name in runners:
        cells = [column[name] for column in columns]
        means[name] = geometric_mean(micros for micros, _ in cells)
        shown = (f"{micros:.3g} ({igd:.3g}) |" for micros, igd in cells)
        print(f"| {name} |", *shown, f"{means[name]:.3g} |", flush=True)

    print("\n| Ours | Peer | Times faster |\n|---|---|---|")
    for ours, peer in pairs:
        print(f"| {ours} | {peer} | {means[peer] / means[ours]:.1f} |")


if __name__ == "__main__":
    main()
