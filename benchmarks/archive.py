"""What the archive costs at M = 10: `python -m benchmarks.archive`. It needs Linux or macOS."""

import resource
import sys

import moiff

PROBLEM, POP_SIZE = moiff.get_problem("maf1", 10), 250


def seconds(algorithm: str, archive: bool, max_evals: int | None = None) -> float:
    """The processor time of one run, the final pick included."""
    return moiff.minimize(
        PROBLEM, algorithm, max_evals=max_evals, pop_size=POP_SIZE, weights="even", archive=archive
    ).seconds


def peak_megabytes() -> float:
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
    return peak / (2**20 if sys.platform == "darwin" else 2**10)


def main() -> None:
    print("| | Seconds | With the archive | Ratio |\n|---|---|---|---|")
    for algorithm in ("moiff+", "moiff", "nsga3", "moead", "rvea"):
        seconds(algorithm, True, 30_000)  # loads the kernels
        pairs = [(seconds(algorithm, False), seconds(algorithm, True)) for _ in range(2)]
        plain, archived = map(min, zip(*pairs, strict=True))
        print(f"| {algorithm} | {plain:.2f} | {archived:.2f} | {archived / plain:.2f} |")
    before = peak_megabytes()
    seconds("rvea", True, 10 * PROBLEM.default_evals())
    print(f"\nTen times the budget adds {peak_megabytes() - before:.0f} MB to the peak memory.")


if __name__ == "__main__":
    main()
