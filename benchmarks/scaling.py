"""How the engine scales with threads, budget and N, and where MOIFF's time goes.

python -m benchmarks.scaling
"""

import cProfile
import math
import pstats
import time
import tracemalloc
from concurrent.futures import ThreadPoolExecutor
from functools import partial

import moiff
from moiff.runs.jobs import JobCache
from moiff.runs.queue import WorkQueue
from moiff.runs.race import Race
from moiff.runs.settings import RunSettings

INSTANCES = (("dtlz2", 3), ("dtlz2", 10), ("wfg4", 5))
PAPER_ALGORITHMS = ("moiff", "nsga3", "moead", "rvea", "armoea")


def explore_job(problem: moiff.Problem, seed: int) -> float:
    """Seconds on one worker for five algorithms, their frames and both curves."""
    race = Race(tuple(RunSettings.of(problem, name, seed=seed) for name in PAPER_ALGORITHMS))
    cache, started = JobCache(WorkQueue(workers=1), max_bytes=2**30), time.perf_counter()
    while not race.snapshot(cache, "benchmark").finished:
        time.sleep(0.05)
    return time.perf_counter() - started


def runs_a_second(problem: moiff.Problem, threads: int) -> float:
    n_runs = 2 * math.ceil(400_000 / problem.default_evals())
    started = time.perf_counter()
    with ThreadPoolExecutor(threads) as pool:
        list(pool.map(lambda seed: moiff.minimize(problem, seed=seed), range(n_runs)))
    return n_runs / (time.perf_counter() - started)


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
    print(f"Explore's job at M = 10: {min(explore_job(large, seed) for seed in (1, 2)):.2f} s")
    for problem in problems:
        one, two = (max(runs_a_second(problem, threads) for _ in "abc") for threads in (1, 2))
        print(f"{problem}: two threads give {two / one:.2f} times the runs; {profile(problem)}")
    print("Ten times the budget at M = 10:", ten_times_the_budget(large))
    print("N from 91 to 903 at M = 3:", ten_times_n(small, 91, 903))
    print("N from 275 to 2717 at M = 10:", ten_times_n(large, 275, 2717))


if __name__ == "__main__":
    main()
