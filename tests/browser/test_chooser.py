"""Under a finished run: choosing a solution, and pasting another tool's fronts."""

import pytest

import moiff
from tests.browser.explore import csv_rows, download, expect, open_tab


def test_limit_pick_and_copy_a_solution_then_paste_two_runs(new_page):
    page = new_page(permissions=["clipboard-read", "clipboard-write"])
    page.goto("/?problem=dtlz2&m=2&baselines=none&evals=2000")
    open_tab(page, "Choose a solution")
    chooser = page.locator("[data-moiff-chooser]")
    for label, limit in (("f1 at least", "0,2"), ("f1 at most", "0.5")):
        chooser.get_by_label(label).fill(limit)
        chooser.get_by_label(label).press("Enter")
    result = moiff.minimize(moiff.get_problem("dtlz2", 2), max_evals=2000)
    inside = [row for row, f1 in enumerate(result.F[:, 0]) if 0.2 <= f1 <= 0.5]
    expect(page.get_by_text(f"{len(inside)} of {len(result.F)} solutions chosen")).to_be_visible()
    rows = csv_rows(download(page, "Download chosen (.csv)"))
    assert sorted(int(row["solution"]) - 1 for row in rows) == inside
    assert (rows[0]["knee"], rows[0]["solution"]) == ("yes", chooser.get_attribute("data-knee"))

    # Just beside the first axis, the topmost line within the limits is the one with the most f1.
    chooser.scroll_into_view_if_needed()
    axis = chooser.locator('[data-axis="0"] line').bounding_box()
    top = max(inside, key=lambda row: result.F[row, 0])
    height = (0.5 - result.F[:, 0].min()) / (result.F[:, 0].max() - result.F[:, 0].min())
    page.mouse.click(axis["x"] + 18, axis["y"] + (1 - height) * axis["height"] - 3)
    selected = chooser.locator("[aria-selected=true]")
    expect(selected).to_have_attribute("data-row", str(top))
    chooser.locator(f'[data-row="{inside[0]}"]').click()
    page.get_by_role("button", name=f"Copy solution {inside[0] + 1}").click()
    page.wait_for_function("navigator.clipboard.readText()")
    lines = page.evaluate("navigator.clipboard.readText()").split("\n")
    copied = [float(line.split(" = ")[1]) for line in lines if line]
    assert copied == pytest.approx([*result.F[inside[0]], *result.X[inside[0]]])

    open_tab(page, "Another tool's front")
    page.get_by_label("Or paste them").fill("Run 1\n0 1\n0.6 0.8\nRun 2\n0.6 0.8\n0.8 0.6")
    page.get_by_role("button", name="Score the pasted values").click()
    expect(page.get_by_role("row").filter(has_text="Run 1")).to_contain_text("0.3562")
    expect(page.get_by_role("row").filter(has_text="Run 2")).to_contain_text("0.3142")
