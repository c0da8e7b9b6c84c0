"""Any iteration of a MOIFF run in full detail, by running it again.

A run is a pure function of its settings, so nothing of this needs recording. Another processor or
release may round differently, though, so a replay can be checked against the recorded frames.
"""

import copy
import time
import zlib
from collections import OrderedDict
from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from moiff import checks
from moiff.algorithms import MOIFF, Algorithm
from moiff.algorithms.moiff.state import MOIFFState, Stage
from moiff.algorithms.record import Record
from moiff.decomposition.weights import Weights
from moiff.runs.jobs import Job
from moiff.runs.loop import Run
from moiff.runs.queue import SLICE_SECONDS
from moiff.runs.settings import RunSettings
from moiff.runs.trace import Frame

CHECKPOINTS = 16
_KEPT_ITERATIONS = 4


@dataclass(frozen=True)
class Iteration:
    """All that happened in one iteration. They count from 1."""

    number: int
    algorithm: MOIFF  # with the parameters that held then
    weights: Weights
    stages: tuple[Stage, ...]
    notes: dict[str, float]


class Verdict(NamedTuple):
    n_checked: int  # recorded frames, up to the iteration opened
    first_difference: int | None  # the iteration of the first frame that differs


def can_replay(settings: RunSettings) -> bool:
    return isinstance(settings.algorithm, MOIFF)


def last_iteration(settings: RunSettings) -> int:
    """After the first population, an iteration makes 2N children; the last maybe only N."""
    return settings.max_evals // settings.pop_size // 2


def weights_in_use(run: Run) -> Weights:
    """The weight vectors on which the stages of the step just taken were decided."""
    algorithm = run.settings.algorithm_after(run.iteration - 1)
    assert isinstance(algorithm, MOIFF)
    return algorithm.weights(run.search)


class Replay(Job):
    """Opens the iterations asked for. In between it runs ahead, leaving checkpoints on the way."""

    def __init__(self, settings: RunSettings) -> None:
        if not can_replay(settings):
            raise ValueError(
                f"only MOIFF's iterations can be opened, not {settings.algorithm.name}'s"
            )
        super().__init__(("replay", settings), _replay_size(settings))
        self.settings = settings
        self.last = last_iteration(settings)
        self._stride = max(1, -(-self.last // CHECKPOINTS))
        self._wanted: dict[str, int] = {}  # by visitor
        self._opened: OrderedDict[int, Iteration] = OrderedDict()
        self._checkpoints: dict[int, Run] = {}
        self._run: Run | None = None
        self._fingerprints: list[int] = []  # of the population after each iteration

    def ask(self, number: int, visitor: str = "") -> Iteration | None:
        """The iteration if it is ready. If not, it will be once the job has been worked on."""
        number = checks.whole_number("iteration", number, 1, self.last)
        found = self._opened.get(number)
        if found is None:
            self._wanted[visitor] = number
        return found

    def open(self, number: int) -> Iteration:
        """The iteration, worked out on this thread. The app asks, and leaves that to the queue."""
        while (found := self.ask(number)) is None:
            self._step()
        return found

    def check(self, frames: Sequence[Frame], number: int) -> Verdict:
        """Compare the replay, as far as an opened iteration, with the frames recorded."""
        earlier = [frame for frame in frames if frame.iteration <= number]
        differing = (
            frame.iteration
            for frame in earlier
            if _fingerprint(frame) != self._fingerprints[frame.iteration]
        )
        return Verdict(len(earlier), next(differing, None))

    @property
    def has_work(self) -> bool:
        return bool(self._wanted) or len(self._fingerprints) <= self.last

    @property
    def is_urgent(self) -> bool:
        return bool(self._wanted)

    def work_a_slice(self) -> None:
        deadline = time.perf_counter() + SLICE_SECONDS
        while self.has_work and time.perf_counter() < deadline:
            self._step()

    def _step(self) -> None:
        """One iteration towards the oldest request, or else towards the end."""
        wanted = dict(self._wanted)  # a copy, as pages ask from other threads
        run = self._run_before(next(iter(wanted.values()), self.last))
        run.step()
        self._note(run)
        for visitor, number in wanted.items():
            if number == run.iteration:
                self._keep(run)
                self._wanted.pop(visitor, None)

    def _run_before(self, number: int) -> Run:
        """The run at hand, or the last checkpoint before this iteration if that is nearer."""
        if self._run is None:
            self._run = Run(self.settings)
            self._note(self._run)
        nearest = max(start for start in self._checkpoints if start < number)
        if not nearest <= self._run.iteration < number:
            self._run = _copy_of(self._checkpoints[nearest])
        return self._run

    def _note(self, run: Run) -> None:
        if run.iteration == len(self._fingerprints):
            self._fingerprints.append(_fingerprint(run.frame()))
            if run.iteration % self._stride == 0:
                self._checkpoints[run.iteration] = _copy_of(run)

    def _keep(self, run: Run) -> None:
        algorithm, state = self.settings.algorithm_after(run.iteration - 1), run.state
        assert isinstance(algorithm, MOIFF) and isinstance(state, MOIFFState)
        self._opened[run.iteration] = Iteration(
            run.iteration,
            algorithm,
            weights_in_use(run),
            tuple(state.stages),
            state.notes(),
        )
        while len(self._opened) > _KEPT_ITERATIONS:
            self._opened.popitem(last=False)


def _copy_of(run: Run) -> Run:
    """A run that goes on just as this one would. What never changes is shared."""
    shared = (run.settings, run.settings.problem.function, run.search.weights)
    memo: dict[int, object] = {id(each): each for each in shared}
    return copy.deepcopy(run, memo)


def _fingerprint(frame: Frame) -> int:
    return zlib.crc32(frame.F.tobytes(), zlib.crc32(frame.X.tobytes()))


def _replay_size(settings: RunSettings) -> int:
    n, width = settings.pop_size, settings.problem.n_var + settings.problem.n_obj
    checkpoint, iteration = 24 * n * width, 64 * n * width + 8 * n * n
    fingerprints = 40 * last_iteration(settings)
    return (CHECKPOINTS + 1) * checkpoint + (_KEPT_ITERATIONS + 1) * iteration + fingerprints


def explain_next(run: Run) -> Record:
    """Take the run's next step, and return its record. The explaining is done on a copy."""
    algorithm, before = run.settings.algorithm_after(run.iteration), _copy_of(run)
    twin = _copy_of(before)
    record = algorithm.explain(twin.search, twin.state)
    run.step()
    if np.array_equal(record.pool.X[record.survivors], run.state.population.X):
        return record
    # A subclass may change the step, and inherit an explanation that no longer fits.
    return Algorithm.explain(algorithm, before.search, before.state)
