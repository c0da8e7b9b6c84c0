"""How soon Tune answers, in Chromium, and what a search finds: python -m benchmarks.tune

It starts its own server, and warms it with one sweep before it times anything.
"""

import json
import shutil
import subprocess
import sys
import time

from playwright.sync_api import Page, sync_playwright

from benchmarks.explore import serve
from benchmarks.server import ROOT

DOTS = ".st-key-sweep .scatterlayer .point"
# Looked for at every refresh of the screen, since a locator's own waiting backs off.
SHOWS_TEXT = "(text) => document.body.textContent.includes(text)"
SHOWS_SWEEP = f"""(name) => document.querySelector('{DOTS}')
  && document.querySelector('.st-key-sweep .xtitle').textContent === name"""


def time_sweep(page: Page, name: str) -> None:
    page.locator(".st-key-sweep-parameter").get_by_role("combobox").click()
    page.get_by_role("option", name=name, exact=True).click()
    started = time.perf_counter()
    page.wait_for_function(SHOWS_SWEEP, arg=name)
    first = time.perf_counter() - started
    page.wait_for_function(SHOWS_TEXT, arg="Finished: 60 runs")
    print(
        f"Sweep of {name}, 9 values and 3 baselines × 5 seeds: first points after {first:.2f} s, "
        f"the end after {time.perf_counter() - started:.2f} s"
    )


def time_map(page: Page) -> None:
    page.get_by_text("Map two").click()
    page.get_by_role("button", name="Run the map").click()
    started = time.perf_counter()
    page.wait_for_function(SHOWS_TEXT, arg="Finished: 147 runs")
    print(f"Map, 7 × 7 × 3 seeds: the end after {time.perf_counter() - started:.2f} s")


def time_pages() -> None:
    with serve() as address, sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=shutil.which("chromium"))
        page = browser.new_page(viewport={"width": 1366, "height": 768})
        page.set_default_timeout(300_000)
        page.goto(f"{address}/tune?problem=dtlz2&m=3")
        page.get_by_text("Its effect here").wait_for()
        for name in ("α", "β", "CR"):
            time_sweep(page, name)
        time_map(page)


def time_search() -> None:
    command = [
        sys.executable,
        "-m",
        "moiff",
        "tune",
        "dtlz3",
        "-m",
        "3",
        "--trials",
        "30",
        "--json",
    ]
    started = time.perf_counter()
    found = json.loads(subprocess.run(command, cwd=ROOT, capture_output=True, check=True).stdout)
    print(
        f"Search on DTLZ3, 30 trials, {time.perf_counter() - started:.0f} s: {found['label']}\n"
        f"Median IGD on fresh seeds {found['tuned_median']:.4g} against the defaults' "
        f"{found['default_median']:.4g} ({found['change']:+.0%}), p = {found['p']:.2g}"
    )


if __name__ == "__main__":
    time_pages()
    time_search()
