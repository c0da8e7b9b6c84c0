"""A pymoo problem as a batch function. pymoo itself is never imported."""

from typing import Any

import numpy as np

from moiff.arrays import Floats

EQUALITY_TOLERANCE = 1e-4  # pymoo's default


class PymooFunction:
    """Objectives, inequalities and equalities, from one evaluation."""

    def __init__(self, problem: Any) -> None:
        if not all(hasattr(problem, name) for name in ("evaluate", "n_ieq_constr", "xl", "xu")):
            raise ValueError(f"problem must be a pymoo problem, not {problem!r}")
        if getattr(problem, "vars", None) or problem.xl is None or problem.xu is None:
            raise ValueError("the pymoo problem needs real variables with the bounds xl and xu")
        if getattr(problem, "vtype", None) in (int, bool):
            raise ValueError(
                f"the pymoo problem needs real variables, not {problem.vtype.__name__}"
            )
        self.problem = problem
        self.n_constr = problem.n_ieq_constr + problem.n_eq_constr

    def __call__(self, X: Floats) -> Floats:
        values = self.problem.evaluate(X.copy(), return_as_dictionary=True)
        columns = [values["F"]]
        if self.problem.n_ieq_constr:
            columns.append(values["G"])
        if self.problem.n_eq_constr:
            columns.append(np.abs(values["H"]) - EQUALITY_TOLERANCE)
        return np.ascontiguousarray(np.column_stack(columns), dtype=float)
