"""A class on one server: python -m benchmarks.load [--minutes 20]

It starts its own server on 127.0.0.1 and stops it again. docs/serving.md describes the method.
"""

import argparse
import asyncio
import random
import sys
import time
from collections import Counter
from collections.abc import AsyncIterator, Sequence
from contextlib import asynccontextmanager
from dataclasses import dataclass, field
from urllib.parse import parse_qsl, quote

import numpy as np
from websockets.exceptions import WebSocketException

from benchmarks.server import Server, serve
from benchmarks.visitor import Page, Visitor, visit
from moiff import limits
from moiff.algorithms import ALGORITHMS
from moiff.problems import PAPER_PROBLEMS
from moiff.ui.state.link import from_query
from moiff.workers.recording import recorded_size

ARRIVAL_SECONDS = 10
LOOK_SECONDS = (4, 12)  # between a first frame and the next change
GIVE_UP_SECONDS = 60
DRAW_SECONDS = 10
COMPILE_SECONDS = 600
STAY_SECONDS = 20  # of a passer-by
SAMPLE_SECONDS = 0.25
SLIDER = "setup-moiff-CR"
VALUES = [step / 20 for step in range(1, 21)]


@dataclass
class Log:
    arrivals: list[float] = field(default_factory=list)  # seconds to the first frame
    changes: list[float] = field(default_factory=list)
    errors: Counter[str] = field(default_factory=Counter)
    memory: list[tuple[float, float]] = field(default_factory=list)  # minute, MB
    seen_to_the_end: list[tuple[float, str]] = field(default_factory=list)  # minute, link
    began: float = field(default_factory=time.monotonic)

    @property
    def minute(self) -> float:
        return (time.monotonic() - self.began) / 60


def link(number: int, objectives: Sequence[int]) -> str:
    """No two visitors share a run, since each has a seed of their own."""
    problem = PAPER_PROBLEMS[number % len(PAPER_PROBLEMS)]
    return f"problem={problem}&m={objectives[number % len(objectives)]}&seed={number + 1}"


async def attend(port: int, query: str, delay: float, stay: float, log: Log) -> None:
    """Open a link, and keep looking and changing CR until the time is up."""
    await asyncio.sleep(delay)
    page, chance, opened = Page(query), random.Random(query), time.monotonic()
    try:
        async with visit(port, page) as visitor:
            await _next_run(visitor, opened, log.arrivals)
            while True:
                await visitor.wait(chance.uniform(*LOOK_SECONDS))
                if not await visitor.wait(DRAW_SECONDS, lambda: page.drawn):
                    page.errors.append("The page was not drawn to its end")
                if not page.wants_more:
                    log.seen_to_the_end.append((log.minute, page.query))
                if time.monotonic() > opened + stay:
                    break
                others = [value for value in VALUES if value not in page.slider(SLIDER)]
                await visitor.move_slider(SLIDER, chance.choice(others))
                await _next_run(visitor, time.monotonic(), log.changes)
    except (OSError, LookupError, WebSocketException) as error:
        page.errors.append(f"{type(error).__name__}: {error}")
    log.errors.update({*page.errors, *["Told that the server is full"] * page.turned_away})


async def _next_run(visitor: Visitor, since: float, times: list[float]) -> None:
    """Time the first frame of a run other than the one that is playing."""
    holdings = visitor.page.holdings
    before = holdings.playing
    came = await visitor.wait(GIVE_UP_SECONDS, lambda: holdings.playing not in (None, before))
    times.append(time.monotonic() - since)
    if not came:
        raise TimeoutError(f"no frame in {GIVE_UP_SECONDS} s")


async def warm_up(server: Server) -> None:
    """As a teacher would before the class: compiling the kernels is not what is measured."""
    baselines = quote(",".join(ALGORITHMS))
    await _see_to_the_end(server.port, Page(f"problem=dtlz2&evals=3000&baselines={baselines}"))
    await _see_to_the_end(server.port, Page("problem=wfg4&m=8&evals=3000"))
    server.wait_until_idle()


async def _see_to_the_end(port: int, page: Page) -> None:
    async with visit(port, page) as visitor:
        ended = await visitor.wait(COMPILE_SECONDS, lambda: page.errors or not page.wants_more)
    if page.errors or not ended:
        raise RuntimeError(f"the warm-up failed: {page.errors}")


@asynccontextmanager
async def phase(title: str, server: Server) -> AsyncIterator[Log]:
    """Follow the memory and processor time of the server and its workers, and print the figures."""
    print(f"\n{title}", flush=True)
    log, processes = Log(), server.processes()
    before, own_before = server.processor_seconds(), time.process_time()

    async def sample() -> None:
        while True:
            resident = sum(
                process.memory_info().rss for process in processes if process.is_running()
            )
            log.memory.append((log.minute, resident / 2**20))
            await asyncio.sleep(SAMPLE_SECONDS)

    sampler = asyncio.create_task(sample())
    yield log
    sampler.cancel()
    print(f"Errors: {log.errors.total()}")
    for message, count in log.errors.most_common():
        print(f"  {count} × {message}")
    print_times("on arrival", log.arrivals)
    print_times("after a change", log.changes)
    looks = len(log.arrivals) + len(log.changes)
    print(f"Races complete before the visitor moved on: {len(log.seen_to_the_end)} of {looks}")
    print(f"Peak memory: {max(megabytes for _, megabytes in log.memory):.0f} MB")
    serving, *working = np.subtract(server.processor_seconds(), before) / (60 * log.minute)
    own = (time.process_time() - own_before) / (60 * log.minute)
    print(
        f"Cores: server {serving:.2f}, workers {sum(working):.2f}, visitors {own:.2f}", flush=True
    )


def print_times(when: str, seconds: list[float]) -> None:
    if seconds:
        median, high, most = np.percentile(seconds, [50, 95, 100], method="higher")
        print(
            f"First frame {when}: median {median:.2f} s, 95% {high:.2f} s, "
            f"slowest {most:.2f} s (n = {len(seconds)})"
        )


def minute_when_full(log: Log) -> float | None:
    """When the finished runs of this phase alone had filled the cache, by its own accounting."""
    sizes = {}
    for minute, query in log.seen_to_the_end:
        setup, _ = from_query(dict(parse_qsl(query)))
        sizes.update({run: recorded_size(run) for run in setup.runs})
        if sum(sizes.values()) >= limits.CACHE_MB * 2**20:
            return minute
    return None


def print_memory(log: Log) -> None:
    minutes, megabytes = np.array(log.memory).T
    for minute in range(int(minutes[-1]) + 1):
        print(f"Minute {minute + 1:2}: {megabytes[minutes.astype(int) == minute].mean():.0f} MB")
    full = minute_when_full(log)
    if full is None or minutes[-1] - full < 1:
        print("The cache was not full for a minute, so there is no slope to give.")
        return
    slope = np.polyfit(minutes[minutes > full], megabytes[minutes > full], 1)[0]
    print(f"The cache was full after {full:.1f} min. Slope from then on: {slope:+.1f} MB/min")


async def measure(server: Server, options: argparse.Namespace) -> int:
    """Run both phases, and return the number of errors."""
    port, objectives, count = server.port, options.objectives, options.visitors
    await warm_up(server)
    async with phase(f"{count} visitors at once, M in {objectives}", server) as rush:
        delays = np.random.default_rng(1).uniform(0, ARRIVAL_SECONDS, count)
        async with asyncio.TaskGroup() as group:
            for number, delay in enumerate(delays):
                query = link(number, objectives)
                group.create_task(attend(port, query, delay, options.seconds, rush))
    if not options.minutes:
        return rush.errors.total()
    title = f"A visitor every {options.every} s for {options.minutes} min"
    async with phase(title, server) as day, asyncio.TaskGroup() as group:
        for number, delay in enumerate(range(0, 60 * options.minutes, options.every), count):
            group.create_task(attend(port, link(number, objectives), delay, STAY_SECONDS, day))
    print_memory(day)
    return rush.errors.total() + day.errors.total()


def read_options() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__)
    for flag, default, allowed, meaning in [
        ("--visitors", 30, range(1, 101), "how many come at once"),
        ("--seconds", 60, range(1, 601), "how long each of them keeps changing CR"),
        ("--minutes", 20, range(121), "how long visitors then come and go"),
        ("--every", 6, range(1, 61), "seconds between two of those"),
    ]:
        text = f"{meaning} ({default} by default, {allowed[-1]} at most)"
        parser.add_argument(
            flag, type=int, default=default, choices=allowed, metavar="N", help=text
        )
    parser.add_argument(
        "--objectives", type=int, nargs="+", default=[3], metavar="M", help="taken in turn"
    )
    return parser.parse_args()


if __name__ == "__main__":
    chosen = read_options()
    with serve() as started:
        sys.exit(1 if asyncio.run(measure(started, chosen)) else 0)
