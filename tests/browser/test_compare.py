"""The Compare page, from a plan to a table in a paper."""

import re
import struct
from pathlib import Path
from xml.etree import ElementTree

import pytest

expect = pytest.importorskip("playwright.sync_api").expect

SAMPLE = Path(__file__).parents[1] / "data" / "study-v1.db"


def enter(page, label, text, role="spinbutton"):
    field = page.get_by_role(role, name=label, exact=True)
    field.fill(text)
    field.press("Enter")


def saved(page, name):
    with page.expect_download() as download:
        page.get_by_role("button", name=name).click()
    return download.value.path().read_bytes()


def exported_for_a_column(page, key):
    """Check the SVG: vectors only, on white, and no type under 7 points. Return the caption."""
    expect(page.locator(f".st-key-{key} .plotly")).to_be_visible()
    page.locator(f"[data-export-of={key}]").click()
    page.get_by_label("One column").check()
    svg = ElementTree.fromstring(saved(page, "Save SVG"))
    assert svg.get("width") == "252pt" and svg.find(".//{*}image") is None
    assert "fill: rgb(255, 255, 255)" in svg.find("{*}rect").get("style")
    points = 252 / float(svg.get("viewBox").split()[2])
    styles = [text.get("style") for text in svg.iterfind(".//{*}text")]
    assert styles and all("fill: rgb(31, 36, 48)" in style for style in styles)
    assert min(float(re.search(r"size: ([\d.]+)px", each)[1]) for each in styles) * points >= 7
    return page.locator("[data-caption]").inner_text()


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
    latex = saved(page, "LaTeX").decode()
    assert re.findall(r"\\textbf\{(.*?)\}", latex) == best != []

    for view in ("Ranks", "Box plots", "Convergence", "Populations"):
        page.get_by_text(view, exact=True).click()
        key = {"Box plots": "boxes", "Populations": "population-5"}.get(view, view.lower())
        expect(page.locator(f".st-key-{key} .plotly")).to_be_visible()
    assert "MOIFF (CR=0.6): IGD" in exported_for_a_column(page, "population-5")
    page.close()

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


def test_import_fronts_into_the_example_and_export_a_figure_from_the_dark_theme(new_page, tmp_path):
    fronts = tmp_path / "runs.dat"
    fronts.write_text("\n".join(f"{r} 0 0\n0 {r} 0\n0 0 {r}\n" for r in (1.1, 1.2, 1.3, 1.4)))
    page = new_page(color_scheme="dark")
    page.goto("/compare")
    page.get_by_role("button", name="Import fronts").click()
    dialog = page.get_by_role("dialog")
    enter(dialog, "Name of the column", "<b>mine", role="textbox")
    dialog.get_by_role("combobox").click()
    page.get_by_role("option", name="DTLZ1, M = 3").click()
    dialog.locator("input[type=file]").set_input_files(fronts)
    expect(dialog.get_by_text("runs.dat")).to_be_visible()
    dialog.get_by_role("button", name="Add to the study").click()
    expect(page.locator("thead th").last).to_have_text("<b>mine (imported)")
    expect(page.locator("tbody td").nth(4)).to_contain_text("−")
    expect(page.get_by_text("with an unknown budget")).to_be_visible()

    page.get_by_text("Box plots", exact=True).click()
    caption = exported_for_a_column(page, "boxes")
    assert "DTLZ1 at M = 3. N = 91, 36,400 evaluations, seeds 1 to 10" in caption
    assert "Ruler: dense. <b>mine (imported)" in caption
    page.get_by_label("Slide", exact=True).check()
    assert struct.unpack(">2I", saved(page, "Save PNG")[16:24]) == (1920, 1080)
