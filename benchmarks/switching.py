"""Leaving a computing Explore on a busy machine: python -m benchmarks.switching

Beside some busy processes, Chromium opens a long race and clicks another page, again and again.
It fails if any page stays blank.
"""

import argparse
import random
import subprocess
import sys
from collections.abc import Iterator
from contextlib import contextmanager

from playwright.sync_api import Page
from playwright.sync_api import TimeoutError as WaitedTooLongError

from benchmarks.server import chromium, serve

PAGES = ("Tune", "Compare", "Learn")
WAIT_MS = 60_000
SETTLE_MS = 1500  # in which a late call for frames would clear the page


@contextmanager
def busy_processes(count: int) -> Iterator[None]:
    processes = [subprocess.Popen([sys.executable, "-c", "while True: pass"]) for _ in range(count)]
    try:
        yield
    finally:
        for process in processes:
            process.kill()
            process.wait()


def switch(page: Page, address: str, number: int) -> bool:
    """Return whether the other page opened and stayed."""
    name = PAGES[number % len(PAGES)]
    page.goto(f"{address}/?m=10&evals=5000000&seed={number}")
    page.locator('[data-moiff-player][data-computing="true"]').wait_for()
    page.wait_for_timeout(random.uniform(500, 1500))
    page.get_by_role("link", name=name, exact=True).click()
    current = page.locator(".st-key-moiff-current-page").get_by_text(name)
    try:
        current.wait_for()
        page.wait_for_timeout(SETTLE_MS)
        current.wait_for()
    except WaitedTooLongError:
        return False
    return True


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--switches", type=int, default=30)
    parser.add_argument("--busy", type=int, default=6, help="how many processes spin meanwhile")
    options = parser.parse_args()
    with serve() as server, chromium() as browser, busy_processes(options.busy):
        page = browser.new_page(viewport={"width": 1366, "height": 768})
        page.set_default_timeout(WAIT_MS)
        address = f"http://127.0.0.1:{server.port}"
        blank = sum(not switch(page, address, number) for number in range(options.switches))
    print(f"Blank pages: {blank} of {options.switches}")
    return blank


if __name__ == "__main__":
    sys.exit(1 if main() else 0)
