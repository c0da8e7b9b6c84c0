"""How quickly Explore moves, in Chromium at 1366 × 768: python -m benchmarks.explore [--warm]

It starts its own servers. Without --warm the first has an empty kernel cache, as after installing.
"""

import os
import statistics
import sys
import tempfile
import time
from collections.abc import Iterator
from contextlib import contextmanager

from playwright.sync_api import Browser, Page

from benchmarks import server

PLAYER = "[data-moiff-player]"

# Populations drawn a second. At 8× a new one is due at every refresh of the screen.
COUNT_FRAMES = """async (root) => {
  const refresh = () => new Promise(requestAnimationFrame);
  const press = (key) => root.dispatchEvent(new KeyboardEvent("keydown", { key }));
  for (const key of ["+", "+", "+", "Home", " "]) press(key);
  await refresh();
  const start = await refresh();
  let [drawn, shown, now] = [0, root.dataset.frame, start];
  while (root.dataset.playing === "true") {
    now = await refresh();
    drawn += root.dataset.frame !== shown;
    shown = root.dataset.frame;
  }
  return (1000 * drawn) / (now - start);
}"""
# Seconds from the release of a slider until a population of another run is drawn.
TIME_NEXT_RUN = """(root) => {
  const old = root.dataset.run;
  let released;
  document.addEventListener("pointerup", () => (released = performance.now()), true);
  window.nextRun = new Promise((resolve) => {
    new MutationObserver(() => {
      const drawn = root.dataset.run !== old && root.dataset.frames !== "0";
      if (drawn) resolve((performance.now() - released) / 1000);
    }).observe(root, { attributes: true });
  });
}"""


@contextmanager
def serve(**environment: str) -> Iterator[str]:
    """Run the app, and give its address. It ends only once it has compiled every kernel."""
    with server.serve(environment=os.environ | environment) as running:
        yield f"http://127.0.0.1:{running.port}"
        running.wait_until_idle()


@contextmanager
def visit(browser: Browser, address: str) -> Iterator[tuple[Page, float]]:
    """A new visitor's page once its runs have ended, and the seconds until it first moved."""
    with browser.new_context(viewport={"width": 1366, "height": 768}) as context:
        page = context.new_page()
        page.set_default_timeout(600_000)
        started = time.perf_counter()
        page.goto(address, wait_until="commit")
        page.wait_for_function("window.moiffPlayer?.root.dataset.frame > 0")
        seconds = time.perf_counter() - started
        page.get_by_role("table").wait_for()
        page.wait_for_timeout(2000)
        yield page, seconds


def slider_latencies(page: Page) -> list[float]:
    """Drag CR to seven values that have not been run yet."""
    slider = page.locator(".st-key-setup-moiff-CR")
    box = slider.bounding_box()
    assert box is not None
    latencies = []
    for share in (0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.95):
        page.locator(PLAYER).evaluate(TIME_NEXT_RUN)
        slider.get_by_test_id("stSliderThumbValue").locator("..").hover()
        page.mouse.down()
        page.mouse.move(box["x"] + share * box["width"], box["y"] + box["height"] / 2, steps=3)
        page.mouse.up()
        latencies.append(page.evaluate("window.nextRun"))
        page.wait_for_timeout(2500)
    return latencies


def frames_a_second(page: Page) -> float:
    return statistics.median(page.locator(PLAYER).evaluate(COUNT_FRAMES) for _ in range(5))


def report(what: str, figure: str) -> None:
    print(f"{what:<62}{figure}", flush=True)


def measure_warm(browser: Browser, address: str) -> None:
    with visit(browser, address) as (_, seconds):
        report("First movement, kernels cached, a server's first visitor", f"{seconds:.1f} s")
    with visit(browser, f"{address}/?seed=2") as (page, seconds):
        report("First movement, a later visitor with another seed", f"{seconds:.1f} s")
        latencies = slider_latencies(page)
    figure = f"{statistics.median(latencies):.2f} s (worst {max(latencies):.2f} s)"
    report("Slider released to first frame, M = 3, median of 7", figure)
    with visit(browser, f"{address}/?m=10") as (page, _):
        for panels in ("four panels", "one panel"):
            for view in ("Objectives", "Weights", "Scatter", "Variables"):
                page.locator(PLAYER).get_by_role("button", name=view, exact=True).click()
                page.wait_for_timeout(2000)
                report(f"Frames a second, M = 10, {panels}, {view}", f"{frames_a_second(page):.0f}")
            page.locator(".panel .heading").first.click()


def main() -> None:
    with server.chromium() as browser, tempfile.TemporaryDirectory() as folder:
        cache = {} if "--warm" in sys.argv else {"NUMBA_CACHE_DIR": folder}
        if cache:
            with serve(**cache) as address, visit(browser, address) as (_, seconds):
                report("First movement, nothing compiled", f"{seconds:.1f} s")
        with serve(**cache) as address:
            measure_warm(browser, address)


if __name__ == "__main__":
    main()
