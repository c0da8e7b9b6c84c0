"""Jobs: work that several visitors may watch at once, done once and kept in a bounded cache."""

import threading
import time
from abc import ABC, abstractmethod
from collections import OrderedDict
from collections.abc import Callable, Hashable, Iterable
from typing import Generic, TypeVar, cast

from moiff import limits
from moiff.runs.queue import QueueFullError, Task, Work, WorkQueue, shared_queue

# An open page asks for its jobs several times a second. One that is silent this long has gone.
PATIENCE_SECONDS = 15.0


class Job(ABC):
    """Work that can be put down and taken up again. Others may read its results meanwhile."""

    def __init__(self, key: Hashable, size: int) -> None:
        self.key = key
        self.size = size  # bytes, at the most, once it is done
        self.error: Exception | None = None
        self.task: Task | None = None
        self.working = threading.Lock()  # a task that was replaced may still be in its last slice
        self.watchers: dict[str, float] = {}  # visitor -> when they last asked

    @property
    @abstractmethod
    def has_work(self) -> bool: ...

    @abstractmethod
    def work_a_slice(self) -> None: ...

    @property
    def is_urgent(self) -> bool:
        """Whether somebody waits for it. Work ahead of need gives way to all that is urgent."""
        return True

    @property
    def is_worth_keeping(self) -> bool:
        """Whether it stays in the cache when nobody watches it any more."""
        return not self.has_work


AnyJob = TypeVar("AnyJob", bound=Job)
Value = TypeVar("Value")


class Once(Job, Generic[Value]):
    """One call of a function, whose `value` is None until it has returned."""

    def __init__(self, key: Hashable, function: Callable[[], Value], size: int) -> None:
        super().__init__(key, size)
        self.value: Value | None = None
        self._function: Callable[[], Value] | None = function

    @property
    def has_work(self) -> bool:
        return self._function is not None

    def work_a_slice(self) -> None:
        if self._function:
            self.value = self._function()
            self._function = None


class JobCache:
    """Runs jobs while they are watched. To make room, it forgets the longest unwatched."""

    def __init__(
        self, queue: WorkQueue, max_bytes: int, patience: float = PATIENCE_SECONDS
    ) -> None:
        self.queue = queue
        self.max_bytes = max_bytes
        self._patience = patience
        self._jobs: OrderedDict[Hashable, Job] = OrderedDict()
        self._lock = threading.RLock()

    def __contains__(self, key: Hashable) -> bool:
        return key in self._jobs

    @property
    def size(self) -> int:
        with self._lock:
            return sum(job.size for job in self._jobs.values())

    def get(self, job: AnyJob) -> AnyJob:
        """The cached job with this one's key, or else this one, which is then not yet begun."""
        with self._lock:
            return cast(AnyJob, self._jobs.get(job.key, job))

    def watch(self, job: AnyJob, visitor: str) -> AnyJob:
        """Keep the job with this one's key going, and return it."""
        with self._lock:
            if job.key not in self._jobs:
                self._make_room(job.size)
            job = cast(AnyJob, self._jobs.setdefault(job.key, job))
            self._jobs.move_to_end(job.key)
            job.watchers[visitor] = time.monotonic()
            if job.task and job.task.batch and job.is_urgent:
                job.task.cancel()
                job.task = None
            if job.has_work and job.error is None and job.task is None:
                work = self._work_on(job)
                job.task = self.queue.submit(work, visitor=visitor, batch=not job.is_urgent)
            return job

    def leave(self, keys: Iterable[Hashable], visitor: str, *, keep: bool = False) -> None:
        """Stop watching. A job that nobody else watches stops, and is forgotten if unfinished.

        With `keep`, it stays for as long as there is room, to go on later from where it was.
        """
        with self._lock:
            for job in [self._jobs[key] for key in set(keys) if key in self._jobs]:
                job.watchers.pop(visitor, None)
                if not keep:
                    self._drop_if_abandoned(job)

    def _is_watched(self, job: Job) -> bool:
        oldest = time.monotonic() - self._patience
        job.watchers = {visitor: asked for visitor, asked in job.watchers.items() if asked > oldest}
        return bool(job.watchers)

    def _drop_if_abandoned(self, job: Job) -> None:
        abandoned = not self._is_watched(job) and not job.is_worth_keeping
        if abandoned and self._jobs.get(job.key) is job:
            del self._jobs[job.key]

    def _make_room(self, needed: int) -> None:
        excess = self.size + needed - self.max_bytes
        if excess <= 0:
            return
        unwatched = [job for job in self._jobs.values() if not self._is_watched(job)]
        if excess > sum(job.size for job in unwatched):
            raise QueueFullError("The server's memory is full. Waiting for other runs to end.")
        for job in unwatched:
            if excess > 0:
                excess -= self._jobs.pop(job.key).size

    def _goes_on(self, job: Job) -> bool:
        with self._lock:
            if job.watchers and not self._is_watched(job):
                self._drop_if_abandoned(job)
            if job.watchers and job.has_work and job.error is None:
                return True
            job.task = None
            return False

    def _work_on(self, job: Job) -> Work:
        while self._goes_on(job):
            try:
                with job.working:
                    job.work_a_slice()
            except (
                Exception
            ) as error:  # A user's formula may raise anything; its watchers are told.
                job.error = error
            yield


_shared: JobCache | None = None
_shared_lock = threading.Lock()


def shared_cache() -> JobCache:
    """The cache of this process, over its shared queue."""
    global _shared
    with _shared_lock:
        if _shared is None:
            _shared = JobCache(shared_queue(), limits.CACHE_MB * 2**20)
        return _shared
