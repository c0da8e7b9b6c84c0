"""A recorded run as a job, with its IGD and HV curves under whichever rulers are asked for."""

import time
from collections.abc import Hashable, Sequence

import numpy as np

from moiff.indicators import Ruler
from moiff.runs.curves import Curve, Score
from moiff.runs.jobs import Job
from moiff.runs.loop import Run
from moiff.runs.queue import SLICE_SECONDS
from moiff.runs.result import Result
from moiff.runs.settings import RunSettings
from moiff.runs.trace import FRAME_BYTES, MAX_FRAMES, Frame, Trace
from moiff.runs.warm_up import warming_up

_MOST_CURVES = 8


class ScoredRun(Job):
    """Its trace and curves only ever grow, so they can be read while it works."""

    def __init__(self, settings: RunSettings) -> None:
        super().__init__(settings, _recorded_size(settings))
        self.settings = settings
        self.trace: Trace | None = None
        self.result: Result | None = None
        self.curves: dict[Hashable, Curve] = {}
        self._run: Run | None = None
        self._warm_up = warming_up(settings)

    @classmethod
    def restored(cls, result: Result, key: Hashable, scores: Sequence[Score]) -> "ScoredRun":
        """A run from a file. One that was not recorded has its result as its only frame."""
        run = cls(result.settings)
        run.result, run.trace = result, result.trace
        if result.trace is None and len(result.F):
            run.trace = Trace(
                [Frame(0, result.n_evals, result.X, result.F, np.zeros(len(result.F)))]
            )
        if scores:
            run.curves[key] = Curve(None, list(scores))
        return run

    def score_with(self, key: Hashable, ruler: Ruler) -> Curve:
        """The curve under this ruler, which is filled in while the job is watched."""
        curve = self.curves.setdefault(key, Curve(ruler))
        for oldest in list(self.curves)[:-_MOST_CURVES]:
            self.curves.pop(oldest, None)
        return curve

    @property
    def frames(self) -> Sequence[Frame]:
        return self.trace.frames if self.trace else ()

    @property
    def under_way(self) -> bool:
        """Whether there is something to play."""
        return len(self.frames) > 1 or self.result is not None

    @property
    def has_work(self) -> bool:
        curves = list(self.curves.values())
        return self.result is None or not all(curve.finished for curve in curves)

    @property
    def is_worth_keeping(self) -> bool:
        return self.result is not None

    def work_a_slice(self) -> None:
        """Half for the search and half for the scores, so that curves grow with the run."""
        if self.result is None:
            self._search(SLICE_SECONDS / 2)
        deadline = time.perf_counter() + SLICE_SECONDS / 2
        for curve in list(self.curves.values()):
            while curve.extend(self.frames, self.settings.max_evals, self.result):
                if time.perf_counter() > deadline:
                    return

    def _search(self, seconds: float) -> None:
        if self._run is None:
            deadline = time.perf_counter() + seconds
            if any(time.perf_counter() > deadline for _ in self._warm_up):
                return
            self._run = Run(self.settings, record=True)
            self.trace = self._run.trace
        self._run.advance(seconds)
        if self._run.finished:
            self.result = self._run.result()
            self._run = None


def _recorded_size(settings: RunSettings) -> int:
    problem = settings.problem
    iterations = settings.max_evals // settings.pop_size
    frame = 4 * settings.pop_size * (problem.n_var + problem.n_obj + 1)
    return min(min(iterations, MAX_FRAMES) * frame, FRAME_BYTES) + frame + 250 * iterations
