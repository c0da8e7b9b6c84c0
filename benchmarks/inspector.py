"""How long a worker takes to open an iteration at M = 10, and how much the page is then sent.

Run `python -m benchmarks.inspector`. The times are processor seconds, with kernels compiled.
"""

import time

from moiff import get_problem
from moiff.algorithms import ALGORITHMS
from moiff.runs.settings import RunSettings
from moiff.ui.inspector.describe import describing
from moiff.workers import Work


def opened(settings: RunSettings, number: int) -> tuple[float, float]:
    """Seconds and megabytes."""
    started = time.process_time()
    described = Work(describing, settings, number).here()
    return time.process_time() - started, len(described.json) / 1e6


def main() -> None:
    print("| Algorithm | The last iteration, at first | Then the middle one | The next | MB |")
    print("|---|---|---|---|---|")
    problem = get_problem("dtlz2", 10)
    for name in ALGORITHMS:
        opened(RunSettings.of(problem, name, seed=0), 1)  # loads the kernels
        settings = RunSettings.of(problem, name)
        last = settings.last_iteration
        times, sizes = zip(
            *(opened(settings, n) for n in (last, last // 2, last // 2 + 1)), strict=True
        )
        print(f"| {name} |", *(f"{seconds:.2f} |" for seconds in times), f"{max(sizes):.1f} |")


if __name__ == "__main__":
    main()
