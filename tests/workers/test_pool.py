"""The pool with real processes. Its decisions are tested without them, in test_board.py."""

import math
import os
import subprocess
import sys
import threading
from pathlib import Path

import psutil
import pytest

from moiff.workers import Background, Pool, Work, as_completed, compute
from tests.workers.works import chatter, count, endless, hang, note_call, until

ROOT = Path(__file__).parents[2]


def test_identical_work_is_done_once_and_in_another_process(pool, tmp_path):
    calls = tmp_path / "calls"
    assert [compute(pool, Work(note_call, calls, 7), visitor) for visitor in "abc"] == [7] * 3
    assert calls.read_text() == "called\n"
    assert [compute(pool, Work(os.getpid), forget=True)] == pool.pids != [os.getpid()]


def test_a_killed_worker_is_replaced_and_no_part_comes_twice(pool, tmp_path):
    work = Work(count, tmp_path / "gate")
    until(lambda: len(pool.ask(work, "a").parts) == 3)
    (first,) = pool.pids
    psutil.Process(first).kill()
    until(lambda: pool.ask(work, "a") and pool.pids != [first])
    (tmp_path / "gate").touch()
    until(lambda: len(pool.ask(work, "a").parts) >= 5)
    (second,) = pool.pids
    assert pool.peek(work).parts == ((0, first), (1, first), (2, first), (3, second), (4, second))
    pool.leave([work], "a")


def test_work_that_kills_every_worker_fails_alone(pool):
    works = [("before", Work(abs, -2)), ("killer", Work(os._exit, 1)), ("after", Work(abs, -3))]
    ended = dict(as_completed(pool, works))
    assert (ended["before"].value, ended["after"].value) == (2, 3)
    assert "died each time" in ended["killer"].error


def test_work_pauses_when_it_is_left_and_goes_on_from_there(pool):
    work = Work(endless, "paused")
    until(lambda: len(pool.ask(work, "a").parts) > 3)
    pool.leave([work], "a")
    compute(pool, Work(abs, -4))  # The one worker has ended its turn.
    paused = pool.peek(work)
    compute(pool, Work(abs, -5))
    assert pool.peek(work) is paused
    until(lambda: len(pool.ask(work, "b").parts) > len(paused.parts))
    pool.leave([work], "b")
    parts = pool.peek(work).parts
    assert parts == tuple(range(1, len(parts) + 1))


def test_a_worker_that_hangs_in_abandoned_work_is_replaced(pool, tmp_path):
    work = Work(hang, tmp_path / "begun")
    until(lambda: pool.ask(work, "a") and (tmp_path / "begun").exists())
    pool.leave([work], "a")
    assert compute(pool, Work(abs, -6)) == 6


@pytest.mark.parametrize(
    ("work", "message"),
    [
        (Work(math.sqrt, -1), "^math domain error|^expected a nonnegative"),
        (Work(divmod, 1, 0), "^ZeroDivisionError"),
        (Work(lambda: 1), "pickle"),
        (Work(threading.Lock), "pickle"),
    ],
)
def test_a_failure_comes_back_as_a_message(pool, work, message):
    with pytest.raises(ValueError, match=message):
        compute(pool, work)


def test_work_may_print_and_read(pool):
    assert compute(pool, Work(chatter)) == b""


def test_a_series_answers_for_each_piece_and_reads_only_a_little_ahead(pool):
    numbers = iter([1, 1, 4, *range(100, 200)])
    series = as_completed(pool, ((n, Work(math.sqrt, n)) for n in numbers), forget=True)
    first = [next(series) for _ in range(3)]
    series.close()
    assert [(n, status.value) for n, status in first] == [(1, 1), (1, 1), (4, 2)]
    assert next(numbers) < 110
    assert not pool.peek(Work(math.sqrt, 4)).done


def test_a_background_series_stops_when_told_and_keeps_its_error(pool):
    work = Work(endless, "background")
    series = Background(lambda stop: list(as_completed(pool, [(0, work)], "a", stop=stop)))
    until(lambda: pool.peek(work).parts)
    series.stop()
    assert series.wait(120)
    assert (series.error, pool.others_at_work("b")) == (None, 0)
    failing = Background(lambda stop: 1 / 0)
    assert failing.wait(120)
    assert isinstance(failing.error, ZeroDivisionError)


def test_workers_that_cannot_start_say_so(monkeypatch):
    monkeypatch.setattr(sys, "executable", "no such program")
    with Pool(70) as broken, pytest.raises(ValueError, match="could not start"):
        compute(broken, Work(abs, 1))


def test_a_busy_worker_ends_with_its_killed_parent_whose_script_it_never_ran(tmp_path):
    begun, script = tmp_path / "begun", tmp_path / "script.py"
    script.write_text(
        f"import sys; sys.path.insert(0, {str(ROOT)!r})\n"
        "print('ran', file=sys.stderr)\n"
        "from moiff.workers import Pool, Work, compute\n"
        "from tests.workers.works import hang\n"
        f"compute(Pool(1), Work(hang, {str(begun)!r}))\n"
    )
    with subprocess.Popen([sys.executable, script], stderr=subprocess.PIPE, text=True) as parent:
        try:
            until(begun.exists)
            assert psutil.Process(parent.pid).children()
        finally:
            parent.kill()
        # The worker holds this pipe too, so it ends only with the worker.
        assert parent.communicate(timeout=120)[1] == "ran\n"
