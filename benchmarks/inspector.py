"""How long the server takes to open an iteration at M = 10, and to start on a new formula.

Run `python -m benchmarks.inspector`. The figures are processor seconds, with kernels compiled.
"""

import json
import time
from collections.abc import Callable
from dataclasses import replace
from functools import partial

from moiff import get_problem
from moiff.problems.design import DEFINITIONS
from moiff.problems.formulas.build import build_problem
from moiff.problems.formulas.definition import Term
from moiff.runs.loop import Run
from moiff.runs.replay import Replay
from moiff.runs.settings import RunSettings
from moiff.ui.inspector.describe import describe


def seconds(work: Callable[[], object]) -> str:
    started = time.process_time()
    work()
    return f"{time.process_time() - started:.3f}"


def open_iteration(replay: Replay, number: int) -> None:
    json.dumps(describe(replay.open(number), replay.settings.problem))


def start_formula(formula: str) -> None:
    definition = replace(DEFINITIONS["water_resource"], terms=(Term("u", formula),))
    Run(RunSettings.of(build_problem(definition))).step()


def main() -> None:
    print(
        "| Problem | Iterations | Last one, unprepared | Slowest of 10, prepared | The next one |"
    )
    print("|---|---|---|---|---|")
    for name in ("dtlz2", "wfg4", "dtlz4"):
        settings = RunSettings.of(get_problem(name, 10))
        open_iteration(Replay(settings), 1)
        replay = Replay(settings)
        cold = seconds(partial(open_iteration, replay, replay.last))
        numbers = [replay.last * tenth // 11 for tenth in range(10, 0, -1)]
        warm = max((seconds(partial(open_iteration, replay, n)) for n in numbers), key=float)
        step = seconds(partial(open_iteration, replay, numbers[-1] + 1))
        print(f"| {name.upper()} | {replay.last} | {cold} | {warm} | {step} |")
    start_formula("1 / (x1 * x2)")
    print("A new formula, to its first iteration:", seconds(lambda: start_formula("tanh(x1) / x2")))


if __name__ == "__main__":
    main()
