"""The Paper page, from its summary to a cell that is run again."""

import pytest

from moiff.studies.paper.shipped import only, shipped

expect = pytest.importorskip("playwright.sync_api").expect


def test_read_the_tables_and_figures_and_run_a_cell_again(page):
    runs = only(shipped().runs, problem="dtlz2", n_obj=3, algorithm="nsga3")
    page.goto("/paper")
    expect(page.locator(".st-key-finding .plotly")).to_be_in_viewport(ratio=1)
    expect(page.get_by_role("heading", name="As published, MOIFF is number 1")).to_be_visible()
    expect(page.get_by_text("the paper's MOIFF is number")).to_have_count(2)
    expect(page.get_by_role("link", name="CC BY 4.0")).to_be_visible()

    page.get_by_text("Tables 5–11", exact=True).click()
    cell, moiff = (page.locator(f"[data-cell='dtlz2 3 {name}']") for name in ("nsga3", "moiff"))
    expect(cell).to_contain_text(f"{runs['igd_dense'].mean():.2e}")
    expect(cell).to_have_attribute("data-verdict", "agrees")
    expect(moiff).to_contain_text("2.43e-02")
    expect(moiff).to_have_attribute("data-verdict", "other ruler")

    cell.click()
    dialog = page.get_by_role("dialog")
    dialog.get_by_role("button", name="Run again").click()
    live = dialog.get_by_role("row").filter(has=page.get_by_role("cell", name="Live", exact=True))
    expect(live.get_by_role("cell").nth(1)).to_have_text("3")
    expect(live).to_contain_text("by dense; agrees")
    expect(dialog).to_contain_text(f"{runs['igd_dense'].iloc[0]:.6g}")
    dialog.get_by_role("button", name="Close").click()

    page.get_by_role("radio", name="targets").click()
    expect(cell).to_have_attribute("data-verdict", "other ruler")
    page.get_by_text("10: IGD on WFG").click()
    expect(page.locator("[data-cell='wfg3 10 moead']")).to_contain_text("misprint")

    page.get_by_text("Figures 3–9", exact=True).click()
    expect(page.locator(".st-key-figure-3")).to_contain_text("targets ruler")
    page.get_by_text("9: WFG8").click()
    expect(page.locator(".st-key-figure-9-5 .plotly")).to_be_visible()
    page.get_by_role("button", name="Watch").first.click()
    expect(page.locator("[data-moiff-player]")).to_be_visible()
    assert "problem=wfg8" in page.url
