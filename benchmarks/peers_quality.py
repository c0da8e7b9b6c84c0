"""Whether NSGA-II and MOEA/D-DE end where other libraries' versions do.

    pip install -e ".[peers]" && python -m benchmarks.peers_quality

Each cell is our median dense IGD over 11 seeds, and then the peer's. pymoo takes a few minutes.
"""

from functools import partial
from statistics import median

import moiff
from benchmarks.peers import PEERS, Runner, run_ours

INSTANCES = (("zdt1", 2), ("zdt2", 2), ("zdt3", 2), ("dtlz2", 3), ("wfg4", 3))
PAIRS = (("moead-de", "pygmo MOEA/D"), ("nsga2", "pymoo NSGA-II"))
SEEDS = range(1, 12)


def median_igd(runner: Runner, problem: moiff.Problem) -> float:
    return median(moiff.igd(runner(problem, seed)[0], problem) for seed in SEEDS)


def main() -> None:
    problems = [moiff.get_problem(*instance) for instance in INSTANCES]
    print("| Ours, peer |", *(f"{p.title}, M = {p.n_obj} |" for p in problems))
    print("|---" * (len(problems) + 1) + "|")
    for ours, peer in PAIRS:
        runners = partial(run_ours, ours), PEERS[peer]
        cells = (", ".join(f"{median_igd(each, p):.3g}" for each in runners) for p in problems)
        print(f"| {ours}, {peer} |", *(f"{cell} |" for cell in cells), flush=True)


if __name__ == "__main__":
    main()
