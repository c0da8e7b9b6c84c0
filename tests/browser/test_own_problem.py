"""From typing a problem to downloading a solution, in a browser."""

import re
import tomllib

import pytest
from playwright.sync_api import expect

from tests.browser.conftest import ROOT
from tests.browser.explore import csv_rows, download, open_tab, wait_for_the_end


def field(page, label):
    return page.get_by_label(label, exact=True).and_(page.locator("input"))


def enter(page, label, text):
    field(page, label).fill(text)
    field(page, label).press("Enter")


def test_type_a_problem_run_it_and_download_the_chosen_rows(page):
    page.goto("/own_problem")
    enter(page, "Formula of objective 1", "lidd * h")
    expect(page.locator(".st-key-own-objectives-0")).to_contain_text("did you mean lid?")
    expect(page.get_by_role("button", name="Run in Explore")).to_be_disabled()
    enter(page, "Formula of objective 1", "r^2 * h")
    expect(page.get_by_text("Ready. Of 500")).to_be_visible()
    enter(page, "Name of objective 1", "=<b>gain</b>")
    expect(page.get_by_text("Ranges: =<b>gain</b>")).to_be_visible()
    page.get_by_role("button", name="Add a constraint").click()
    enter(page, "Formula of constraint 2", "r + h <= 15")
    expect(page.get_by_text("Ready. Of 500")).to_be_visible()
    saved = tomllib.loads(download(page, "Save as TOML").read_text())
    assert saved["objectives"][0] == {
        "name": "=<b>gain</b>",
        "formula": "r^2 * h",
        "goal": "maximise",
    }

    page.get_by_role("button", name="Run in Explore").click()
    expect(page.get_by_role("combobox", name="Problem")).to_have_value("Tin can")
    open_tab(page, "Choose a solution")
    chooser = page.locator("[data-moiff-chooser]")
    expect(chooser).to_contain_text("=<b>gain</b>")
    chooser.scroll_into_view_if_needed()
    axis = chooser.locator('[data-axis="0"] line').bounding_box()
    page.mouse.move(axis["x"], axis["y"] + axis["height"] / 2)
    page.mouse.down()
    page.mouse.move(axis["x"], axis["y"] - 10)
    page.mouse.up()
    count = page.get_by_text("solutions chosen")
    expect(count).not_to_have_text(re.compile(r"^(\d+) of \1 "))
    rows = csv_rows(download(page, "Download chosen (.csv)"))
    assert len(rows) == int(count.inner_text().split()[0])
    for row in rows:
        gain, r, h = (float(row[name]) for name in ("'=<b>gain</b>", "radius", "height"))
        assert gain == pytest.approx(r**2 * h) and r + h <= 15
        assert gain > 150  # the upper half of an axis that ends near 7.5³


def test_a_file_replaces_the_draft_and_a_bad_one_does_not(page):
    page.goto("/own_problem")
    page.get_by_role("button", name="Open a file").click()
    newer = {"name": "new.toml", "mimeType": "text/plain", "buffer": b"version = 9"}
    page.locator("input[type=file]").set_input_files(newer)
    expect(page.get_by_text("format version 9")).to_be_visible()
    expect(page.get_by_label("Name of objective 2")).to_have_value("metal")
    page.locator("input[type=file]").set_input_files(ROOT / "tests/data/problem-v1.toml")
    expect(page.get_by_label("Name of objective 2")).to_have_value("métal")
    page.get_by_role("button", name="Back to Tin can").click()
    expect(page.get_by_label("Name of objective 2")).to_have_value("metal")


def test_a_draft_survives_a_reload_and_a_link_can_be_edited(new_page):
    page = new_page()
    page.goto("/own_problem")
    enter(page, "Name of variable 1", "r[1..3]")
    expect(page.locator(".st-key-own-terms-0")).to_contain_text("r needs an index")
    page.wait_for_function("sessionStorage.getItem('moiff-own-problem')?.includes('count = 3')")
    page.reload()
    expect(field(page, "Name of variable 1")).to_have_value("r[1..3]")
    enter(page, "Name of variable 1", "r")
    expect(page.get_by_text("Ready. Of 500")).to_be_visible()
    page.get_by_role("combobox", name="Type of variable 2").click()
    page.get_by_role("option", name="one of").click()
    expect(field(page, "Values of variable 2")).to_have_value("4, 20")
    enter(page, "Values of variable 2", "12,5; 6")
    expect(page.locator(".st-key-own-variables-1")).to_contain_text("'12,5' is no number")
    enter(page, "Values of variable 2", "12.5 6")
    page.get_by_role("button", name="Run in Explore", disabled=False).click()
    page.wait_for_url(re.compile(r"/\?formulas="))
    link = page.url
    page.close()

    guest = new_page()
    guest.goto(link)
    expect(guest.get_by_role("combobox", name="Problem")).to_have_value("Tin can")
    guest.get_by_role("link", name="Own problem").click()
    expect(field(guest, "Values of variable 2")).to_have_value("12.5, 6")


def test_upload_a_front_and_make_it_the_reference(page):
    page.goto("/?problem=dtlz2&evals=1000&baselines=none")
    wait_for_the_end(page)
    open_tab(page, "Another tool's front")
    point = {"name": "one.csv", "mimeType": "text/csv", "buffer": b"0,55;0,55;0,55"}
    page.locator("input[type=file]").set_input_files(point)
    expect(page.get_by_role("row").filter(has_text="one.csv")).to_contain_text("0.1250")
    page.get_by_text("Use it as the reference front").click()
    expect(page.get_by_text("Ruler: reference")).to_be_visible()
