"""Files, pictures, the presenter's view and the gallery, in a browser."""

import re
import shutil
from xml.etree import ElementTree

import numpy as np
from PIL import Image

import moiff
from moiff.ui.explore.gallery import GALLERY
from moiff.ui.theme import style_of
from tests.browser.conftest import ROOT
from tests.browser.explore import (
    csv_rows,
    download,
    drag,
    expect,
    open_tab,
    picture,
    player,
    point_at,
    wait_for_another_picture,
    wait_for_the_end,
)


def open_file(page, file):
    page.get_by_role("button", name="Open a run").click()
    page.locator(".st-key-run-file input[type=file]").set_input_files(file)


def export(page, label):
    page.get_by_text("Export", exact=True).first.click()
    return download(page, label)


def test_a_race_is_saved_and_opened_again_by_another_visitor(page, new_page, tmp_path):
    page.goto("/?problem=dtlz1&evals=3000&seed=5&baselines=rvea&fork=4&fork.k=2")
    expect(page.get_by_role("table")).to_contain_text("What if (k = 2 after 4)")
    scores = page.get_by_role("table").inner_text()
    frames = player(page).get_attribute("data-frames")
    open_tab(page, "Save and share")
    file = shutil.copy(download(page, "Run (.moiff)"), tmp_path / "race.moiff")
    last = csv_rows(download(page, "Curves (.csv)"))[-1]
    rvea = moiff.load(file, 2)
    assert (last["run"], float(last["igd"])) == ("RVEA", moiff.igd(rvea.F, rvea.settings.problem))
    page.close()

    page = new_page()
    page.goto("/?evals=500&baselines=none")
    open_file(page, {"name": "cut.moiff", "mimeType": "", "buffer": file.read_bytes()[:9000]})
    expect(page.get_by_test_id("stAlert")).to_contain_text("damaged or cut short")
    expect(page.locator(".title")).to_contain_text("DTLZ2")
    open_file(page, file)
    expect(page.locator(".title")).to_contain_text("DTLZ1")
    expect(player(page)).to_have_attribute("data-frames", frames)
    # The times are the same too, which they would not be after running again.
    expect(page.get_by_role("table")).to_have_text(scores, use_inner_text=True)
    open_file(page, ROOT / "tests/data/run-v1.moiff")
    expect(page.locator(".title")).to_contain_text("WFG4")
    page.get_by_role("button", name="Close the file").click()
    expect(page.locator(".title")).to_contain_text("DTLZ2")


def test_a_functions_run_plays_in_an_offline_file_and_its_names_stay_text(page, new_page, tmp_path):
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
    moiff.minimize(problem, max_evals=2000, record=True).save(tmp_path / "own.moiff")
    page.goto("/?evals=500&baselines=none")
    open_file(page, tmp_path / "own.moiff")
    expect(page.get_by_text("Ruler: union")).to_be_visible()
    open_tab(page, "Inspector")
    expect(page.get_by_text("function is not in the file")).to_be_visible()
    open_tab(page, "Save and share")
    file = shutil.copy(download(page, "Player (.html)"), tmp_path / "player.html")
    page.close()

    page, requests = new_page(offline=True), []
    page.on("request", lambda request: requests.append(request.url))
    page.goto(file.as_uri())
    expect(player(page)).not_to_have_attribute("data-frame", "0")
    player(page).press("Home")
    expect(page.locator(".panel")).to_contain_text("infeasible")
    expect(page.locator(".title")).to_contain_text("</script> & co")
    expect(page.get_by_role("button", name="Inspect")).to_have_count(0)
    before = picture(page)
    drag(page.get_by_label("Evaluations", exact=True), (0.2, 0.5), (0.6, 0.5))
    expect(player(page)).to_have_attribute("data-frame", "5")
    wait_for_another_picture(page, before)
    player(page).press("Home")
    point_at(page.locator(".panel canvas"), 0.5, 0.5)
    expect(page.locator(".tooltip")).to_contain_text("<b>cost</b>")
    assert requests == [file.as_uri()]
    drawing = ElementTree.parse(export(page, "This moment as SVG"))
    assert "<b>cost</b>" in [text.text for text in drawing.iterfind(".//{*}text")]


def test_pictures_show_what_the_player_shows(page):
    page.goto("/?evals=3000&baselines=none&frame=3")
    wait_for_the_end(page)
    color = style_of("moiff").color
    drawing = ElementTree.parse(export(page, "This moment as SVG"))
    lines = [path for path in drawing.iterfind(".//{*}path") if path.get("stroke") == color]
    assert sum(line.get("d").count("L") == 2 for line in lines) >= 91
    texts = [text.text or "" for text in drawing.iterfind(".//{*}text")]
    assert any(text.startswith("MOIFF iteration 3 ") for text in texts)

    still = Image.open(export(page, "This moment as PNG"))
    assert still.width == 2 * int(drawing.getroot().get("width"))
    assert (np.array(still)[..., :3] == list(bytes.fromhex(color[1:]))).all(axis=2).any()

    animation = Image.open(export(page, "The animation as GIF"))
    first = np.array(animation.convert("RGB"))
    animation.seek(59)
    top_half = slice(0, animation.height // 2)
    assert (first != np.array(animation.convert("RGB")))[top_half].mean() > 0.02
    expect(player(page)).to_have_attribute("data-frame", "3")


def test_the_presenters_view_is_in_the_link(page):
    page.goto("/?evals=3000&baselines=none&view=scatter&frame=7&present=true")
    wait_for_the_end(page)
    expect(player(page)).to_have_attribute("data-frame", "7")
    expect(player(page)).to_have_attribute("data-playing", "false")
    expect(page.get_by_role("button", name="Scatter")).to_have_attribute("aria-pressed", "true")
    expect(page.get_by_test_id("stSidebar")).to_be_hidden()
    expect(page.get_by_role("link", name="Learn")).to_be_hidden()
    expect(player(page)).to_have_css("font-size", re.compile(r"^18\."))
    expect(page.locator(".legend")).to_be_in_viewport(ratio=1)
    page.get_by_role("button", name="Leave").click()
    expect(page.get_by_test_id("stSidebar")).to_be_visible()
    player(page).press("ArrowRight")
    page.get_by_role("button", name="Present").click()
    expect(page).to_have_url(re.compile(r"view=scatter&frame=8&present=true$"))


def test_the_gallery_plays_a_run_with_its_sentence(page):
    page.goto("/?evals=500&baselines=none")
    page.get_by_role("button", name="Gallery").click()
    page.get_by_role("button", name="A front in pieces").click()
    expect(page.locator(".title")).to_contain_text("DTLZ7")
    sentence = GALLERY["A front in pieces"].sentence
    expect(page.locator(".st-key-gallery-sentence")).to_contain_text(sentence)
    expect(page.get_by_role("button", name="Scatter")).to_have_attribute("aria-pressed", "true")
