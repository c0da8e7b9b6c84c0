"""What Explore's sidebar offers: strips, even weights, scaling, and problems by suite."""

import re

import pytest

expect = pytest.importorskip("playwright.sync_api").expect


def test_strips_settle_set_a_value_go_pale_and_turn_off(page):
    page.goto("/?problem=dtlz2&m=3&pop=15&evals=600&algorithm=rvea&baselines=none")
    strips, strip = page.locator("[data-effect]"), page.locator('[data-effect="fr"]')
    asks = page.get_by_role("button", name="Measure their effects")
    expect(asks.or_(page.get_by_text("Click one to take a value"))).to_be_visible()
    if asks.is_visible():  # The tests' server allows strips one second.
        asks.click()
    expect(strip).to_have_attribute("data-settled", "true")
    assert strips.count() > 1
    slider = page.get_by_role("slider", name="fr ·")
    assert strip.bounding_box()["y"] > slider.bounding_box()["y"]
    strip.click(position={"x": strip.bounding_box()["width"] - 2, "y": 10})
    expect(page).to_have_url(re.compile("fr="))

    page.get_by_label("Budget", exact=True).fill("1000000")
    page.keyboard.press("Enter")
    expect(asks).to_be_visible()
    expect(strip).to_have_attribute("data-stale", "true")
    page.get_by_text("Strips", exact=True).click()
    expect(strips).to_have_count(0)


def test_one_click_gives_even_weights_and_one_scales_the_objectives(page):
    page.goto("/?problem=wfg4&m=10&pop=40&evals=800&baselines=moead")
    page.get_by_role("button", name="Use 40 even weights").click()
    expect(page).to_have_url(re.compile("weights=even"))
    expect(page.get_by_text("MOEA/D does not scale the objectives")).to_be_visible()
    page.get_by_role("button", name="Scale the objectives").click()
    expect(page).to_have_url(re.compile("moead.scaling=range"))

    page.get_by_role("combobox", name="Problem").fill("ZDT")
    page.get_by_role("option", name="── ZDT ──").click()
    expect(page).to_have_url(re.compile("problem=zdt1&m=2"))
