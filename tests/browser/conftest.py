"""One server and one Chromium for all browser tests.

`page.goto("/?problem=wfg4")` opens the app. A test fails if the page throws, shows a Python
exception or asks any other host for anything. MOIFF_CHROMIUM names a browser that is not on the
PATH, and MOIFF_TEST_SERVER a server that is already running.
"""

import os
import shutil
import subprocess
import sys
import time
from pathlib import Path

import pytest

from benchmarks.server import free_port, listens

ROOT = Path(__file__).parents[2]
# Generous, because the first run of an algorithm compiles its kernels.
TIMEOUT_MS = 120_000


def unavailable(reason):
    if os.environ.get("CI"):
        pytest.fail(reason)
    pytest.skip(reason)


def find_chromium(playwright):
    names = [os.environ.get("MOIFF_CHROMIUM"), "chromium", "chromium-browser", "google-chrome"]
    names.append(playwright.chromium.executable_path)
    return next((path for name in names if name and (path := shutil.which(name))), None)


def wait_until_listening(process, port, log):
    deadline = time.monotonic() + TIMEOUT_MS / 1000
    while process.poll() is None and time.monotonic() < deadline:
        if listens(port):
            return
        time.sleep(0.1)
    pytest.fail(f"The server did not start:\n{log.read_text()}")


@pytest.fixture(scope="session")
def browser():
    try:
        from playwright.sync_api import expect, sync_playwright
    except ImportError:
        unavailable("Playwright is not installed")
    expect.set_options(timeout=TIMEOUT_MS)
    with sync_playwright() as playwright:
        path = find_chromium(playwright)
        if path is None:
            unavailable("No Chromium: set MOIFF_CHROMIUM, or run `playwright install chromium`")
        chromium = playwright.chromium.launch(executable_path=path)
        yield chromium
        chromium.close()


@pytest.fixture(scope="session")
def server(browser, tmp_path_factory):
    """The address of the app, without a closing slash."""
    if address := os.environ.get("MOIFF_TEST_SERVER"):
        yield address.rstrip("/")
        return
    port = free_port()
    log = tmp_path_factory.mktemp("server") / "server.log"
    command = [sys.executable, "-m", "streamlit", "run", "app.py"]
    command += ["--server.port", str(port), "--server.headless", "true"]
    environment = {"MOIFF_STRIP_SECONDS": "1", **os.environ}  # or strips would keep both cores busy
    with log.open("w") as output:
        process = subprocess.Popen(
            command, cwd=ROOT, env=environment, stdout=output, stderr=subprocess.STDOUT
        )
    try:
        wait_until_listening(process, port, log)
        yield f"http://127.0.0.1:{port}"
    finally:
        process.kill()
        process.wait()


@pytest.fixture
def new_page(browser, server):
    """Opens a page as a new visitor. Takes a context's options, such as color_scheme="dark"."""
    pages, faults = [], []

    def note_outside_request(request):
        if request.url.startswith("http") and not request.url.startswith(server):
            faults.append(f"Request to {request.url}")

    def open_page(**options):
        options = {"viewport": {"width": 1366, "height": 768}, "base_url": server} | options
        page = browser.new_context(**options).new_page()
        page.set_default_timeout(TIMEOUT_MS)
        page.on("pageerror", lambda error: faults.append(error.stack or str(error)))
        page.on("request", note_outside_request)
        pages.append(page)
        return page

    yield open_page
    for page in pages:
        if not page.is_closed():
            faults.extend(page.get_by_test_id("stException").all_inner_texts())
        page.context.close()
    assert faults == []


@pytest.fixture
def page(new_page):
    return new_page()
