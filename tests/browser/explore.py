"""Ways to handle the Explore page, for the tests that use it."""

import csv

import pytest

expect = pytest.importorskip("playwright.sync_api").expect


def player(page):
    return page.locator("[data-moiff-player]")


def wait_for_the_end(page):
    expect(player(page)).to_have_attribute("data-computing", "false")


def open_tab(page, name):
    page.get_by_role("tab", name=name).click()


def download(page, label):
    with page.expect_download() as started:
        page.get_by_role("button", name=label).click()
    return started.value.path()


def csv_rows(path):
    lines = path.read_text("utf-8-sig").splitlines()
    return list(csv.DictReader(line for line in lines if not line.startswith("#")))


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
