"""The work of a race, as a worker does it: a recorded run with its curve, or a curve alone."""

from collections.abc import Generator, Sequence
from typing import NamedTuple

from moiff.indicators import Ruler
from moiff.runs.curves import Curve, Score
from moiff.runs.loop import Run
from moiff.runs.result import Result
from moiff.runs.settings import RunSettings
from moiff.runs.trace import FRAME_BYTES, MAX_FRAMES, Trace
from moiff.runs.warm_up import warming_up
from moiff.workers.race import KnownRuler
from moiff.workers.work import Progress

# What Python spends on the objects around the numbers.
_FRAME_OVERHEAD = 900
_ITERATION_OVERHEAD = 250


class Recorded(NamedTuple):
    """A whole run, or as a part of one, what it has gained since the part before."""

    trace: Trace
    scores: list[Score]
    ruler: KnownRuler | None  # of the parts, only the first names it
    result: Result | None = None


def record(settings: RunSettings, ruler: KnownRuler | None) -> Generator[object, None, Recorded]:
    """Gives a part with each new frame. With a ruler, the curve grows with the run."""
    yield from warming_up(settings)
    run = Run(settings, record=True)
    trace, scores = run.trace, list[Score]()
    n_frames = n_iterations = n_scores = 0
    curve = None
    while not run.finished:
        part = None
        if len(trace.frames) > n_frames:
            notes = {name: values[n_iterations:] for name, values in trace.notes.items()}
            gain = Trace(trace.frames[n_frames:], trace.n_evals[n_iterations:], notes)
            part = Recorded(gain, scores[n_scores:], None if n_frames else ruler)
            n_frames, n_iterations, n_scores = len(trace.frames), len(trace.n_evals), len(scores)
        yield Progress(run.n_evals / settings.max_evals, part)
        if ruler:  # A front can be slow to compute, so the first frame has gone ahead of it.
            curve = curve or Curve(ruler.on(settings.problem), scores)
            while curve.extend(trace.frames, settings.max_evals, None):
                pass
        run.step()
    result = run.result()
    if ruler:
        yield from _complete(curve or Curve(ruler.on(settings.problem), scores), result)
    return Recorded(trace, scores, ruler, result)


def score(result: Result, ruler: Ruler) -> Generator[object, None, list[Score]]:
    """The curve of a run that has ended. Each score is a part."""
    curve = Curve(ruler)
    for new in _complete(curve, result):
        yield Progress(new.n_evals / result.n_evals, new)
    return curve.scores


def _complete(curve: Curve, result: Result) -> Generator[Score, None, None]:
    frames = result.trace.frames if result.trace else []
    while not curve.finished:
        known = len(curve.scores)
        curve.extend(frames, result.settings.max_evals, result)
        yield from curve.scores[known:]


def joined(parts: Sequence[Recorded]) -> Recorded:
    whole = Recorded(Trace(), [], parts[0].ruler)
    for trace, scores, _, _ in parts:
        whole.trace.frames.extend(trace.frames)
        whole.trace.n_evals.extend(trace.n_evals)
        whole.scores.extend(scores)
        for name, values in trace.notes.items():
            whole.trace.notes.setdefault(name, []).extend(values)
    return whole


def recorded_size(settings: RunSettings) -> int:
    """The bytes of a finished recording, roughly."""
    problem, iterations = settings.problem, settings.last_iteration
    frame = 4 * settings.pop_size * (problem.n_var + problem.n_obj + 1)
    n_frames = min(iterations, MAX_FRAMES, FRAME_BYTES // frame) + 1
    vectors = 4 * settings.pop_size * problem.n_obj * settings.algorithm.moves_vectors
    return n_frames * (frame + vectors + _FRAME_OVERHEAD) + _ITERATION_OVERHEAD * iterations
