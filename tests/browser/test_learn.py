"""The Learn page in a browser: every figure is handled, by pointer and by keyboard."""

import re

import pytest

from moiff.ui.learn.course import LESSONS

expect = pytest.importorskip("playwright.sync_api").expect


def go_to(page, name):
    page.locator(f'nav a[href="?lesson={name}"]').first.click()
    shown = page.locator(f'[data-lesson="{name}"]:not([data-status^="Running"])')
    assert shown.get_attribute("data-status") == ""


def drag(page, target, dx, dy):
    box = target.first.bounding_box()
    x, y = box["x"] + box["width"] / 2, box["y"] + box["height"] / 2
    page.mouse.move(x, y)
    page.mouse.down()
    page.mouse.move(x + dx, y + dy, steps=3)
    page.mouse.up()


def control(page, name):
    return page.get_by_role("slider", name=name, exact=True).first


def dragging(name, dx, dy):
    return lambda page: drag(page, control(page, name), dx, dy)


def pressing(name, *keys):
    return lambda page: [control(page, name).press(key) for key in keys]


def clicking(name):
    return lambda page: page.locator(".controls").get_by_text(name, exact=True).click()


def touching(which):
    return lambda page: drag(page, page.locator(".touchable").nth(which), 90, 60)


# Each action must change the caption, to one that matches the pattern.
HANDLING = {
    "dominance": [
        (dragging("Your solution", -230, 230), "dominated by 0, dominates 100"),
        (pressing("Your solution", *["Shift+ArrowRight"] * 3), r"dominates \d\d "),
        (pressing("Objectives, M", "End"), r"M\s=\s15"),
    ],
    "parallel": [
        (touching(0), "Solution"),
        (touching(1), "Solution"),
        (pressing("Solution", "Home"), r"Solution 1 has f₁\s=\s0.00, f₂\s=\s0.00, f₃\s=\s1.00"),
    ],
    "weights": [
        (pressing("Shares, H", "ArrowLeft"), r"N\s=\s78"),
        (pressing("Inner layer, H₂", "ArrowRight"), r"78 \+ 3\s=\s81"),
    ],
    "scalarising": [
        (dragging("Weight vector", 90, 90), r"w\s=\s\(0.8"),
        (pressing("Solution", "Shift+ArrowUp"), "by PBI"),
        (clicking("KNEE"), "by KNEE"),
    ],
    "association": [
        (dragging("Your solution", 0, 200), "joins w₇"),
        (pressing("Neighbourhood, T", "End"), "has 10 others"),
        (clicking("Normalise"), "occupy 3 of the 7"),
    ],
    "farmland": [
        (pressing("Step", "ArrowRight"), "Iteration 1, soil optimisation"),
        (clicking("Play"), r"Iteration (1, soil fusion|[2-9]|\d\d)"),
    ],
    "rank": [
        (dragging("Solution G", -310, 140), "G is best"),
        (clicking("VOL"), "By VOL"),
    ],
    "children": [
        (pressing("α", "Home"), "poor parent steps up to 0.00"),
        (dragging("Leader", -60, -40), "any other"),
        (pressing("CR", "Home"), " 0% leave"),
    ],
    "selection": [(clicking("Broken front"), "MOIFF keeps 12")],
    "modes": [
        (dragging("c1", 0, 140), "spends 0%"),
        (pressing("c1", "ArrowUp"), "spends [1-9]"),
    ],
    "indicators": [
        (dragging("Solution 4", -130, 40), "dense ruler"),
        (dragging("Corner", -150, 150), "HV is 0"),
        (clicking("targets"), "over 6 reference points"),
    ],
    "plus": [
        (pressing("Changes on", "ArrowRight"), "Additive fusion"),
        (clicking("WFG4"), "Median IGD 0.[2-9]"),
    ],
    "generation": [
        (pressing("Parents' age in generations", "End"), "age 40"),
        (clicking("Survivors"), "NSGA-III 1"),
    ],
}


def handle_figure(page, name):
    caption = page.locator("figcaption")
    at_first = caption.text_content()
    for action, pattern in HANDLING[name]:
        before = caption.text_content()
        action(page)
        expect(caption).not_to_have_text(before)
        expect(caption).to_contain_text(re.compile(pattern))
    assert not re.search("NaN|undefined|Infinity", page.locator("figure").inner_html())
    clicking("Reset")(page)
    expect(caption).to_have_text(at_first)


def answer_question(page):
    """Exactly one option is right, and the answer fits on the screen beside the figure."""
    verdicts = []
    for option in page.locator(".options button").all():
        option.click()
        verdicts.append(page.locator(".verdict b").first.text_content())
    assert verdicts.count("Yes.") == 1
    assert page.locator(".prose").evaluate("e => e.scrollHeight <= e.clientHeight")
    box = page.locator(".lesson").bounding_box()
    assert box["y"] + box["height"] <= 768


def test_every_figure_is_handled_without_the_server(new_page):
    page, sent = new_page(reduced_motion="reduce"), []
    page.on("websocket", lambda socket: socket.on("framesent", lambda frame: sent.append(frame)))
    page.goto("/learn")
    for name in LESSONS:
        go_to(page, name)
        expect(page).to_have_url(re.compile(f"lesson={name}$"))
        before = len(sent)
        handle_figure(page, name)
        answer_question(page)
        assert len(sent) == before > 0, name


def test_links_history_and_the_way_to_explore(page):
    page.goto("/learn?lesson=3")
    expect(page).to_have_url(re.compile("lesson=weights$"))
    page.get_by_role("link", name="Next").click()
    expect(page.locator(".lesson")).to_have_attribute("data-lesson", "scalarising")
    page.go_back()
    expect(page.locator(".lesson")).to_have_attribute("data-lesson", "weights")

    page.get_by_role("button", name="Open in Explore").click()
    expect(page).to_have_url(re.compile(r"/\?.*pop=28"))
    expect(page.locator("[data-moiff-player]")).to_be_visible()
    page.get_by_role("link", name="Learn").click()
    expect(page.locator(".lesson")).to_have_attribute("data-lesson", "weights")


def test_an_unknown_lesson_is_named_as_text(page):
    page.goto("/learn?lesson=**no**")
    expect(page.get_by_text("there is no lesson “**no**”")).to_be_visible()
    expect(page.locator(".lesson")).to_have_attribute("data-lesson", "dominance")
