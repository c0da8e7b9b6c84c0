"""The paper's whole experiment. See docs/paper.md.

python benchmarks/paper.py paper.db                  run it; the same command resumes
python benchmarks/paper.py paper.db --only-missing   run only what the package does not ship
python benchmarks/paper.py --pack paper.db more.db   add the files' runs to the shipped ones
python benchmarks/paper.py --pack                    only print the shipped runs' summary
"""

import argparse
import sys
import time
from pathlib import Path

sys.path.insert(0, str(Path(__file__).parents[1]))

from moiff import checks
from moiff.cli.study import MAX_WORKERS, record_all
from moiff.studies.names import duration
from moiff.studies.paper import experiment, packing, summary
from moiff.studies.paper.shipped import SHIPPED_FILE, Shipped
from moiff.studies.plan import split_list
from moiff.studies.running import compute_runs
from moiff.studies.store import Study
from moiff.workers import most_workers


def say(text: str) -> None:
    print(text, file=sys.stderr)


def run(options: argparse.Namespace) -> int:
    """Return how many runs failed."""
    if len(options.files) != 1:
        raise ValueError("give one study file to run into, such as paper.db")
    names = split_list(options.algorithms)
    algorithms = [checks.one_of("algorithm", name, experiment.runnable()) for name in names]
    n_seeds = checks.whole_number("runs", options.runs, 1, experiment.N_SEEDS)
    workers = checks.whole_number("workers", options.workers, 1, MAX_WORKERS)
    earlier = Shipped.load(options.shipped) if options.only_missing else Shipped()
    skipped = packing.current(earlier).run_keys()

    study, started, n_failed = Study(options.files[0], create=True), time.monotonic(), 0
    for planned, keep in experiment.stages(study, algorithms, n_seeds, skipped):
        say(f"{len(planned):,} runs to do {'with' if keep.curve else 'without'} curves.")
        outcomes = compute_runs(planned, keep, workers, options.scheduler)
        n_failed += record_all(study, outcomes, len(planned))
    say(f"Wall time: {duration(time.monotonic() - started)}. Failed runs: {n_failed}.")
    print(summary.results_section(packing.pack(earlier, [study])), end="")
    return n_failed


def pack(options: argparse.Namespace) -> None:
    results = Shipped.load(options.shipped)
    if options.files or options.note is not None:
        dropped = packing.outdated(results)
        results = packing.pack(results, [Study(path) for path in options.files], options.note)
        results.save(options.shipped)
        for name in dropped:
            say(f"Dropped the earlier runs of {name}, whose defaults have changed.")
        size = options.shipped.stat().st_size / 1e6
        say(f"{options.shipped} has {len(results.runs):,} runs in {size:.2f} MB.")
    print(summary.results_section(results), end="")


def main() -> int:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    add = parser.add_argument
    add("files", nargs="*", type=Path, help="study files")
    add("-a", "--algorithms", default=",".join(experiment.runnable()), help="%(default)s")
    add("--runs", type=int, default=experiment.N_SEEDS, help="seeds, from 1; %(default)s")
    add("--workers", type=int, default=most_workers(), help="processes; one a core")
    add("--scheduler", help="a Dask scheduler's address, to use in place of local cores")
    add("--only-missing", action="store_true", help="skip the runs that are shipped")
    add("--pack", action="store_true", help="run nothing; ship the files' runs")
    add("--note", help="with --pack: a sentence on the hardware and the wall time")
    add("--shipped", type=Path, default=SHIPPED_FILE, help="an archive other than the package's")
    options = parser.parse_intermixed_args()
    try:
        if options.pack:
            pack(options)
            return 0
        return 1 if run(options) else 0
    except ValueError as error:
        say(f"Error: {error}")
        return 2
    except KeyboardInterrupt:
        say("Stopped. The same command resumes.")
        return 130


if __name__ == "__main__":
    sys.exit(main())
