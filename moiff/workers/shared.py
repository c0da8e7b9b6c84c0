"""The app's one pool, and what its workers do before anybody asks."""

import gc
import threading
from collections.abc import Generator

from moiff import limits
from moiff.algorithms import ALGORITHMS
from moiff.indicators import get_ruler
from moiff.problems import PAPER_PROBLEMS, PROBLEMS, get_problem
from moiff.runs.loop import Run
from moiff.runs.settings import RunSettings
from moiff.runs.warm_up import warming_up
from moiff.workers.capacity import most_workers
from moiff.workers.pool import Pool
from moiff.workers.work import Work

# Noted before any file of the host's is loaded, whose code must not run unasked.
_ALGORITHMS, _PROBLEMS = tuple(ALGORITHMS), tuple(PROBLEMS)
_OPENING_RACE = ("moiff", "nsga3", "moead", "rvea")
_pool: Pool | None = None
_lock = threading.Lock()


def shared_pool() -> Pool:
    """The pool that all visitors share. The first call starts it."""
    global _pool
    with _lock:
        if _pool is None:
            size = min(limits.WORKERS, most_workers(limits.CACHE_MB))
            _pool = Pool(size, warm_up=Work(_warm_up))
        return _pool


def _warm_up() -> Generator[int | None, None, None]:
    """Load or compile the kernels, the opening page's first, and compute the usual fronts."""
    for algorithm in _OPENING_RACE:
        yield from warming_up(RunSettings.of("dtlz2", algorithm))
    for name in ("dtlz2", *PAPER_PROBLEMS):
        yield from _score_a_start(RunSettings.of(name))
    for algorithm in _ALGORITHMS:
        yield from warming_up(RunSettings.of("dtlz2", algorithm))
    for name in _PROBLEMS:
        yield from warming_up(RunSettings.of(name))
    yield from warming_up(RunSettings.of("dtlz2", archive=True))
    # HV has another kernel for many objectives.
    yield from _score_a_start(RunSettings.of(get_problem("wfg4", 8)))
    gc.freeze()  # What is loaded by now stays, and need not slow every collection.


def _score_a_start(settings: RunSettings) -> Generator[int | None, None, None]:
    yield from warming_up(settings)
    ruler = get_ruler(settings.problem)
    yield None
    ruler.score(Run(settings).result().F, quick=True)
    yield None
