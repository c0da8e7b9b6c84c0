"""A run's scores over time."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from moiff.indicators import Ruler
from moiff.runs.result import Result
from moiff.runs.trace import Frame

CURVE_POINTS = 100


class Score(NamedTuple):
    n_evals: int
    igd: float
    hv: float
    hv_error: float = 0.0  # given for the final score, where HV is an estimate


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
                F = frame.feasible_F
                self.scores.append(
                    Score(frame.n_evals, self.ruler.igd(F), self.ruler.hv(F, quick=True))
                )
            return True
        if result is not None:
            igd = self.ruler.igd(result.F)
            self.scores.append(Score(result.n_evals, igd, *self.ruler.hv_with_error(result.F)))
            self.ruler = None
        return result is not None


def scores_of(result: Result, ruler: Ruler) -> list[Score]:
    """The whole curve of a finished run, at once."""
    curve, frames = Curve(ruler), result.trace.frames if result.trace else []
    while not curve.finished:
        curve.extend(frames, result.settings.max_evals, result)
    return curve.scores
