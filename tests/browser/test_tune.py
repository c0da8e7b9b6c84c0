"""The Tune page, from a sweep to the run behind one of its dots."""

import re
from urllib.parse import parse_qsl, urlsplit

import pytest

import moiff

expect = pytest.importorskip("playwright.sync_api").expect

LINK = "/tune?problem=dtlz2&m=3&pop=28&evals=1400&baselines=rvea"


def click_on(page, mark):
    """Plotly lays a pane over its marks, and picks the one that the mouse has been near."""
    mark.hover(force=True)
    expect(page.locator(".hovertext")).to_be_visible()
    label = page.locator(".hovertext").text_content()
    page.mouse.down()
    page.mouse.up()
    expect(page.locator("[data-moiff-player]")).to_be_visible()
    expect(page).not_to_have_url(re.compile("/tune"))
    expect(page).to_have_url(re.compile("seed="))
    return label, dict(parse_qsl(urlsplit(page.url).query))


def test_sweep_click_a_dot_and_land_on_its_run(page, server):
    page.goto(LINK)
    expect(page.get_by_text("Finished: 50 runs")).to_be_visible()
    dots = page.locator(".st-key-sweep .scatterlayer .point")
    expect(dots).to_have_count(45)
    label, query = click_on(page, dots.nth(9))
    value, seed, igd = re.fullmatch(r"CR = (.*), seed (\d): (.*)", label).groups()
    assert (float(query["CR"]), query["seed"], query["evals"]) == (float(value), seed, "1400")
    problem, algorithm = moiff.get_problem("dtlz2"), moiff.MOIFF(CR=float(value))
    result = moiff.minimize(problem, algorithm, max_evals=1400, pop_size=28, seed=int(seed))
    assert moiff.igd(result.F, problem) == pytest.approx(float(igd), rel=1e-3)
    expect(page.get_by_test_id("stTable")).to_contain_text(igd)

    page.get_by_role("link", name="Tune").click()
    expect(page.get_by_text("Finished: 50 runs")).to_be_visible()
    page.get_by_role("button", name="Take this setting away").click()
    expect(page.get_by_text(f"{server}/?problem=dtlz2")).to_contain_text(f"seed={seed}")


def test_map_and_click_a_cell(page):
    page.goto(LINK)
    expect(page.get_by_text("Finished: 50 runs")).to_be_visible()
    page.get_by_text("Map two").click()
    page.get_by_role("button", name="Run the map").click()
    expect(page.get_by_text("Finished: 147 runs")).to_be_visible()
    cells = page.locator(".st-key-map .scatterlayer .trace").last.locator(".point")
    expect(cells).to_have_count(49)
    label, query = click_on(page, cells.nth(6))
    # The page reran itself twice, and its sidebar must not have changed the setting meanwhile.
    assert set(query) == {"problem", "m", "pop", "evals", "seed", "baselines", "CR", "alpha"}
    assert label.startswith("CR = 0, α = 2:")
    assert (float(query["CR"]), float(query["alpha"])) == (0, 2)
