"""What a run found."""

import html
import os
from dataclasses import dataclass
from typing import TYPE_CHECKING

import numpy as np

from moiff.arrays import Floats
from moiff.runs.settings import RunSettings
from moiff.runs.trace import Trace

if TYPE_CHECKING:
    from pandas import DataFrame
    from plotly.graph_objects import Figure


@dataclass(frozen=True, eq=False, repr=False)
class Result:
    """Feasible, non-dominated solutions, a row each, in the user's signs.

    They are the last population's or, with `settings.archive`, picked from the whole run.
    """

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
        if self.settings.max_evals - self.n_evals >= self.pop_size:
            remarks.append(
                f"The run was stopped after {self.n_evals:,} of {self.settings.max_evals:,} "
                "evaluations."
            )
        if len(self.F) == 0:
            remarks.append(
                f"No feasible solution was found; the least violation is {self.least_violation:g}."
            )
            remarks.append(self._advice())
        if self.n_invalid:
            remarks.append(
                f"{self.n_invalid:,} of {self.n_evals:,} evaluations gave NaN or infinity, "
                "or a huge number that marks a failure, and counted as worst."
            )
        return " ".join(remarks)

    def _advice(self) -> str:
        if self.least_violation == np.inf:
            return "Check that the objectives and constraints are defined within the bounds."
        other = "nsga3" if self.settings.algorithm.name == "moiff+" else "moiff+"
        return (
            f"Try the algorithm {other}, a larger budget or narrower bounds, and check that the "
            "constraints can all be met."
        )

    def save(self, path: str | os.PathLike[str], *, ruler: str = "dense") -> None:
        """Write a .moiff file, for `moiff.load` and the app. It plays if the run was recorded."""
        from moiff.files.run_file import save

        save(self, path, ruler)

    def to_frame(self) -> "DataFrame":
        """A row for each solution: its objectives, then its variables, under their names."""
        import pandas as pd

        problem = self.settings.problem
        names = [*problem.objective_names, *problem.variable_names]
        return pd.DataFrame(np.hstack([self.F, self.X]), columns=names)

    def plot(self) -> "Figure":
        """A Plotly figure: a scatter up to three objectives, and parallel coordinates above."""
        from moiff.ui.populations import population_figure
        from moiff.ui.theme import style_of

        if len(self.F) == 0:
            raise ValueError(f"there is nothing to plot. {self.message}")
        problem, algorithm = self.settings.problem, self.settings.algorithm
        return population_figure(problem, self.F, algorithm.title, style_of(algorithm.name))

    def _repr_html_(self) -> str | None:
        """In a notebook, a recorded run shows as the player. Any other shows as its text."""
        if self.trace is None:
            return None
        from moiff.ui.player.standalone import result_html

        # A frame of its own keeps the player's styles and keys apart from the notebook's.
        return (
            f'<iframe title="{html.escape(repr(self))}" srcdoc="{html.escape(result_html(self))}" '
            'style="width: 100%; height: 700px; border: 0" allowfullscreen></iframe>'
        )

    def __repr__(self) -> str:
        settings = self.settings
        return (
            f"<Result of {settings.algorithm.name} on {settings.problem.name}: "
            f"{len(self.F)} solutions, N = {self.pop_size}, {self.n_evals:,} evaluations"
            f"{', picked by the archive' if settings.archive else ''}"
            f"{'. ' if self.message else ''}{self.message}>"
        )
