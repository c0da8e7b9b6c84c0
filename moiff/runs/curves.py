"""A run's scores over time."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

from moiff.indicators import Ruler, get_ruler
from moiff.runs.result import Result
from moiff.runs.settings import RunSettings
from moiff.runs.trace import Frame

CURVE_POINTS = 50


@dataclass(frozen=True)
class Score:
    """A population's indicators by name. One from an older file may lack some."""

    n_evals: int
    values: Mapping[str, float]
    errors: Mapping[str, float] = field(default_factory=dict)  # of the final score's estimates


def ruler_of(settings: RunSettings, name: str) -> Ruler:
    """The named ruler for a run on a known front. Its target points follow the run's weights."""
    return get_ruler(settings.problem, name, settings.pop_size, settings.weights)


@dataclass
class Curve:
    """Scores at about `CURVE_POINTS` frames. The last is the result's, at full precision."""

    ruler: Ruler | None  # let go when the curve is done, as it may be large
    scores: list[Score] = field(default_factory=list)
    frames_seen: int = 0

    @property
    def finished(self) -> bool:
        return self.ruler is None

    def extend(self, frames: Sequence[Frame], max_evals: int, result: Result | None) -> bool:
        """Look at one more frame, or else at the result. Return whether there was one."""
        if self.ruler is None:
            return False
        if self.frames_seen < len(frames) - (result is not None):
            frame = frames[self.frames_seen]
            self.frames_seen += 1
            if frame.n_evals * CURVE_POINTS >= len(self.scores) * max_evals:
                scored = self.ruler.score(frame.feasible_F, quick=True)
                self.scores.append(Score(frame.n_evals, *scored))
            return True
        if result is not None:
            self.scores.append(Score(result.n_evals, *self.ruler.score(result.F)))
            self.ruler = None
        return result is not None


def scores_of(result: Result, ruler: Ruler) -> list[Score]:
    """The whole curve of a finished run, at once."""
    curve, frames = Curve(ruler), result.trace.frames if result.trace else []
    while not curve.finished:
        curve.extend(frames, result.settings.max_evals, result)
    return curve.scores
