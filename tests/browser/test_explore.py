import base64
import csv
import re
import time
from pathlib import Path

import numpy as np
import pytest

import moiff
from moiff.runs.jobs import shared_cache
from moiff.runs.race import Race
from moiff.runs.settings import RunSettings
from moiff.ui.components import join_modules, join_styles
from moiff.ui.player.live import FOLDER, recordings_of
from moiff.ui.player.packet import write_packet
from moiff.ui.player.scene import Lane, describe_scene

expect = pytest.importorskip("playwright.sync_api").expect


def player(page):
    return page.locator("[data-moiff-player]")


def wait_for_the_end(page):
    expect(player(page)).to_have_attribute("data-computing", "false")


def picture(page):
    return page.locator(".panel canvas").first.evaluate("canvas => canvas.toDataURL()")


def wait_for_another_picture(page, before):
    canvas = page.locator(".panel canvas").first.element_handle()
    page.wait_for_function("([canvas, old]) => canvas.toDataURL() !== old", arg=[canvas, before])


def point_at(locator, across, down):
    box = locator.bounding_box()
    locator.page.mouse.move(box["x"] + across * box["width"], box["y"] + down * box["height"])


def drag(locator, start, end):
    point_at(locator, *start)
    locator.page.mouse.down()
    point_at(locator, *end)
    locator.page.mouse.up()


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
    with page.expect_download() as download:
        page.get_by_role("button", name="Download CSV").click()
    _, *rows = csv.reader(Path(download.value.path()).read_text().splitlines())
    assert np.array_equal(np.array(rows, dtype=float)[:, :5], result.F)


def test_the_views_the_switches_and_hovering(page):
    page.goto("/?baselines=none")
    wait_for_the_end(page)
    expect(page.locator(".legend")).to_be_in_viewport(ratio=1)
    variables = moiff.minimize("dtlz2", record=True).trace.notes["variable"]
    page.keyboard.press("Home")
    page.get_by_role("button", name="Next switch").click()
    switch = f"iteration {variables.index(0)} · subspace, changing x1"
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
    page.get_by_text("Readings and ablations").click()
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
    frames = int(player(page).get_attribute("data-frames"))
    page.get_by_role("button", name="Go on").click()
    page.wait_for_function("n => window.moiffPlayer.root.dataset.frames > n", arg=frames)
    budget = page.get_by_role("spinbutton", name="Budget")
    budget.fill("1375")
    budget.press("Enter")
    wait_for_the_end(page)
    expect(player(page)).to_have_attribute("data-frames", "3")


def test_the_player_works_in_a_file_and_keeps_names_as_text(page, tmp_path):
    problem = moiff.Problem.from_function(
        lambda X: np.column_stack([X[:, 0], 900 + 100 * X[:, 0] * X[:, 1]]),
        [0, 0],
        [1, 1],
        2,
        constraints=lambda X: X[:, 1] - 0.7,
        name="</script> & co",
        objective_names=["<b>cost</b>", "=1+1"],
        maximize=[False, True],
    )
    race = Race((RunSettings.of(problem, max_evals=2000),))
    while not (standing := race.standing(shared_cache(), "test")).finished:
        assert standing.error is None
        time.sleep(0.01)
    lanes = [Lane.of(run) for run in race.runs]
    scene = describe_scene(race, lanes, None, standing.yardstick.value)
    packet, _ = write_packet(problem, scene, recordings_of(lanes, standing))
    file = tmp_path / "player.html"
    file.write_text(
        f"""<!doctype html><meta charset="utf-8"><style>{join_styles(FOLDER)}</style>
        <body><script type="module">{join_modules(FOLDER / "player.js")}
        const player = new entry.Player();
        document.body.append(player.root);
        const text = atob("{base64.b64encode(packet).decode()}");
        player.receive(Uint8Array.from(text, (letter) => letter.charCodeAt(0)));
        </script>""",
        encoding="utf-8",
    )
    page.goto(file.as_uri())
    expect(player(page)).not_to_have_attribute("data-frame", "0")
    player(page).press("Home")
    expect(page.locator(".panel")).to_contain_text("infeasible")
    expect(page.locator(".title")).to_contain_text("</script> & co")
    point_at(page.locator(".panel canvas"), 0.5, 0.5)
    expect(page.locator(".tooltip")).to_contain_text("<b>cost</b>")
