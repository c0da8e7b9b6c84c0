"""The Weights view and the views' options, in a browser."""

import re

from tests.browser.explore import drag, expect, player, point_at, wait_for_the_end


def test_cells_are_counted_pointed_at_and_focused(page):
    page.goto("/?problem=inverted_dtlz1&algorithm=nsga3&baselines=none&view=weights")
    wait_for_the_end(page)
    player(page).press("End")
    expect(player(page)).to_have_attribute("data-view", "weights")
    expect(player(page)).to_have_attribute("data-occupied", "28/91")
    expect(page.locator(".panel")).to_contain_text("28 of 91 vectors hold a solution")
    expect(page.get_by_label("What this chart shows").last).to_have_value("occupied")

    canvas, tooltip = page.locator(".panel canvas"), page.locator(".tooltip")
    point_at(canvas, 0.98, 0.53)
    expect(tooltip).to_contain_text("NSGA-III, iteration")
    page.mouse.move(0, 0)
    page.locator(".heading").press("Tab")
    page.keyboard.press("ArrowUp")
    expect(tooltip).to_contain_text(re.compile(r"Weight vector \d+: \d solutions.*6 neighbours"))
    page.keyboard.press("Enter")
    expect(page).to_have_url(re.compile(r"focus=0\.\d+.*view=weights"))
    unfocus = page.get_by_role("button", name="Clear the focus")
    unfocus.click()
    expect(unfocus).to_be_hidden()
    expect(page).not_to_have_url(re.compile("focus"))

    # The corner of f1 is on top.
    wait_for_the_end(page)
    drag(canvas, (0.157, 0.6), (0.157, 0.2))
    expect(page).to_have_url(re.compile(r"focus=0\.[7-9]"))


def test_the_options_of_the_views_are_in_the_link_and_fit_a_phone(page):
    page.goto("/?m=5&evals=1000&baselines=nsga2&view=scatter&view.axes=4,5&view.curves=igd_plus")
    wait_for_the_end(page)
    expect(page.get_by_label("on the y axis")).to_have_value("4")
    expect(page.locator(".panel").first).to_contain_text("IGD+")
    page.get_by_role("button", name="Objectives", exact=True).click()
    page.get_by_label("The solutions' colour").select_option("2")
    expect(page.locator(".viewbar .key")).to_contain_text("f2 from 0 to 1")
    drag(page.locator(".panel canvas").first, (0.07, 0.97), (0.97, 0.97))
    expect(page).to_have_url(re.compile(r"view=objectives.*colour=2.*order=2(,|%2C)3.*1$"))

    page.set_viewport_size({"width": 390, "height": 844})
    page.get_by_role("button", name="Weights", exact=True).evaluate("button => button.click()")
    expect(player(page)).to_have_attribute("data-view", "weights")
    assert page.locator(".panel canvas").first.bounding_box()["height"] >= 200
    # The slider's thumb may overhang a little.
    assert player(page).evaluate("root => root.scrollWidth - root.clientWidth") <= 7
