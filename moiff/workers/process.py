"""A worker process, as the pool sees it."""

import os
import pickle
import subprocess
import sys
import time
from contextlib import suppress
from pathlib import Path
from typing import IO, Any

from moiff.workers.boot import GREETING, receive, send
from moiff.workers.turns import COMPILED, COMPILING, Order

_BOOT = Path(__file__).with_name("boot.py")
# Each worker has one core, so a library's own threads would only get in the way.
_ONE_THREAD = dict.fromkeys(("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS"), "1")
_LEAST_GRACE_SECONDS = 2.0


class WorkerLostError(Exception):
    """The process has ended, or could not begin."""


class WorkerProcess:
    """One thread talks to it. Any may kill it."""

    def __init__(self) -> None:
        self.is_ready = False
        self.compiling = False
        self.seconds_compiled = 0.0
        self._process: subprocess.Popen[bytes] | None = None
        self._heard_at = time.monotonic()
        self._grace = _LEAST_GRACE_SECONDS

    @property
    def pid(self) -> int | None:
        return self._process.pid if self._process else None

    @property
    def is_alive(self) -> bool:
        return self._process is not None and self._process.poll() is None

    def start(self) -> None:
        """Return when it is ready for orders."""
        began = time.monotonic()
        try:
            self._process = process = subprocess.Popen(
                [sys.executable, "-P", str(_BOOT)],
                stdin=subprocess.PIPE,
                stdout=subprocess.PIPE,
                env=_ONE_THREAD | dict(os.environ),
                **_out_of_reach_of_ctrl_c(),
            )
            assert process.stdin and process.stdout
            _widen(process.stdout)
            send(process.stdin, pickle.dumps(sys.path))
            if GREETING not in process.stdout:  # passes over what a site's own start-up prints
                raise EOFError("see the messages where the app or command was started")
        except (EOFError, OSError) as error:
            raise WorkerLostError(f"a worker process could not start: {error}") from None
        self.is_ready = True
        self._grace = max(_LEAST_GRACE_SECONDS, 2 * (time.monotonic() - began))

    def take_turn(self, order: Order) -> bytes:
        """The pickled report of one turn."""
        process = self._process
        assert process and process.stdin and process.stdout
        self._heard_at = time.monotonic()
        try:
            send(process.stdin, pickle.dumps(order, pickle.HIGHEST_PROTOCOL))
            while (message := receive(process.stdout)) in (COMPILING, COMPILED):
                if message == COMPILED:
                    self.seconds_compiled += time.monotonic() - self._heard_at
                self._heard_at, self.compiling = time.monotonic(), message == COMPILING
        except (EOFError, OSError, MemoryError):
            raise WorkerLostError(
                "the process that computed this died each time. It may have run out of memory"
            ) from None
        return message

    def is_stuck(self, since: float = 0) -> bool:
        """Whether a new worker would be ready sooner than this one, going by its silence."""
        return not self.compiling and time.monotonic() - max(since, self._heard_at) > self._grace

    def kill(self) -> None:
        if self._process:
            self._process.kill()

    def close(self) -> None:
        self.kill()
        self.is_ready = self.compiling = False
        self.seconds_compiled = 0.0
        if process := self._process:
            with suppress(OSError), process:  # which closes the pipes, and waits
                pass
            process.wait()


def _widen(pipe: IO[bytes]) -> None:
    """A worker stands still while its report is read, and each read waits for Python's lock."""
    if sys.platform == "linux":
        import fcntl

        with suppress(OSError):
            fcntl.fcntl(pipe, fcntl.F_SETPIPE_SZ, 2**20)


def _out_of_reach_of_ctrl_c() -> dict[str, Any]:
    """The terminal sends it to a whole group of processes. Only the parent should answer."""
    if sys.platform == "win32":
        return {"creationflags": subprocess.CREATE_NEW_PROCESS_GROUP}
    return {"process_group": 0}
