"""The manual's own algorithm and Python problem, raced and inspected."""

import os
import re

import pytest

from benchmarks.server import ROOT, serve
from tests.browser.explore import player, wait_for_the_end

expect = pytest.importorskip("playwright.sync_api").expect


@pytest.fixture(scope="module")
def server(browser, tmp_path_factory):
    manual = (ROOT / "docs" / "extending.md").read_text(encoding="utf-8")
    mine = tmp_path_factory.mktemp("loaded") / "mine.py"
    mine.write_text(re.search(r"```python\n(.*?)```", manual, re.DOTALL)[1], encoding="utf-8")
    with serve(environment=os.environ | {"MOIFF_LOAD": str(mine), "MOIFF_WORKERS": "1"}) as started:
        yield f"http://127.0.0.1:{started.port}"


def test_the_manuals_example_is_raced_and_inspected(page):
    page.goto("/?problem=bowls&algorithm=jitter&baselines=nsga2&pop=20&evals=400&sigma=0.1")
    wait_for_the_end(page)
    expect(player(page).locator("[data-lane]")).to_have_count(2)
    expect(player(page).locator('[data-lane="Jitter"]')).to_contain_text("sigma = 0.1")
    expect(page.locator('[data-effect="sigma"]')).to_have_attribute("data-settled", "true")
    player(page).press("End")
    page.get_by_role("button", name="Inspect", exact=True).click()
    inspector = page.locator("[data-moiff-inspector]")
    expect(inspector).to_have_attribute("data-algorithm", "jitter")
    expect(inspector.get_by_role("tab")).to_contain_text(["Children", "Survivors"])
