"""The same work on a Dask cluster, which gives a dead worker's share to the others."""

from collections.abc import Generator, Iterable
from concurrent.futures import CancelledError
from itertools import islice
from pickle import dumps, loads
from typing import Any

from moiff.workers.series import Label
from moiff.workers.turns import describe_failure, load_files, loaded_files
from moiff.workers.work import Status, Value, Work

CONNECT_SECONDS = 10


def on_cluster(
    address: str, works: Iterable[tuple[Label, Work[Value]]]
) -> Generator[tuple[Label, Status[Value]], None, None]:
    """As `as_completed`, on the workers of the scheduler at this address."""
    with _connect(address) as client:
        from distributed import as_completed

        waiting, under_way = iter(works), as_completed(loop=client.loop)
        labels: dict[Any, Label] = {}
        while True:
            # Few at a time keeps the order, and asking each time lets new workers join in.
            room = 4 * max(1, sum(client.nthreads().values()))
            for label, work in islice(waiting, max(0, room - len(labels))):
                future = client.submit(_do, dumps(work), loaded_files(), pure=False)
                labels[future] = label
                under_way.add(future)
            if not labels:
                return
            for future in under_way.next_batch():
                yield labels.pop(future), _status_of(future)


def _do(work: bytes, files: str) -> bytes:
    """Pickled both ways, so that nothing is unpickled before the host's files are loaded."""
    try:
        load_files(files)
        return dumps(Status(done=True, value=loads(work).here(), progress=1.0))
    except Exception as error:
        return dumps(Status(error=describe_failure(error)))


def _connect(address: str) -> Any:
    try:
        from distributed import Client
    except ImportError:
        raise ValueError("a scheduler needs Dask: pip install 'moiff[cluster]'") from None
    try:
        return Client(address, timeout=CONNECT_SECONDS, set_as_default=False)
    except (OSError, ValueError) as error:
        raise ValueError(f"no Dask scheduler answers at {address}: {error}") from None


def _status_of(future: Any) -> Status[Any]:
    try:
        return loads(future.result())
    except CancelledError:
        raise ValueError("the scheduler has gone; the same command resumes the study") from None
    except Exception as error:  # such as work that kills every worker that tries it
        return Status(error=f"{type(error).__name__}: {error}")
