"""The Tune page, from a glance to the run behind a dot, and across reloads."""

import csv
import re
from urllib.parse import parse_qsl, urlsplit

import pytest

import moiff

expect = pytest.importorskip("playwright.sync_api").expect

LINK = "/tune?problem=dtlz2&m=3&pop=15&evals=600&baselines=rvea"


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


def test_from_a_glance_to_a_sweep_to_a_run_and_back(page, server):
    page.goto(LINK)
    expect(page.get_by_text("Finished:")).to_be_visible()
    expect(page.locator("[data-parameter]")).to_have_count(8)
    expect(page.locator("[data-moiff-glance] .legend")).to_contain_text("RVEA")
    page.locator('[data-parameter="CR"]').click()
    expect(page.get_by_text("Finished: 50 runs")).to_be_visible()
    dots = page.locator(".st-key-sweep .scatterlayer .point")
    expect(dots).to_have_count(45)
    label, query = click_on(page, dots.nth(0))
    value, seed, igd = re.fullmatch(r"CR = (.*), seed (\d): (.*)", label).groups()
    assert (float(query["CR"]), query["seed"], query["evals"]) == (float(value), seed, "600")
    problem, algorithm = moiff.get_problem("dtlz2"), moiff.MOIFF(CR=float(value))
    result = moiff.minimize(problem, algorithm, max_evals=600, pop_size=15, seed=int(seed))
    assert moiff.igd(result.F, problem) == pytest.approx(float(igd), rel=1e-3)

    page.get_by_role("link", name="Tune").click()
    expect(page.get_by_text("Finished: 50 runs")).to_be_visible()
    page.get_by_role("button", name="Take this setting away").click()
    expect(page.get_by_text(f"{server}/?problem=dtlz2")).to_contain_text(f"seed={seed}")


def test_map_a_choice_and_click_a_cell(page):
    page.goto("/tune?problem=dtlz2&m=3&pop=15&evals=600&algorithm=moead&baselines=rvea")
    page.get_by_text("Map two").click()
    page.get_by_role("combobox", name="Across").click()
    page.get_by_role("option", name="Scalarising").click()
    expect(page.get_by_role("combobox", name="Across")).to_have_value(re.compile("Scalarising"))
    page.get_by_role("button", name="Run the map").click()
    expect(page.get_by_text("The baselines have: RVEA")).to_be_visible()
    expect(page.get_by_text("Finished:")).to_be_visible()
    cells = page.locator(".st-key-map .scatterlayer .trace").last.locator(".point")
    label, query = click_on(page, cells.nth(2))
    assert f"= {query.get('scalarising', 'pbi').replace('_', ' ')}," in label


def test_a_search_loses_nothing_to_a_reload(page):
    page.goto(LINK.replace("evals=600", "evals=4500"))
    page.get_by_text("Search for me").click()
    page.get_by_label("Trials", exact=True).fill("20")
    page.keyboard.press("Enter")
    expect(page.get_by_text("123 runs")).to_be_visible()
    page.get_by_role("button", name="Search", exact=True).click()
    trials = page.get_by_text(re.compile(r"\d+ of 20 trials"))
    expect(trials).to_be_visible()
    page.get_by_role("button", name="Stop").click()
    expect(page.get_by_text("Stopped after")).to_be_visible()
    stopped_at = page.get_by_text("Stopped after").inner_text()
    page.reload()
    expect(page.get_by_text(stopped_at)).to_be_visible()
    page.get_by_role("button", name="Continue").click()
    expect(page.get_by_role("button", name="Continue")).to_have_count(0)
    page.reload()
    verdict = page.get_by_text("on 20 fresh seeds:")
    expect(verdict).to_contain_text("Baselines: RVEA")
    found = verdict.inner_text()
    page.reload()
    expect(verdict).to_have_text(found)
    expect(page.locator(".st-key-history .scatterlayer .point")).to_have_count(20)

    page.get_by_role("button", name="File").click()
    with page.expect_download() as download:
        page.get_by_role("button", name="Download as CSV").click()
    rows = list(csv.DictReader(download.value.path().read_text("utf-8-sig").splitlines()))
    expect(page.get_by_text(f"Finished: {len(rows)} runs")).to_be_visible()
    assert len({row["parameter_c1"] for row in rows}) > 8
