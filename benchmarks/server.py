"""`moiff app` on a free port of this computer, and a browser, for the time of a measurement."""

import math
import os
import shutil
import socket
import subprocess
import sys
import time
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple

import psutil

if TYPE_CHECKING:
    from playwright.sync_api import Browser

ROOT = Path(__file__).parent.parent
_START_SECONDS = 120
_IDLE_SHARE = 0.1  # of a core


class Server(NamedTuple):
    port: int
    pid: int

    def processes(self) -> list[psutil.Process]:
        """The server, then its workers."""
        server = psutil.Process(self.pid)
        return [server, *server.children()]

    def processor_seconds(self) -> list[float]:
        return [sum(process.cpu_times()[:2]) for process in self.processes()]

    def wait_until_idle(self) -> None:
        """Until the workers have warmed up. The sum falls when one that compiled is replaced."""
        before = -math.inf
        while abs((spent := sum(self.processor_seconds())) - before) > _IDLE_SHARE:
            before = spent
            time.sleep(1)


@contextmanager
def serve(
    moiff: Sequence[str] = (sys.executable, "-m", "moiff"),
    folder: Path = ROOT,
    environment: Mapping[str, str] = os.environ,
) -> Iterator[Server]:
    port = free_port()
    command = [*moiff, "app", "--no-browser", "--port", str(port)]
    process = subprocess.Popen(command, cwd=folder, env=environment, stdout=subprocess.DEVNULL)
    try:
        deadline = time.monotonic() + _START_SECONDS
        while not listens(port):
            if process.poll() is not None or time.monotonic() > deadline:
                raise RuntimeError("the server did not start")
            time.sleep(0.1)
        yield Server(port, process.pid)
    finally:
        process.kill()
        process.wait()


@contextmanager
def chromium() -> Iterator["Browser"]:
    from playwright.sync_api import sync_playwright

    path = os.environ.get("MOIFF_CHROMIUM") or shutil.which("chromium")
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=path)


def free_port() -> int:
    with socket.create_server(("127.0.0.1", 0)) as placeholder:
        return int(placeholder.getsockname()[1])


def listens(port: int) -> bool:
    with socket.socket() as probe:
        return probe.connect_ex(("127.0.0.1", port)) == 0
