"""A whole run in the caller's process: `minimize`, its progress bar, and what Ctrl+C leaves."""

import threading
import warnings
from collections.abc import Callable, Iterator
from contextlib import contextmanager

from numpy.typing import ArrayLike

from moiff.algorithms import Algorithm
from moiff.problems import Problem
from moiff.runs.loop import Run, pop_size_remark
from moiff.runs.result import Result
from moiff.runs.settings import RunSettings

_REFRESH_SECONDS = 0.1
_interrupted = threading.local()


def minimize(
    problem: Problem | str,
    algorithm: Algorithm | str = "moiff",
    *,
    max_evals: int | None = None,
    pop_size: int | None = None,
    seed: int = 1,
    record: bool = False,
    weights: str | ArrayLike = "lattice",
    archive: bool = False,
    initial: ArrayLike | None = None,
    progress: bool = False,
) -> Result:
    """Run an algorithm on a problem. The same arguments give the same result.

    The budget and N default to the paper's. `record` keeps frames for the player. `weights` is
    "lattice", "even", or an array with a vector a row, which sets N. `archive` picks the result
    from the whole run. `initial` holds up to N solutions to start from. `progress` draws a bar on
    standard error. After Ctrl+C or an error, `interrupted_result()` gives what was found.
    """
    settings = RunSettings.of(
        problem,
        algorithm,
        max_evals,
        pop_size,
        seed,
        weights=weights,
        archive=archive,
        initial=initial,
    )
    if pop_size not in (None, settings.pop_size):
        remark = f'{pop_size_remark(pop_size, settings)} weights="even" runs with all {pop_size}.'
        warnings.warn(remark, stacklevel=2)
    return run_to_end(settings, record, progress)


def run_to_end(settings: RunSettings, record: bool = False, progress: bool = False) -> Result:
    run = None
    try:
        with _progress_bar(settings, progress) as show:
            run = Run(settings, record)
            while not run.finished:
                show(run.n_evals)
                run.advance(_REFRESH_SECONDS)
            show(run.n_evals, total=run.n_evals)
        return run.result()
    except BaseException as error:
        _interrupted.run = run
        cause = _ctrl_c_in(error) or error
        if run is not None:
            cause.add_note("moiff.interrupted_result() gives what the run had found.")
        if cause is error:
            raise
        raise cause from None


def interrupted_result() -> Result:
    """What had been found by the last run of this thread that Ctrl+C or an error stopped."""
    run: Run | None = getattr(_interrupted, "run", None)
    if run is None:
        raise ValueError("no run has been stopped since it evaluated its first population")
    return run.result()


def _ctrl_c_in(error: BaseException | None) -> KeyboardInterrupt | None:
    """Numba wraps a Ctrl+C that arrives as a kernel returns in a SystemError, or in several."""
    while isinstance(error, SystemError):
        error = error.__cause__
    return error if isinstance(error, KeyboardInterrupt) else None


@contextmanager
def _progress_bar(settings: RunSettings, wanted: bool) -> Iterator[Callable[..., None]]:
    if not wanted:
        yield lambda *_, **__: None
        return
    from rich.console import Console
    from rich.progress import MofNCompleteColumn, Progress

    # In a notebook, too, a plain line that rewrites itself needs no widgets.
    console = Console(stderr=True, force_jupyter=False)
    columns = (*Progress.get_default_columns(), MofNCompleteColumn())
    with Progress(*columns, "evaluations", console=console, redirect_stdout=False) as bar:
        task = bar.add_task(settings.algorithm.title, total=settings.max_evals)
        yield lambda n_evals, total=None: bar.update(task, completed=n_evals, total=total)
