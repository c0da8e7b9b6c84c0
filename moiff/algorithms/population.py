"""A population, and the one rule for constraints that every algorithm follows."""

from dataclasses import dataclass

import numpy as np

from moiff.arrays import Floats, Ints


@dataclass(slots=True)
class Population:
    """Solutions as rows. Every objective is minimised here, and every value in F is finite."""

    X: Floats
    F: Floats
    violation: Floats  # 0 if feasible; infinite where the function gave NaN or infinity

    def __len__(self) -> int:
        return len(self.X)

    def __add__(self, other: "Population") -> "Population":
        return Population(
            np.concatenate((self.X, other.X)),
            np.concatenate((self.F, other.F)),
            np.concatenate((self.violation, other.violation)),
        )

    def __getitem__(self, rows: Ints) -> "Population":
        return Population(self.X.take(rows, 0), self.F.take(rows, 0), self.violation.take(rows))

    @property
    def all_feasible(self) -> bool:
        return not np.count_nonzero(self.violation)

    def feasible_rows(self, at_least: int) -> Ints:
        """The feasible rows, and as many of the least violating as it takes to have so many."""
        n_feasible = len(self) - np.count_nonzero(self.violation)
        return np.sort(np.argsort(self.violation, kind="stable")[: max(n_feasible, at_least)])

    def feasible_first(self, at_least: int) -> "Population":
        return self if self.all_feasible else self[self.feasible_rows(at_least)]
