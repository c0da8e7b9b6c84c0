"""From typing a problem to downloading a solution, and the inspector, in a browser."""

import re
import tomllib

import pytest
from playwright.sync_api import expect

from moiff.runs.replay import Replay
from moiff.runs.settings import RunSettings
from tests.browser.conftest import ROOT
from tests.browser.explore import csv_rows, download, open_tab, player, wait_for_the_end


def enter(page, label, text):
    field = page.get_by_label(label, exact=True).and_(page.locator("input"))
    field.fill(text)
    field.press("Enter")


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


def test_inspect_where_the_player_paused_then_upload_a_front(page):
    sent = []
    page.on("websocket", lambda socket: socket.on("framesent", lambda frame: sent.append(frame)))
    page.goto("/?problem=dtlz2&evals=4000&baselines=none")
    inspector = page.locator("[data-moiff-inspector]")
    wait_for_the_end(page)
    for key in ("Home", "Shift+ArrowRight"):
        player(page).press(key)
    page.get_by_role("button", name="Inspect", exact=True).click()
    expect(inspector).to_have_attribute("data-iteration", "10")
    expect(inspector).to_contain_text("Replay matches all 11 frames")
    expect(inspector).to_be_in_viewport(ratio=0.9)
    expect(page.locator(".js-plotly-plot")).to_contain_text("soil fusion")

    stage = Replay(RunSettings.of("dtlz2", max_evals=4000)).open(10).stages[0]
    best, details, sent_before = stage.ranking.order[0], inspector.locator(".details"), len(sent)
    expect(details).to_contain_text(f"{stage.ranking.s_sort[best]:,} (place 1 of 91)")
    inspector.get_by_role("tab", name="Soil optimisation").click()
    expect(details).to_contain_text(f"Parent P{best + 1}. Leader P{stage.brood.leader[best] + 1},")
    expect(details).to_contain_text(f"{abs(stage.brood.factor[best]):.4g}")
    page.keyboard.press("ArrowRight")
    expect(inspector).to_have_attribute("data-step", "3")
    inspector.get_by_role("button", name="dominated (").click()
    expect(details).to_contain_text("It dies: dominated")
    vector = f"w{stage.niche[best] + 1}"
    first_on_it = stage.niche.tolist().index(stage.niche[best])
    inspector.get_by_role("tab", name="Rank").click()
    inspector.get_by_title(vector, exact=True).click()
    expect(details).to_contain_text(f"Weight vector {vector}")
    ring = inspector.locator("circle.related").first
    position = {"x": float(ring.get_attribute("cx")), "y": float(ring.get_attribute("cy"))}
    inspector.locator(".plot").click(position=position)
    expect(details.locator("h3")).to_have_text(f"Parent P{first_on_it + 1}")
    assert len(sent) == sent_before

    inspector.get_by_role("button", name="Next iteration").click()
    expect(inspector).to_have_attribute("data-iteration", "11")
    page.get_by_role("button", name="Inspect", exact=True).click()
    expect(inspector).to_have_attribute("data-iteration", "10")

    open_tab(page, "Another tool's front")
    point = {"name": "one.csv", "mimeType": "text/csv", "buffer": b"0,55;0,55;0,55"}
    page.locator("input[type=file]").set_input_files(point)
    expect(page.get_by_role("row").filter(has_text="one.csv")).to_contain_text("0.1250")
    page.get_by_text("Use it as the reference front").click()
    expect(page.get_by_text("Ruler: reference")).to_be_visible()
