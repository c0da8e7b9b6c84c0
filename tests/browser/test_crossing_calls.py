"""The player's call for frames may cross a click or a change. No real browser does so on demand."""

import asyncio
from concurrent.futures import ThreadPoolExecutor
from urllib.parse import urlsplit

import pytest

from benchmarks.visitor import Page, visit

SLIDER = "setup-moiff-CR"


def run(visiting):
    with ThreadPoolExecutor(1) as thread:  # Playwright's event loop has the main one
        thread.submit(asyncio.run, visiting).result()


async def late_call(visitor):
    """It left the browser before the page's answer came, and so holds the old link."""
    page = visitor.page
    page.slider(SLIDER)[:] = [0.5]
    change, call = page.rerun(), page.ask()
    page.drawn = False
    await visitor.send(change)
    assert await visitor.wait(60, lambda: page.drawn)
    page.drawn = False
    await visitor.send(call)


async def merged_call(visitor):
    visitor.page.slider(SLIDER)[:] = [0.5]
    visitor.page.drawn = False
    await visitor.send(visitor.page.ask())


@pytest.mark.parametrize("cross", [late_call, merged_call])
def test_the_page_is_drawn_again_and_keeps_the_change(server, cross):
    async def watch():
        page = Page("evals=3000&baselines=none")
        async with visit(urlsplit(server).port, page) as visitor:
            assert await visitor.wait(120, lambda: page.drawn and not page.wants_more)
            first = page.holdings.playing
            await cross(visitor)
            assert await visitor.wait(60, lambda: page.drawn and not page.wants_more)
        assert page.holdings.playing not in (None, first)
        assert page.query.endswith("CR=0.5")
        assert page.errors == []

    run(watch())


def test_late_calls_have_the_page_drawn_again_only_once(server):
    async def call_late():
        page = Page("evals=3000&baselines=none")
        async with visit(urlsplit(server).port, page) as visitor:
            assert await visitor.wait(120, lambda: page.drawn and not page.wants_more)
            heard, page.page_run = page.page_run, 0
            for call in [page.ask() for _ in range(3)]:
                page.page_run = 0
                await visitor.send(call)
                assert await visitor.wait(120, lambda: page.page_run and not page.running)
        assert page.page_run <= heard + 1

    run(call_late())


@pytest.mark.parametrize("path", ["compare", "own_problem"])
def test_a_call_that_follows_a_click_on_another_page_does_not_blank_it(server, path):
    """On a busy machine, the browser hears too late that the other page is being drawn."""

    async def leave():
        page = Page("evals=3000&baselines=none")
        async with visit(urlsplit(server).port, page) as visitor:
            assert await visitor.wait(120, lambda: page.drawn and not page.wants_more)
            page.drawn = False
            for message in (page.go_to(path), page.ask()):
                await visitor.send(message)
            assert await visitor.wait(120, lambda: page.drawn)
            assert not await visitor.wait(0.5, lambda: page.announced != page.scripts[path])

    run(leave())
