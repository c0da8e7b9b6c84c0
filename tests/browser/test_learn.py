"""The Learn page in a browser: every figure is handled, by pointer and by keyboard."""

import re

import pytest

from moiff.ui.learn.course import LESSONS

expect = pytest.importorskip("playwright.sync_api").expect
# A figure is drawn in the frame after the one that lays it out.
TWO_FRAMES = "new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done)))"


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


def tapping(*names):
    """Targets are tapped in turn, each once the one before has been taken."""

    def tap(page):
        for name in names:
            before = page.locator("figcaption").text_content()
            page.locator("figure").get_by_role("button", name=name, exact=True).click()
            expect(page.locator("figcaption")).not_to_have_text(before)

    return tap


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
        (pressing("Shares, H", "ArrowLeft"), r"N\s=\s6"),
        (dragging("Marked solution", 250, 330), r"w\s=\s\(1.00, 0.00\)"),
        (pressing("M", "ArrowRight"), r"N\s=\s21"),
        (pressing("Inner layer, H₂", "ArrowRight"), r"21 \+ 3\s=\s24"),
    ],
    "scalarising": [
        (dragging("Weight vector", 90, 90), r"w\s=\s\(0.8"),
        (pressing("Solution", "Shift+ArrowUp"), "by PBI"),
        (clicking("KNEE"), "by KNEE"),
    ],
    "association": [
        (dragging("Your solution", 0, 250), "joins w₇"),
        (pressing("Neighbourhood, T", "End"), "has 10 others"),
        (clicking("Normalise"), "occupy 3 of the 7"),
    ],
    "farmland": [
        (tapping("H"), "Not so. Its section's mean"),
        (tapping("A", "C", "F", "H", "Where it stepped"), "so it stays there"),
    ],
    "spread": [
        (pressing("Distance from the front", "Home"), "yours is better"),
        (pressing("Bunching", "End"), "the rival is better"),
    ],
    "nsga2": [
        (tapping("Level with B", "Mutate", "Breed", "C"), "Not so. A dominates C"),
        (tapping(*"AHLBDFJKP", *"BDFJKP", *"KD"), "These 7 are the next parents"),
    ],
    "moead": [
        (tapping("w₁", "w₃", "A", "F", "B", "D"), "Not so. D's ray is not a neighbour"),
        (tapping("A", "Breed", "At the child's f₁", "G", "C", "G"), "G takes over"),
        (tapping(*["Next ray"] * 5), "That was one generation"),
    ],
    "nsga3": [
        (tapping("Level with A", "Mutate", "Breed", *"AHKBEGJL"), "5 for 3 places"),
        (tapping("Lower corner", "K", "A", "Normalise", "w₂", "w₄", "w₂"), "holds a safe"),
        (tapping("w₁", "w₃", "w₆", "w₁"), "Not so. w₁ counts 1, and another only 0"),
        (tapping("w₅", "w₂", "B", "w₄", "E", "w₆", "L"), "These 6, on 5 of the rays"),
    ],
    "rvea": [(pressing("Budget spent, t", "End"), "it loses w₃.*it wins w₃")],
    "irregular": [
        (clicking("Inverted"), "15 of 45 rays"),
        (clicking("RVEA"), "keeps nobody"),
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
        (lambda page: page.get_by_label("Crossover").check(), "Your variant"),
        (clicking("MaF1"), "on MaF1"),
    ],
    "generation": [
        (pressing("Parents' age in generations", "End"), "age 20"),
        (clicking("Survivors"), r"NSGA-III \d+ \+"),
    ],
}


SEQUELS = {
    "nsga2": [(pressing("Objectives, M", "End"), "rose from")],
    "moead": [(clicking("PBI"), "with PBI")],
    "rvea": [(pressing("Generation", "End"), "generation 40")],
    "irregular": [(dragging("Your solution", -60, 150), "best in f₅")],
    "farmland": [
        (pressing("Step", "ArrowRight"), "Iteration 1, soil optimisation"),
        (clicking("Play"), r"Iteration (1, soil fusion|[2-9]|\d\d)"),
    ],
}


def handle_figure(page, actions):
    caption = page.locator("figcaption")
    expect(page.locator(".surface > svg > *").first).to_be_attached()
    page.evaluate(TWO_FRAMES)
    at_first = caption.text_content()
    for action, pattern in actions:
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
        handle_figure(page, HANDLING[name])
        if LESSONS[name].sequel:
            page.locator(".lesson header button").last.click()
            handle_figure(page, SEQUELS[name])
        answer_question(page)
        assert len(sent) == before > 0, name
    page.goto("/learn?lesson=contents")
    expect(page.get_by_text("19 of 19 questions answered")).to_be_visible()


def test_on_a_phone_pictures_stack_and_terms_are_tapped(new_page):
    page = new_page(viewport={"width": 390, "height": 844}, has_touch=True)
    page.goto("/learn?lesson=2.3")
    page.locator('.text [data-term="nadir"]').tap()
    expect(page.get_by_role("tooltip")).to_contain_text("nadir: The worst value")
    page.evaluate(TWO_FRAMES)
    first, second = (pane.bounding_box() for pane in page.locator(".pane").all())
    assert first["y"] + first["height"] <= second["y"] and second["x"] + second["width"] <= 390
    sizes = page.locator("figure text").evaluate_all(
        "all => all.map((e) => parseFloat(getComputedStyle(e).fontSize) * e.getScreenCTM().a)"
    )
    assert min(sizes) >= 11


def test_links_history_and_the_way_to_explore_and_back(page):
    page.goto("/?evals=910&baselines=none&CR=0.5&pin1=rvea&fork=2&fork.CR=0.1")
    expect(page.locator("[data-moiff-player]")).to_be_visible()
    page.get_by_role("link", name="Learn").click()
    page.get_by_role("link", name="Contents").click()
    page.locator(".chapters").get_by_text("Weight vectors").click()
    expect(page).to_have_url(re.compile("lesson=weights$"))
    page.get_by_role("link", name="Next").click()
    expect(page.locator(".lesson")).to_have_attribute("data-lesson", "scalarising")
    page.go_back()
    expect(page.locator(".lesson")).to_have_attribute("data-lesson", "weights")

    page.get_by_role("button", name="Open in Explore").click()
    expect(page).to_have_url(re.compile(r"/\?.*pop=28"))
    page.get_by_role("button", name="Back to your setup").click()
    expect(page).to_have_url(re.compile(r"CR=0.5.*pin1=rvea.*fork=2&fork.CR=0.1"))
    page.get_by_role("link", name="Learn").click()
    expect(page.locator(".lesson")).to_have_attribute("data-lesson", "weights")


def test_an_unknown_lesson_is_named_as_text(page):
    page.goto("/learn?lesson=**no**")
    expect(page.get_by_text("there is no lesson “**no**”")).to_be_visible()
    expect(page.locator(".lesson")).to_have_attribute("data-lesson", "dominance")
