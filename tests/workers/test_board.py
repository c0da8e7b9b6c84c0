"""Whose turn it is, and what the cache forgets. The test plays the workers."""

from collections import Counter
from unittest.mock import Mock

import pytest

from moiff.workers import BusyError, Priority, Work, cache
from moiff.workers.board import TURN_SECONDS, Board, Worker
from moiff.workers.cache import Entry
from moiff.workers.turns import Report

MB = 2**20


def board_of(n_workers=1, megabytes=100):
    workers = [Worker(process=Mock(compiling=False, seconds_compiled=0)) for _ in range(n_workers)]
    for worker in workers:
        worker.process.is_stuck.return_value = False
    return Board(workers, megabytes * MB)


def ask(board, name, turns, visitor=None, priority=Priority.WATCHED, size=0):
    """For work that takes so many turns."""
    return board.ask(Work(print, name, turns, size=size), visitor or name, priority)[0]


def leave(board, name, turns, visitor=None):
    board.leave(board.cache.get(Work(print, name, turns)), visitor or name)


def end_turn(board, worker):
    entry = worker.current
    name, turns = entry.name.key
    done = len(entry.status.parts) + 1
    board.record(worker, Report([done], done / turns, TURN_SECONDS, done == turns))
    return name


def play(board, n_turns):
    """The names of the work that the first worker is given."""
    worker, names = board.workers[0], []
    while len(names) < n_turns and board.next_turn(worker):
        names.append(end_turn(board, worker))
    return names


def test_first_frames_go_first_and_then_the_runs_nearest_their_end():
    board = board_of()
    for name, turns in [("long", 100), ("middling", 50)]:
        ask(board, name, turns)
    assert play(board, 4) == ["long", "middling"] * 2  # The second turn tells the pace.
    ask(board, "short", 4)
    assert play(board, 6) == ["short", "short", "long", "short", "short", "middling"]


def test_neither_a_long_run_nor_a_study_starves_in_a_crowd():
    board = board_of()
    ask(board, "long", 10_000)
    ask(board, "study", 10_000, priority=Priority.BATCH)
    turns = Counter()
    for number in range(200):
        ask(board, f"short {number}", 2)
        turns.update(play(board, 1))
    assert turns["long"] >= 1
    assert 15 <= turns["study"] <= 25


def test_many_runs_give_a_visitor_no_more_turns():
    board = board_of()
    for number in range(20):
        ask(board, f"greedy {number}", 50, "greedy", Priority.BATCH)
    ask(board, "modest", 50, priority=Priority.BATCH)
    assert Counter(play(board, 40)) == {"greedy 0": 20, "modest": 20}


def test_the_runs_of_a_race_advance_side_by_side():
    board = board_of()
    ask(board, "slow", 30, "a")
    ask(board, "fast", 10, "a")
    play(board, 20)
    shares = [ask(board, name, turns, "a").progress for name, turns in [("slow", 30), ("fast", 10)]]
    assert shares == pytest.approx([0.5, 0.5], abs=0.1)


def test_idle_work_waits_for_all_other_work_unless_somebody_comes_to_watch_it():
    board = board_of()
    ask(board, "strip", 50, priority=Priority.IDLE)
    assert play(board, 2) == ["strip"] * 2
    ask(board, "race", 15)
    ask(board, "study", 15, priority=Priority.BATCH)
    assert "strip" not in play(board, 30)
    ask(board, "study", 1000, priority=Priority.BATCH)
    ask(board, "strip", 50, "watcher")
    assert play(board, 10).count("strip") == 9


def test_idle_work_leaves_the_last_worker_free_while_a_race_runs():
    board = board_of(3)
    ask(board, "race", 10)
    for name in "xy":
        ask(board, name, 10, priority=Priority.IDLE)
    turns = [board.next_turn(worker) for worker in board.workers]
    assert [turn and turn.entry.name.key[0] for turn in turns] == ["race", "x", None]


def test_a_free_worker_takes_over_a_young_run_that_is_kept_waiting():
    board = board_of(2)
    busy, free = board.workers
    for name in "xy":
        ask(board, name, 10, "a")
    play(board, 2)
    assert board.next_turn(free) is None
    kept, moved = board.next_turn(busy), board.next_turn(free)
    assert (kept.begins, moved.begins) == (False, True)
    end_turn(board, busy)
    assert board.next_turn(busy).forget == [moved.entry.number]


def test_a_hanging_run_does_not_hold_up_the_others_that_its_worker_began():
    board = board_of(2)
    hanging, free = board.workers
    ask(board, "nearly done", 4)
    play(board, 3)
    ask(board, "hangs", 1)
    board.next_turn(hanging)
    assert board.next_turn(free) is None
    hanging.process.is_stuck.return_value = True
    assert board.next_turn(free).entry.name.key == ("nearly done", 4)


def test_a_worker_warms_up_only_while_nothing_else_is_wanted():
    board = Board([Worker(Entry(Work(print, "warm-up", 3)))], MB)
    assert play(board, 1) == ["warm-up"]
    ask(board, "race", 2)
    assert play(board, 10) == ["race", "race", "warm-up", "warm-up"]


def test_work_goes_on_until_its_last_visitor_has_left_or_fallen_silent(monkeypatch):
    board = board_of()
    for visitor in "ab":
        ask(board, "shared", 100, visitor)
    leave(board, "shared", 100, "a")
    board.sweep()
    assert play(board, 1) == ["shared"]
    monkeypatch.setattr(cache, "PATIENCE_SECONDS", -1)
    board.sweep()
    assert play(board, 1) == []


def test_a_worker_stuck_in_idle_work_is_replaced_only_for_work_that_waits():
    board = board_of()
    (worker,) = board.workers
    worker.process.is_stuck.return_value = True
    for number in range(5):
        assert ask(board, "slow strip", 1, priority=Priority.IDLE).error is None
        board.next_turn(worker)
        assert board.sweep() == []
        ask(board, number, 1, "a")
        assert board.sweep() == [worker]
        board.bury(worker, "it died")
        board.next_turn(worker)
        assert board.sweep() == []
        assert end_turn(board, worker) == number


def test_only_deaths_at_one_place_fail_a_run_and_it_may_be_tried_again():
    board = board_of()
    (worker,) = board.workers

    def die():
        board.next_turn(worker)
        board.bury(worker, "it died")
        return ask(board, "run", 10).error

    ask(board, "run", 10)
    assert [play(board, 1) and die() for _ in range(4)] == [None] * 4
    assert [die(), die()] == [None, "it died"]
    leave(board, "run", 10)
    assert ask(board, "run", 10).error is None


def test_a_full_cache_forgets_the_longest_unused_and_never_what_is_wanted():
    board = board_of(megabytes=10)
    for name in "xyz":
        ask(board, name, 1, size=3 * MB)
    play(board, 3)
    with pytest.raises(BusyError, match="memory is full"):
        ask(board, "new", 1, size=3 * MB)
    with pytest.raises(ValueError, match="the limit is 10 MB"):
        ask(board, "huge", 1, size=11 * MB)
    leave(board, "y", 1)
    leave(board, "z", 1)
    ask(board, "new", 1, size=3 * MB)
    assert [bool(board.cache.get(Work(print, name, 1))) for name in "xyz"] == [True, False, True]


def test_one_visitor_cannot_fill_the_queue():
    board = board_of()
    with pytest.raises(BusyError, match="256 runs under way"):
        for number in range(300):
            ask(board, number, 1, "greedy")
    assert ask(board, "modest", 1).error is None


def test_workers_that_compiled_are_replaced_once_and_singly_when_nobody_waits():
    board = board_of(3)

    def warm(worker):
        assert board.next_turn(worker).entry is worker.warm_up
        end_turn(board, worker)

    for worker, seconds in zip(board.workers, (20, 0.5, 20), strict=True):
        worker.warm_up, worker.process.seconds_compiled = Entry(Work(print, "warm", 1)), seconds
    for worker in board.workers:
        assert board.sweep() == []
        warm(worker)
    ask(board, "race", 2)
    assert board.sweep() == [] and play(board, 2) == ["race"] * 2
    for worker in board.workers[::2]:
        assert board.sweep() == board.sweep() == [worker]
        board.bury(worker, "")
        assert board.sweep() == []
        warm(worker)
    assert board.sweep() == []
