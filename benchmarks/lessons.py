"""What one move of a handle or slider costs the browser, in each lesson.

Start the app, then run `python -m benchmarks.lessons http://127.0.0.1:8501`. The figures are
processor milliseconds of the page's main thread; a frame at 60 Hz has 16.7.
"""

import shutil
import sys

from playwright.sync_api import CDPSession, Page, sync_playwright

from moiff.ui.learn.course import LESSONS

MOVES = 40
# Back and forth, with a frame drawn after each move.
WIGGLE = """async (control, moves) => {
  for (let i = 0; i < moves; i++) {
    if (control.matches("input")) {
      control.stepUp(i % 2 ? 1 : -1);
      control.dispatchEvent(new Event("input", { bubbles: true }));
    } else {
      control.dispatchEvent(new KeyboardEvent("keydown", { key: i % 2 ? "ArrowUp" : "ArrowDown" }));
    }
    await new Promise(requestAnimationFrame);
  }
}"""


def busy_seconds(session: CDPSession) -> float:
    metrics = session.send("Performance.getMetrics")["metrics"]
    return next(each["value"] for each in metrics if each["name"] == "TaskDuration")


def milliseconds_a_move(page: Page, session: CDPSession, name: str) -> float | None:
    """In the lesson's last figure. None if that has nothing to slide or drag."""
    page.locator(f'nav a[href="?lesson={name}"]').first.click()
    figure = page.locator(f'[data-lesson="{name}"] figure')
    figure.wait_for()
    for tab in page.locator(".lesson header button").all():
        tab.click()
    control = figure.locator(".handle, input[type=range]").last
    if not control.count():
        return None
    control.evaluate(WIGGLE, 10)
    started = busy_seconds(session)
    control.evaluate(WIGGLE, MOVES)
    return 1000 * (busy_seconds(session) - started) / MOVES


def main(address: str) -> None:
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=shutil.which("chromium"))
        page = browser.new_page(viewport={"width": 1366, "height": 768})
        page.set_default_timeout(120_000)
        page.goto(f"{address}/learn")
        session = page.context.new_cdp_session(page)
        session.send("Performance.enable", {"timeDomain": "threadTicks"})
        print("| Lesson | ms a move |\n|---|---|")
        for name in LESSONS:
            if cost := milliseconds_a_move(page, session, name):
                print(f"| {name} | {cost:.1f} |")


if __name__ == "__main__":
    main(sys.argv[1] if len(sys.argv) > 1 else "http://127.0.0.1:8501")
