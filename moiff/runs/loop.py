"""The one loop that runs every algorithm. It owns the budget and the recording."""

import math
import time

import numpy as np

from moiff.algorithms.population import Population
from moiff.algorithms.search import Search
from moiff.decomposition.dominance import non_dominated
from moiff.runs.archive import Archive
from moiff.runs.result import Result
from moiff.runs.settings import RunSettings
from moiff.runs.trace import Frame, Trace, evals_per_frame


class Run:
    """A run in progress. Whoever holds it decides when it advances, and may simply drop it."""

    def __init__(self, settings: RunSettings, record: bool = False) -> None:
        started = time.thread_time()
        self.settings = settings
        problem, n = settings.problem, settings.pop_size
        self._archive = Archive(problem.n_var, problem.n_obj, n) if settings.archive else None
        self._final_pick: Population | None = None
        watcher = self._archive.add if self._archive else None
        self.search = Search(
            problem, n, settings.max_evals, settings.seed, settings.weight_set(), watcher
        )
        initial = None if settings.initial is None else np.array(settings.initial)
        self.state = settings.algorithm.start(self.search, self.search.first_population(initial))
        self.iteration = 0
        # Processor time, so that waiting for a busy core does not count.
        self.seconds = time.thread_time() - started
        self.trace = Trace()  # stays empty unless the run is recorded
        self._recording = record
        self._evals_per_frame = evals_per_frame(settings)
        self._last_frame_slot = -1
        self._close_iteration()

    @property
    def n_evals(self) -> int:
        return self.search.n_evals

    @property
    def finished(self) -> bool:
        return self.search.exhausted

    def step(self) -> None:
        """One iteration, unless the run has finished."""
        if not self.finished:
            self._iterate_until(-math.inf)

    def advance(self, seconds: float = math.inf) -> None:
        """Step for about so long, or to the end."""
        deadline = time.perf_counter() + seconds
        self.step()
        one_by_one = self._recording or self.search.repeats is not None
        while not self.finished and time.perf_counter() < deadline:
            self._iterate_until(-math.inf if one_by_one else deadline)

    def frame(self) -> Frame:
        """The population as it is now."""
        frame = Frame.of(self.iteration, self.n_evals, self.state.population, self.settings.problem)
        algorithm = self.settings.algorithm_after(self.iteration)
        if not algorithm.moves_vectors:
            return frame
        directions = algorithm.present_geometry(self.search, self.state).directions
        with np.errstate(over="ignore"):
            return frame._replace(
                vectors=None if directions is None else directions.astype(np.float32)
            )

    def result(self) -> Result:
        """What the run has found so far."""
        best = self._best()
        return Result(
            X=self.settings.problem.domain.decode(best.X),
            F=best.F * self.search.signs,
            n_evals=self.n_evals,
            seconds=self.seconds,
            n_invalid=self.search.n_invalid,
            least_violation=0.0 if len(best) else float(self.state.population.violation.min()),
            settings=self.settings,
            trace=self.trace if self._recording else None,
        )

    def _best(self) -> Population:
        if self._archive is None:
            feasible = self.state.population.feasible_first(0)
            return feasible[non_dominated(feasible.F)]
        return self._archive.pick() if self._final_pick is None else self._final_pick

    def _iterate_until(self, deadline: float) -> None:
        """At least one iteration. They are timed together, as the clock is costly to read."""
        search, started = self.search, time.thread_time()
        while True:
            self.settings.algorithm_after(self.iteration).step(search, self.state)
            self.iteration += 1
            if self.iteration > search.max_evals:
                raise ValueError(
                    f"{self.settings.algorithm.name} never ends: its step must call search.evaluate"
                )
            if search.exhausted or time.perf_counter() >= deadline:
                break
        self.seconds += time.thread_time() - started
        self._close_iteration()

    def _close_iteration(self) -> None:
        if self.search.repeats is not None:
            self.search.repeats.begin_iteration(self.state.population.X)
        if self._archive is not None and self.finished:
            started = time.thread_time()
            self._final_pick = self._archive.pick()
            self.seconds += time.thread_time() - started
        if self._recording:
            self._record()

    def _record(self) -> None:
        self.trace.add_iteration(self.n_evals, self.state.notes())
        slot = int(self.n_evals / self._evals_per_frame)
        if slot > self._last_frame_slot or self.finished:
            self._last_frame_slot = slot
            self.trace.frames.append(self.frame())
        if self._final_pick:  # so that the last picture is the one that is scored
            pick = Frame.of(self.iteration, self.n_evals, self._final_pick, self.settings.problem)
            self.trace.frames.append(pick)


def pop_size_remark(wanted: int | None, settings: RunSettings) -> str:
    return (
        f"Running with N = {settings.pop_size}, the largest lattice of weight vectors "
        f"that fits in {wanted} at M = {settings.problem.n_obj}."
    )
