import re

import numpy as np
import pytest

import moiff
from moiff.runs.loop import Run
from moiff.runs.settings import Fork, RunSettings
from tests.browser.explore import (
    csv_rows,
    download,
    drag,
    open_tab,
    picture,
    player,
    point_at,
    wait_for_another_picture,
    wait_for_the_end,
)

expect = pytest.importorskip("playwright.sync_api").expect


def test_a_link_plays_and_can_be_scrubbed_brushed_and_tuned(page):
    page.goto("/?problem=wfg4&m=5&evals=21000&seed=7&CR=0.6&baselines=nsga3")
    expect(player(page)).not_to_have_attribute("data-frame", "0")
    wait_for_the_end(page)
    page.keyboard.press("Home")
    expect(player(page)).to_have_attribute("data-frame", "0")
    first = picture(page)
    page.keyboard.press("Space")
    expect(player(page)).not_to_have_attribute("data-frame", "0")
    wait_for_another_picture(page, first)

    drag(page.get_by_label("Evaluations", exact=True), (0.2, 0.5), (0.5, 0.5))
    expect(player(page)).to_have_attribute("data-frame", "24")
    page.keyboard.press("ArrowRight")
    expect(player(page)).to_have_attribute("data-frame", "25")

    panel = page.locator(".panel").first
    drag(panel.locator("canvas"), (0.97, 0.3), (0.97, 0.6))
    expect(panel).to_contain_text("of 210 chosen")
    assert 0 < int(panel.get_attribute("data-chosen")) < 210

    page.keyboard.press("End")
    expect(player(page)).to_have_attribute("data-frame", "50")
    before, run = picture(page), player(page).get_attribute("data-run")
    page.get_by_role("slider", name="CR").press("ArrowLeft")
    expect(player(page)).not_to_have_attribute("data-run", run)
    expect(page).to_have_url(re.compile(r"CR=0\.55"))
    expect(page.locator(".legend")).to_contain_text("previous MOIFF (CR = 0.6)")
    wait_for_the_end(page)
    player(page).press("End")
    expect(player(page)).to_have_attribute("data-frame", "50")
    assert picture(page) != before
    expect(panel).to_contain_text("of 210 chosen")

    problem = moiff.get_problem("wfg4", 5)
    result = moiff.minimize(problem, moiff.MOIFF(CR=0.55), max_evals=21_000, seed=7)
    row = page.get_by_role("row").filter(has_text="MOIFF (CR = 0.55)")
    expect(row).to_contain_text(f"{moiff.igd(result.F, problem):#.4g}")
    rows = csv_rows(download(page, "Final population (.csv)"))
    assert np.array_equal(np.array([list(row.values()) for row in rows], float)[:, :5], result.F)


def test_a_fork_plays_beside_its_parent_and_a_pin_stays(page):
    page.goto("/?evals=6000&baselines=none")
    wait_for_the_end(page)
    for key in ("Home", "Shift+ArrowRight"):
        player(page).press(key)
    page.get_by_role("button", name="What if…").click()
    expect(page.locator('[data-lane="What if"]')).to_contain_text("no change after 10")
    wait_for_the_end(page)
    expect(player(page)).to_have_attribute("data-frame", "10")
    page.locator(".st-key-fork-controls").get_by_role("slider", name="CR").press("ArrowLeft")
    expect(page).to_have_url(re.compile(r"none&fork=10&fork\.CR=0\.75$"))

    page.reload()
    run = Run(RunSettings.of("dtlz2", max_evals=6000, fork=Fork(10, moiff.MOIFF(CR=0.75))))
    run.advance()
    row = page.get_by_role("row").filter(has_text="What if (CR = 0.75 after 10)")
    expect(row).to_contain_text(f"{moiff.igd(run.result().F, run.settings.problem):#.4g}")

    page.get_by_role("button", name="Remove the fork").click()
    expect(page.locator(".panel")).to_have_count(1)
    page.get_by_role("button", name="Pin", exact=True).click()
    expect(page).to_have_url(re.compile(r"none&pin1=moiff$"))
    page.get_by_role("slider", name="CR").press("ArrowLeft")
    expect(page.locator(".panel .heading")).to_have_text(["MOIFFCR = 0.75", "Pin 1CR = 0.8"])
    open_tab(page, "Save and share")
    expect(page.get_by_test_id("stCode").first).to_contain_text("CR=0.75&pin1=moiff")
    page.get_by_role("button", name="Unpin MOIFF").click()
    expect(page.locator(".panel")).to_have_count(1)


def test_moiff_plus_can_lead_fork_and_be_inspected(page):
    page.goto("/?evals=6000&baselines=none")
    page.get_by_role("combobox", name="Algorithm").click()
    page.get_by_role("option", name="MOIFF+").click()
    expect(page.get_by_role("row").filter(has_text="MOIFF+")).to_be_visible()
    for key in ("Home", "Shift+ArrowRight"):
        player(page).press(key)
    expect(page.locator(".timeline")).to_contain_text("Search mode")
    page.get_by_role("button", name="What if…").click()
    expect(page).to_have_url(re.compile(r"algorithm=moiff%2B&baselines=none&fork=10$"))
    page.get_by_role("button", name="What if no change").click()
    wait_for_the_end(page)
    page.get_by_role("button", name="Inspect", exact=True).click()
    expect(page.locator("[data-moiff-inspector]")).to_contain_text("Replay matches all 11 frames")


def test_the_views_the_switches_and_hovering(page):
    page.goto("/?baselines=none")
    wait_for_the_end(page)
    expect(page.locator(".legend")).to_be_in_viewport(ratio=1)
    variables = moiff.minimize("dtlz2", record=True).trace.notes["variable"]
    page.keyboard.press("Home")
    page.get_by_role("button", name="Next switch").click()
    switch = f"iteration {variables.index(0)} · subspace, changing x1"
    expect(page.locator(".sentence")).to_contain_text("MOIFF is changing one variable at a time")
    expect(page.locator(".mode")).to_be_hidden()
    page.locator(".timeline canvas").click()
    expect(page.locator(".mode")).to_be_visible()
    expect(page.locator(".readout")).to_contain_text(switch)

    canvas = page.locator(".panel canvas")
    point_at(canvas, 0.5, 0.7)
    expect(page.locator(".tooltip")).to_contain_text("x12")
    for view in ("Variables", "Scatter"):
        before = picture(page)
        page.get_by_role("button", name=view).click()
        wait_for_another_picture(page, before)
    before = picture(page)
    drag(canvas, (0.1, 0.1), (0.2, 0.2))
    wait_for_another_picture(page, before)


def test_bad_input_is_named_and_the_rest_is_kept(page):
    page.goto("/?problem=<b>x</b>*y*:smile:&m=999&seed=3&baselines=none")
    notice = page.get_by_test_id("stAlert")
    expect(notice).to_contain_text("m=999")
    assert "problem=<b>x</b>*y*:smile:" in notice.inner_text().replace("\u2060", "")
    expect(page).to_have_url(re.compile(r"\?problem=dtlz2&m=3&seed=3&baselines=none$"))
    budget = page.get_by_role("spinbutton", name="Budget")
    budget.fill("5")
    budget.press("Enter")
    expect(notice).to_contain_text("from 91 to")
    expect(budget).to_have_value("22750")


def test_readings_and_baselines_reach_the_link_and_survive_a_reload(page):
    page.goto("/?baselines=rvea&evals=5000&rvea.alpha=1")
    page.get_by_text("Advanced parameters").click()
    page.get_by_text("Dominance filter", exact=True).click()
    expect(page).to_have_url(re.compile(r"dominance_filter=false&rvea\.alpha=1"))
    heading = page.locator(".panel .heading").first
    expect(heading).to_contain_text("Dominance filter")
    run = player(page).get_attribute("data-run")
    page.reload()
    expect(player(page)).to_have_attribute("data-run", run)
    page.get_by_role("button", name="Back to the paper's values").click()
    expect(page).to_have_url(re.compile(r"baselines=rvea$"))
    expect(heading).to_have_text("MOIFF")


def test_the_run_is_still_there_after_another_page_and_after_going_back(page):
    page.goto("/?problem=dtlz1&evals=5000&baselines=none&CR=0.5")
    wait_for_the_end(page)
    run, address = player(page).get_attribute("data-run"), page.url
    page.get_by_role("link", name="Learn").click()
    expect(player(page)).to_have_count(0)
    page.get_by_role("link", name="Explore", exact=True).click()
    expect(page).to_have_url(address)
    expect(player(page)).to_have_attribute("data-run", run)
    page.get_by_role("slider", name="CR").press("ArrowRight")
    expect(page).to_have_url(re.compile(r"CR=0\.55"))
    expect(player(page)).not_to_have_attribute("data-run", run)
    page.go_back()
    expect(player(page)).to_have_attribute("data-run", run)


def test_long_work_can_be_stopped_and_replaced(page):
    page.goto("/?m=10&evals=20000000&baselines=none")
    page.get_by_role("button", name="Stop", exact=True).click()
    expect(page.locator(".activity")).to_contain_text("Stopped at")
    player(page).press("Home")
    page.get_by_role("button", name="Inspect", exact=True).click()
    expect(page.locator("[data-moiff-inspector]")).to_have_attribute("data-iteration", "1")
    frames = int(player(page).get_attribute("data-frames"))
    page.get_by_role("button", name="Go on").click()
    page.wait_for_function("n => window.moiffPlayer.root.dataset.frames > n", arg=frames)
    budget = page.get_by_role("spinbutton", name="Budget")
    budget.fill("1375")
    budget.press("Enter")
    wait_for_the_end(page)
    expect(player(page)).to_have_attribute("data-frames", "3")
