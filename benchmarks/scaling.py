"""How the engine scales with workers, budget and N, and where MOIFF's time goes.

python -m benchmarks.scaling
"""

import cProfile
import math
import pstats
import time
import tracemalloc
from functools import partial

import moiff
from moiff.runs.settings import RunSettings
from moiff.workers import Pool, Work, as_completed
from moiff.workers.following import Follower
from moiff.workers.race import Race
from moiff.workers.recording import record

INSTANCES = (("dtlz2", 3), ("dtlz2", 10), ("wfg4", 5))
PAPER_ALGORITHMS = ("moiff", "nsga3", "moead", "rvea", "armoea")


def race_seconds(pool: Pool, problem: moiff.Problem, seed: int) -> float:
    """For five algorithms, their frames and their curves."""
    race = Race(tuple(RunSettings.of(problem, name, seed=seed) for name in PAPER_ALGORITHMS))
    follower, started = Follower(pool, race, "benchmark"), time.perf_counter()
    while not pool.wait(lambda: follower.snapshot().finished, timeout=1):
        if error := follower.snapshot().error:
            raise RuntimeError(error)
    return time.perf_counter() - started


def runs_a_second(pool: Pool, problem: moiff.Problem) -> float:
    """Of MOIFF, recorded, and sent back to this process."""
    seeds = range(2 * math.ceil(1_000_000 / problem.default_evals()))
    works = [(seed, Work(record, RunSettings.of(problem, seed=seed), None)) for seed in seeds]
    started = time.perf_counter()
    for _, status in as_completed(pool, works, forget=True):
        status.result()
    return len(seeds) / (time.perf_counter() - started)


def ten_times_the_budget(problem: moiff.Problem) -> str:
    run = partial(moiff.minimize, problem, record=True)
    short, long = (run(max_evals=n * problem.default_evals()).seconds for n in (1, 10))
    tracemalloc.start()
    kept = run(max_evals=10 * problem.default_evals())
    megabytes = tracemalloc.get_traced_memory()[0] / 1e6
    tracemalloc.stop()
    return f"{long / short:.1f} times the time, {megabytes:.0f} MB at {kept.n_evals:,} evaluations"


def ten_times_n(problem: moiff.Problem, small: int, large: int) -> str:
    run = partial(moiff.minimize, problem)
    seconds = [min(run(pop_size=n, max_evals=41 * n).seconds for _ in "ab") for n in (small, large)]
    bound = (large / small) ** 2 * math.log(large) / math.log(small)
    return f"{seconds[1] / seconds[0]:.0f} times the time; N² log N grows {bound:.0f} times"


def profile(problem: moiff.Problem) -> str:
    profiler = cProfile.Profile()
    profiler.runcall(moiff.minimize, problem)
    entries = pstats.Stats(profiler).get_stats_profile()
    ranked = sorted(entries.func_profiles.items(), key=lambda item: -item[1].tottime)
    return ", ".join(f"{name} {each.tottime / entries.total_tt:.0%}" for name, each in ranked[:6])


def main() -> None:
    problems = [moiff.get_problem(*instance) for instance in INSTANCES]
    small, large, _ = problems
    with Pool(1) as single, Pool(2) as pair:
        seconds = min(race_seconds(single, large, seed) for seed in (1, 2))
        print(f"A race of five at M = 10, on one worker: {seconds:.2f} s")
        for problem in problems:
            one, two = (max(runs_a_second(each, problem) for _ in "abc") for each in (single, pair))
            print(f"{problem}: two workers do {two / one:.2f} times the runs of one")
    for problem in problems:
        moiff.minimize(problem, max_evals=5000)
        print(f"{problem}: {profile(problem)}")
    print("Ten times the budget at M = 10:", ten_times_the_budget(large))
    print("N from 91 to 903 at M = 3:", ten_times_n(small, 91, 903))
    print("N from 275 to 2717 at M = 10:", ten_times_n(large, 275, 2717))


if __name__ == "__main__":
    main()
