"""Where a study's runs are computed. Each executor yields (run, outcome) as runs end.

A run is a pure function of its settings, so all of them give the same results.
"""

import multiprocessing
import os
import signal
import threading
from collections import deque
from collections.abc import Generator, Sequence
from concurrent.futures import FIRST_COMPLETED, Future, ProcessPoolExecutor, wait
from concurrent.futures.process import BrokenProcessPool
from typing import Any

from moiff.studies.measure import Keep, Outcome, measure
from moiff.studies.store import Job

Outcomes = Generator[tuple[int, Outcome], None, None]
CONNECT_SECONDS = 10
_WORKER_DIED = "The process that computed this run died."


def on_cores(jobs: Sequence[Job], keep: Keep, workers: int) -> Outcomes:
    """Processes, since the Python between the kernels would make threads wait for each other."""
    if workers == 1 or len(jobs) <= 1:
        yield from ((job.run, measure(job.settings, keep)) for job in jobs)
        return
    waiting = deque(jobs)
    while waiting:
        lost = yield from _until_a_worker_dies(waiting, keep, min(workers, len(waiting)))
        # One process takes them in order, so if it dies too, the first one left is the cause.
        suspects = deque(lost)
        while suspects:
            lost = yield from _until_a_worker_dies(suspects, keep, workers=1)
            if lost:
                yield lost[0].run, Outcome(error=_WORKER_DIED)
                suspects.extend(lost[1:])


def _until_a_worker_dies(
    waiting: deque[Job], keep: Keep, workers: int
) -> Generator[tuple[int, Outcome], None, list[Job]]:
    """Take jobs from `waiting`. Return those that were under way if a process died."""
    pool = ProcessPoolExecutor(workers, multiprocessing.get_context("spawn"), _become_worker)
    under_way: dict[Future[Outcome], Job] = {}
    try:
        while waiting or under_way:
            while waiting and len(under_way) < 2 * workers:
                future = pool.submit(measure, waiting[0].settings, keep)
                under_way[future] = waiting.popleft()
            wait(under_way, return_when=FIRST_COMPLETED)
            for future in [future for future in under_way if future.done()]:
                outcome = future.result()
                yield under_way.pop(future).run, outcome
    except BrokenProcessPool:
        pass
    finally:
        pool.shutdown(wait=not under_way, cancel_futures=True)
    return list(under_way.values())


def _become_worker() -> None:
    """End quietly at Ctrl+C, and never outlive the parent, even a killed one."""
    signal.signal(signal.SIGINT, signal.SIG_DFL)
    threading.Thread(target=_exit_with_parent, daemon=True).start()


def _exit_with_parent() -> None:
    parent = multiprocessing.parent_process()
    assert parent is not None
    parent.join()
    os._exit(1)


def on_cluster(jobs: Sequence[Job], keep: Keep, address: str) -> Outcomes:
    """Dask gives a dead worker's runs to the others. Only this process needs the study's file."""
    with _connect(address) as client:
        from distributed import as_completed

        waiting, under_way = deque(jobs), as_completed(loop=client.loop)
        runs: dict[Any, int] = {}
        while waiting or runs:
            # Few at a time keeps the order, and asking each time lets new workers join in.
            room = 4 * max(1, sum(client.nthreads().values()))
            while waiting and len(runs) < room:
                job = waiting.popleft()
                future = client.submit(measure, job.settings, keep, pure=False)
                runs[future] = job.run
                under_way.add(future)
            for future in under_way.next_batch():
                yield runs.pop(future), _outcome_of(future)


def _connect(address: str) -> Any:
    try:
        from distributed import Client
    except ImportError:
        raise ValueError("a scheduler needs Dask: pip install 'moiff[cluster]'") from None
    try:
        return Client(address, timeout=CONNECT_SECONDS, set_as_default=False)
    except (OSError, ValueError) as error:
        raise ValueError(f"no Dask scheduler answers at {address}: {error}") from None


def _outcome_of(future: Any) -> Outcome:
    from concurrent.futures import CancelledError

    try:
        return future.result()
    except CancelledError:
        raise ValueError("the scheduler has gone; the same command resumes the study") from None
    except Exception as error:  # such as a run that kills every worker that tries it
        return Outcome(error=f"{type(error).__name__}: {error}")
