"""The Compare page, from a plan to a table in a paper."""

import re
from pathlib import Path

import pytest

expect = pytest.importorskip("playwright.sync_api").expect

SAMPLE = Path(__file__).parents[1] / "data" / "study-v1.db"


def enter(page, label, text, role="spinbutton"):
    field = page.get_by_role(role, name=label, exact=True)
    field.fill(text)
    field.press("Enter")


def test_run_a_study_read_its_table_and_download_the_latex(new_page):
    page = new_page()
    page.goto("/compare")
    expect(page.get_by_text("mean (sd) of 10 runs")).to_be_visible()
    expect(page.get_by_text("120 runs, about")).to_be_visible()
    enter(page, "Runs", "4")
    expect(page.get_by_text("48 runs, about")).to_be_visible()
    enter(page, "Budget", "1500")
    enter(page, "Other settings to compare", "moiff:CR=0.6", role="textbox")
    expect(page.get_by_text("60 runs, about")).to_be_visible()
    page.get_by_role("button", name="Run a new study").click()
    expect(page.get_by_role("button", name="Add to study 1")).to_be_visible()
    expect(page).to_have_url(re.compile("shelf="))

    # The tab closes while the study runs, and its link finds it again.
    link = page.url
    page.close()
    page = new_page()
    page.goto(link)
    expect(page.get_by_text("60 of 60 runs done. Bookmark")).to_be_visible()
    expect(page.get_by_text("mean (sd) of 4 runs")).to_be_visible()
    expect(page.locator("thead th").last).to_have_text("MOIFF (CR=0.6)")
    expect(page.locator("td button")).to_have_count(15)
    best = page.locator("td strong").all_inner_texts()
    with page.expect_download() as download:
        page.get_by_role("button", name="LaTeX").click()
    latex = download.value.path().read_text()
    assert re.findall(r"\\textbf\{(.*?)\}", latex) == best != []

    for view in ("Ranks", "Box plots", "Convergence", "Populations"):
        page.get_by_text(view, exact=True).click()
        key = {"Box plots": "boxes", "Populations": "population-5"}.get(view, view.lower())
        expect(page.locator(f".st-key-{key} .plotly")).to_be_visible()

    stranger = new_page()
    stranger.goto("/compare")
    expect(stranger.get_by_text("One run proves nothing")).to_be_visible()


def test_open_a_study_from_the_command_line_and_watch_its_worst_run(page):
    from moiff.studies.results import read_runs
    from moiff.studies.store import Study

    worst = read_runs(Study(SAMPLE)).query("algorithm != 'rvea'").nlargest(1, "igd").iloc[0]
    page.goto("/compare")
    page.locator("input[type=file]").set_input_files(SAMPLE)
    expect(page.get_by_text("mean (sd) of 2 runs")).to_be_visible()
    page.locator("td button").first.click()
    page.get_by_role("button", name="Watch the worst run").click()
    expect(page.locator("[data-moiff-player]")).to_be_visible()
    expect(page).to_have_url(re.compile(rf"pop=10&evals=200&seed={worst.seed}&.*CR=0\.6"))
