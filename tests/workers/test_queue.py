import threading

import pytest

from moiff.runs.queue import QueueFullError, WorkQueue


def logging_work(log, name, slices):
    for _ in range(slices):
        log.append(name)
        yield
    return name


def hold(queue):
    """Keep the only worker busy until the returned event is set, so that a line can form."""
    entered, release = threading.Event(), threading.Event()

    def work():
        entered.set()
        release.wait(60)
        return
        yield

    queue.submit(work(), visitor="gate")
    assert entered.wait(60)
    return release


def turns(*submissions):
    queue, log = WorkQueue(workers=1), []
    release = hold(queue)
    tasks = [
        queue.submit(logging_work(log, name, slices), visitor=name[0], batch=batch)
        for name, slices, batch in submissions
    ]
    release.set()
    assert all(task.wait(60) for task in tasks)
    assert [task.result for task in tasks] == [name for name, _, _ in submissions]
    return log


def test_a_visitor_with_many_tasks_gets_no_more_turns():
    log = turns(("a1", 2, False), ("a2", 2, False), ("a3", 2, False), ("b", 3, False))
    assert log[:6] == ["a1", "b", "a2", "b", "a3", "b"]


def test_interactive_work_goes_first_but_does_not_starve_a_study():
    log = turns(("study", 100, True), ("explore", 100, False))
    assert log[:100].count("study") == 10


def test_batch_tasks_end_one_after_another():
    assert turns(("a1", 2, True), ("a2", 2, True)) == ["a1", "a1", "a2", "a2"]


def test_whoever_waits_can_tell():
    queue = WorkQueue(workers=1)
    release = hold(queue)
    task = queue.submit(logging_work([], "a", 1), visitor="a")
    assert (task.state, queue.others_at_work("a")) == ("waiting", 1)
    release.set()
    assert task.wait(60)
    assert (task.state, queue.others_at_work("a")) == ("done", 0)


@pytest.mark.parametrize("patience", [None, 0.05])
def test_cancelled_or_forgotten_work_stops_and_tidies_up(patience):
    started, closed = threading.Event(), threading.Event()

    def endless():
        try:
            while True:
                started.set()
                yield
        finally:
            closed.set()

    task = WorkQueue(workers=1).submit(endless(), visitor="a", patience=patience)
    if patience is None:
        assert started.wait(60)
        task.cancel()
    assert task.wait(60)
    assert task.state == "cancelled"
    assert closed.is_set() == started.is_set()


def test_a_failure_goes_to_its_owner_and_the_worker_lives_on():
    def broken():
        yield
        raise ZeroDivisionError("no")

    queue = WorkQueue(workers=1)
    failed = queue.submit(broken(), visitor="a")
    assert failed.wait(60)
    assert failed.state == "failed"
    assert isinstance(failed.error, ZeroDivisionError)
    assert queue.submit(logging_work([], "b", 1), visitor="b").wait(60)


def test_the_queue_and_each_visitors_share_are_bounded():
    queue = WorkQueue(workers=1, max_tasks=3, max_per_visitor=1)
    release = hold(queue)
    queue.submit(logging_work([], "a", 1), visitor="a")
    with pytest.raises(QueueFullError, match="You have 1"):
        queue.submit(logging_work([], "a", 1), visitor="a")
    queue.submit(logging_work([], "b", 1), visitor="b")
    with pytest.raises(QueueFullError, match="server is full"):
        queue.submit(logging_work([], "c", 1), visitor="c")
    release.set()
