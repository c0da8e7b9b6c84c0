"""What a recorded run keeps: numbers for every iteration, and a bounded number of populations."""

from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np

from moiff.algorithms.population import Population
from moiff.arrays import Floats
from moiff.problems import Problem
from moiff.runs.settings import RunSettings

MAX_FRAMES = 240
FRAME_BYTES = 24_000_000  # for all frames of a run together


class Frame(NamedTuple):
    """A population in single precision, with objectives in the user's signs."""

    iteration: int
    n_evals: int
    X: Floats
    F: Floats
    violation: Floats  # 0 if feasible; infinite if the function gave no number, so F means nothing
    vectors: Floats | None = None  # where they move: directions in the minimised objectives' units

    @classmethod
    def of(cls, iteration: int, n_evals: int, population: Population, problem: Problem) -> "Frame":
        violation = population.violation
        if not population.all_feasible:  # a tiny violation must not round to 0
            tiniest = np.finfo(np.float32).tiny
            violation = np.where(violation > 0, np.maximum(violation, tiniest), 0)
        with np.errstate(over="ignore"):
            X = problem.domain.decode(population.X).astype(np.float32)
            F = (population.F * problem.signs).astype(np.float32)
            return cls(iteration, n_evals, X, F, violation.astype(np.float32))

    @property
    def feasible_F(self) -> Floats:
        return self.F[self.violation == 0]


@dataclass
class Trace:
    """Entry i of each list describes the run after i iterations. The lists only grow."""

    frames: list[Frame] = field(default_factory=list)
    n_evals: list[int] = field(default_factory=list)
    notes: dict[str, list[float]] = field(default_factory=dict)

    @property
    def ends_with_archive(self) -> bool:
        """Whether the last frame is the archive's pick, which follows the last population."""
        return len(self.frames) > 1 and self.frames[-1].iteration == self.frames[-2].iteration

    @property
    def populations(self) -> list[Frame]:
        """The frames of the search itself."""
        return self.frames[:-1] if self.ends_with_archive else self.frames

    def add_iteration(self, n_evals: int, notes: dict[str, float]) -> None:
        for name, value in notes.items():
            self.notes.setdefault(name, []).append(value)
        # Last, so that a reader on another thread finds notes for every entry of n_evals.
        self.n_evals.append(n_evals)


def evals_per_frame(settings: RunSettings) -> float:
    """How far apart frames must be to stay within both bounds."""
    frame_bytes = 4 * settings.pop_size * (settings.problem.n_var + settings.problem.n_obj + 1)
    frame_bytes += 4 * settings.pop_size * settings.problem.n_obj * settings.algorithm.moves_vectors
    n_frames = min(MAX_FRAMES, FRAME_BYTES // frame_bytes)
    # The first population and the last one always get a frame.
    return settings.max_evals / max(1, n_frames - 2)
