"""The inspector shows each algorithm's own record, by mouse, by keyboard and on a phone."""

import re

import numpy as np
import pytest

from moiff.algorithms.record import Prospect
from moiff.runs.replay import replaying
from moiff.runs.settings import RunSettings
from moiff.workers import Work
from tests.browser.explore import player, wait_for_the_end

expect = pytest.importorskip("playwright.sync_api").expect


def record_of(name, number):
    return Work(replaying, RunSettings.of("dtlz2", name, 2_000), number).here().record


def test_inspect_three_algorithms_where_the_player_paused(page):
    sent = []
    page.on("websocket", lambda socket: socket.on("framesent", lambda frame: sent.append(frame)))
    page.goto("/?problem=dtlz2&evals=2000&baselines=moead,nsga3")
    inspector = page.locator("[data-moiff-inspector]")
    sentence = inspector.locator(".sentence")
    wait_for_the_end(page)
    player(page).press("End")
    page.get_by_role("button", name="Inspect", exact=True).click()
    expect(inspector).to_have_attribute("data-algorithm", "moiff")
    expect(inspector).to_have_attribute("data-iteration", "10")
    expect(inspector).to_contain_text("Replay matches all 11 frames")
    expect(inspector).to_be_in_viewport(ratio=0.9)
    expect(page.locator(".js-plotly-plot")).to_contain_text("soil fusion")

    record, sent_before = record_of("moiff", 10), len(sent)
    rank_sum = record.stages[0].scores["rank sum"].values
    row = int(re.search(r"P(\d+)", sentence.inner_text())[1]) - 1
    expect(sentence).to_contain_text(f"add up to {rank_sum[row]:,}")
    inspector.get_by_role("tab", name="Soil optimisation").click()
    inspector.get_by_text("All the numbers and names").click()
    expect(inspector.locator(".details")).to_contain_text(re.compile(r"× \(.* − .*\) = "))
    page.keyboard.press("ArrowRight")
    expect(inspector).to_have_attribute("data-step", "3")
    inspector.get_by_role("button", name="dominated (").click()
    expect(sentence).to_contain_text("dominates")
    assert len(sent) == sent_before
    inspector.get_by_role("button", name="Previous iteration").click()
    expect(inspector).to_have_attribute("data-iteration", "9")

    page.get_by_role("tabpanel", name="Inspector").get_by_text("MOEA/D", exact=True).click()
    expect(inspector).to_have_attribute("data-algorithm", "moead")
    record = record_of("moead", 1)
    number, stage = next((i, s) for i, s in enumerate(record.stages) if (s.fate == 0).sum() == 1)
    inspector.get_by_role("slider", name="Subproblem").fill(str(number))
    entry = stage.fate.argmin()
    numbers = (f"{stage.scores[name].values[entry]:.3g}" for name in ("child's g", "g"))
    expect(sentence).to_contain_text(f"C{number + 1} replaces")
    expect(sentence).to_contain_text(f"w{stage.vector[entry] + 1}, because {' < '.join(numbers)}")
    inspector.get_by_role("img", name="Weight vectors").click()  # on another cell
    expect(sentence).not_to_contain_text("replaces")

    page.get_by_role("tabpanel", name="Inspector").get_by_text("NSGA-III", exact=True).click()
    expect(inspector).to_have_attribute("data-algorithm", "nsga3")
    inspector.get_by_role("tab", name="Niches").click()
    niches = record_of("nsga3", 1).stages[-1]
    inspector.get_by_role("slider", name="Pick").fill("0")
    so_far = np.isin(niches.rows, niches.rows_that(Prospect.LIVES)) & (niches.turn <= 0)
    expect(inspector).to_contain_text(f"{len(set(niches.vector[so_far]))} of 91 hold")
    expect(sentence).to_contain_text(f"w{niches.vector[niches.turn == 0][0] + 1} ")

    inspector.get_by_role("button", name="Next iteration").click()
    expect(page).to_have_url(re.compile(r"inspect=3(,|%2C)2"))
    link = page.url
    page.get_by_role("tab", name="Scores").click()
    expect(page).not_to_have_url(re.compile("inspect="))

    page.set_viewport_size({"width": 390, "height": 844})
    page.goto(link)
    expect(inspector).to_have_attribute("data-algorithm", "nsga3")
    expect(inspector).to_have_attribute("data-iteration", "2")
    expect(inspector).to_be_in_viewport()
    inspector.get_by_role("tab", name="Niches").click()
    expect(inspector.locator("canvas:visible")).to_have_count(3)
    assert inspector.evaluate("root => root.scrollWidth <= root.clientWidth")
    for picture in inspector.locator("canvas:visible").all():
        assert picture.bounding_box()["height"] >= 200
