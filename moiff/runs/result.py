"""What a run found."""

from dataclasses import dataclass

from moiff.arrays import Floats
from moiff.runs.settings import RunSettings
from moiff.runs.trace import Trace


@dataclass(frozen=True, eq=False, repr=False)
class Result:
    """The final feasible, non-dominated solutions, a row each, in the user's signs."""

    X: Floats
    F: Floats
    n_evals: int
    seconds: float
    n_invalid: int  # evaluations that gave NaN or infinity
    least_violation: float  # 0 unless nothing is feasible
    settings: RunSettings
    trace: Trace | None

    @property
    def pop_size(self) -> int:
        """The N in use."""
        return self.settings.pop_size

    @property
    def message(self) -> str:
        """What a user should know about this result; empty if all is well."""
        remarks = []
        if len(self.F) == 0:
            remarks.append(
                f"No feasible solution was found; the least violation is {self.least_violation:g}."
            )
        if self.n_invalid:
            remarks.append(
                f"{self.n_invalid:,} of {self.n_evals:,} evaluations gave NaN or infinity, "
                "and counted as worst."
            )
        return " ".join(remarks)

    def __repr__(self) -> str:
        settings = self.settings
        return (
            f"<Result of {settings.algorithm.name} on {settings.problem.name}: "
            f"{len(self.F)} solutions, N = {self.pop_size}, {self.n_evals:,} evaluations"
            f"{'. ' if self.message else ''}{self.message}>"
        )
