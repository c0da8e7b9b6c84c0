"""Files, pictures, the presenter's view and the gallery, in a browser."""

import re
import shutil
import struct
from xml.etree import ElementTree

import numpy as np
from PIL import Image

import moiff
from moiff.ui.components import join_modules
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
    menu = page.get_by_role("button", name="Open a run")
    menu.click()
    page.locator(".st-key-run-file input[type=file]").set_input_files(file)
    # It may close after the file's message appears, and a click until then would not open it.
    expect(menu).to_have_attribute("aria-expanded", "false")


def export(page, label):
    """Save from the export dialog, which is opened if need be."""
    if not page.get_by_role("dialog", name="Export").count():
        player(page).get_by_role("button", name="Export").click()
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
    drawing = ElementTree.parse(export(page, "SVG"))
    assert "<b>cost</b>" in [text.text for text in drawing.iterfind(".//{*}text")]


def test_pictures_are_made_for_their_use_on_white(new_page):
    page = new_page(color_scheme="dark")
    page.goto("/?evals=3000&seed=4&baselines=none&frame=3")
    wait_for_the_end(page)
    color = style_of("moiff").color
    slide = Image.open(export(page, "PNG"))
    assert (slide.size, slide.getpixel((0, 0))[:3]) == ((1920, 1080), (255, 255, 255))
    assert (np.array(slide)[..., :3] == list(bytes.fromhex(color[1:]))).all(axis=2).any()

    page.get_by_label("One column").check()
    page.get_by_role("checkbox", name="Weights").check()
    drawing = ElementTree.parse(export(page, "SVG")).getroot()
    assert (drawing.get("width"), drawing.get("viewBox").split()[2]) == ("252pt", "252")
    paths, texts = (list(drawing.iterfind(f".//{{*}}{tag}")) for tag in ("path", "text"))
    assert sum(p.get("stroke") == color and p.get("d").count("L") == 2 for p in paths) >= 91
    assert min(float(text.get("font-size")) for text in texts) >= 7
    words = " ".join(text.text for text in texts)
    assert all(part in words for part in ("of 91 vectors hold", "seed 4", "dense ruler"))
    assert round(Image.open(export(page, "PNG")).info["dpi"][0]) == 600

    page.get_by_label("Slide").check()
    animation = Image.open(export(page, "GIF"))
    first = np.array(animation.convert("RGB"))
    animation.seek(59)
    assert (first != np.array(animation.convert("RGB"))).mean() > 0.02
    expect(player(page)).to_have_attribute("data-frame", "3")


def test_a_video_holds_its_frames_or_the_browser_says_that_it_cannot(page, tmp_path):
    script = f"""{join_modules(ROOT / "moiff/ui/draw/film.js")}
      const canvas = Object.assign(document.createElement("canvas"), {{ width: 64, height: 48 }});
      const canvasAt = (share) => (canvas.getContext("2d").fillRect(0, 0, 64 * share, 9), canvas);
      window.film = entry.asMp4({{ frames: 10, seconds: 1, canvasAt }}).then(
        async (video) => [...new Uint8Array(await video.arrayBuffer())], (error) => error.message);
      window.canEncode = entry.videoSettings(canvas).then(Boolean);"""
    (tmp_path / "film.html").write_text(f'<script type="module">{script}</script>', "utf-8")
    page.goto((tmp_path / "film.html").as_uri())
    film = page.evaluate("window.film")
    if not page.evaluate("window.canEncode"):
        assert "cannot encode" in film
        return
    video = bytes(film)
    # The index comes first, names H.264, and counts the frames: ten, and two seconds of the last.
    assert video[4:8] == b"ftyp"
    assert video.index(b"moov") < video.index(b"avcC") < video.index(b"mdat")
    assert struct.unpack_from(">I", video, video.index(b"stsz") + 12) == (30,)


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
    expect(page.locator(".timeline")).to_be_hidden()
    page.get_by_role("button", name="Search mode").click()
    expect(page.locator(".timeline")).to_be_visible()
    page.get_by_role("button", name="Leave").click()
    expect(page.get_by_test_id("stSidebar")).to_be_visible()
    player(page).press("ArrowRight")
    page.get_by_role("button", name="Present").click()
    expect(page).to_have_url(re.compile(r"view=scatter&frame=8&present=true$"))

    player(page).press("PageUp")
    expect(page).to_have_url(re.compile(r"problem=dtlz1.*present=true$"))
    last = list(GALLERY.values())[-1]
    expect(page.locator(".st-key-gallery-sentence")).to_contain_text(last.sentence)


def test_the_gallery_plays_a_run_with_its_sentence(page):
    page.goto("/?evals=500&baselines=none")
    page.get_by_role("button", name="Gallery").click()
    page.get_by_role("button", name="A front in pieces").click()
    expect(page.locator(".title")).to_contain_text("DTLZ7")
    sentence = GALLERY["A front in pieces"].sentence
    expect(page.locator(".st-key-gallery-sentence")).to_contain_text(sentence)
    expect(page.get_by_role("button", name="Scatter")).to_have_attribute("aria-pressed", "true")
