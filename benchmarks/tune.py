"""How soon the strips and Tune answer, in Chromium: python -m benchmarks.tune

It starts its own server, and warms it on another problem before it times anything.
"""

import json
import subprocess
import sys
import time

from playwright.sync_api import Page

from benchmarks.server import ROOT, chromium, serve

# Looked for at every refresh of the screen, since a locator's own waiting backs off.
SHOWS_TEXT = "(text) => document.body.textContent.includes(text)"
ALL_STRIPS = "(fresh) => document.querySelectorAll(`[data-effect]${fresh}`).length === 8"
SHOWS_SWEEP = """(name) => document.querySelector('.st-key-sweep .scatterlayer .point')
  && document.querySelector('.st-key-sweep .xtitle').textContent === name"""


def choose(page: Page, key: str, option: str) -> float:
    """Pick from a list, and return the time of the click."""
    page.locator(f".st-key-{key}").get_by_role("combobox").click()
    page.get_by_role("option", name=option, exact=True).click()
    return time.perf_counter()


def time_strips(page: Page) -> None:
    started = choose(page, "setup-Problem", "DTLZ1")
    page.wait_for_function(ALL_STRIPS, arg='[data-settled="false"]')
    page.wait_for_function(ALL_STRIPS, arg='[data-stale="false"]')
    first = time.perf_counter() - started
    page.wait_for_function(ALL_STRIPS, arg='[data-settled="true"]')
    last = time.perf_counter() - started
    print(f"Strips on DTLZ1: a shape after {first:.1f} s, settled after {last:.1f} s")
    for strip in page.locator("[data-effect] svg").all():
        print(" ", strip.get_attribute("aria-label"))


def time_sweep(page: Page, name: str) -> None:
    started = choose(page, "sweep-parameter", name)
    page.wait_for_function(SHOWS_SWEEP, arg=name)
    first = time.perf_counter() - started
    page.wait_for_function(SHOWS_TEXT, arg="Finished: 60 runs")
    print(
        f"Sweep of {name} on DTLZ2, 9 values and 3 baselines × 5 seeds: first points after "
        f"{first:.2f} s, the end after {time.perf_counter() - started:.2f} s"
    )


def time_pages() -> None:
    with serve() as server, chromium() as browser:
        page = browser.new_page(viewport={"width": 1366, "height": 768})
        page.set_default_timeout(300_000)
        page.goto(f"http://127.0.0.1:{server.port}/?problem=dtlz2&m=3")
        page.wait_for_function(ALL_STRIPS, arg='[data-settled="true"]')
        time_strips(page)
        page.goto(f"http://127.0.0.1:{server.port}/tune?problem=dtlz2&m=3")
        page.get_by_text("Finished:").wait_for()
        page.locator('[data-parameter="Q"]').click()
        page.get_by_text("Finished: 60 runs").wait_for()
        for name in ("α", "β", "CR"):
            time_sweep(page, name)


def time_search() -> None:
    command = [sys.executable, "-m", "moiff", "tune", "dtlz3", "--json"]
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
