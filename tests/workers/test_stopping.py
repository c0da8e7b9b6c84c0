"""The app ends promptly and quietly in the middle of a run, and its workers with it."""

import asyncio
import os
import signal
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor

import psutil
import pytest

from benchmarks.server import ROOT, free_port, listens
from benchmarks.visitor import Page, visit
from tests.workers.works import until

LONG_RUN = "m=10&evals=20000000&baselines=none"


@pytest.mark.skipif(sys.platform == "win32", reason="signals to a group of processes")
@pytest.mark.parametrize(
    ("command", "how"),
    [
        ("moiff app --no-browser --port", signal.SIGINT),
        ("streamlit run app.py --server.headless true --server.port", signal.SIGTERM),
    ],
)
def test_a_signal_ends_the_app_and_its_workers(command, how):
    port = free_port()
    app = subprocess.Popen(
        [sys.executable, "-m", *command.split(), str(port)],
        cwd=ROOT,
        env=os.environ | {"MOIFF_WORKERS": "1"},
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        text=True,
        process_group=0,
    )

    async def watch_and_stop():
        page = Page(LONG_RUN)
        async with visit(port, page) as visitor:
            assert await visitor.wait(300, lambda: page.holdings.playing or page.errors)
            assert page.errors == []
            assert len(psutil.Process(app.pid).children()) == 1
            os.killpg(app.pid, how)
            # The worker holds the pipe too, so this waits for both.
            return (await asyncio.to_thread(app.communicate, timeout=50))[0]

    try:
        until(lambda: listens(port) or app.poll() is not None)
        with ThreadPoolExecutor(1) as thread:  # Playwright's event loop may have the main one
            output = thread.submit(asyncio.run, watch_and_stop()).result()
    finally:
        app.kill()
    assert app.returncode == 0
    assert output.partition("Stopping...")[2].strip() == ""
    assert "Traceback" not in output
