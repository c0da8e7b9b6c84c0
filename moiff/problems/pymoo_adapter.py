"""A pymoo problem as a batch function. pymoo itself is never imported."""

from collections.abc import Mapping
from typing import Any

import numpy as np

from moiff.arrays import Floats
from moiff.problems.domain import listed_values

EQUALITY_TOLERANCE = 1e-4  # pymoo's default
_TYPES = {"f": float, "i": int, "u": int, "b": bool}  # by the kind of NumPy's dtype


class PymooFunction:
    """Objectives, inequalities and equalities, from one evaluation."""

    def __init__(self, problem: Any) -> None:
        if not all(hasattr(problem, name) for name in ("evaluate", "n_ieq_constr", "xl", "xu")):
            raise ValueError(f"problem must be a pymoo problem, not {problem!r}")
        self.problem = problem
        self.n_constr = problem.n_ieq_constr + problem.n_eq_constr
        self._mixed = getattr(problem, "vars", None)
        # The arguments of `Problem` that describe the variables.
        self.variables = _mixed_variables(self._mixed) if self._mixed else _like_variables(problem)

    def __call__(self, X: Floats) -> Floats:
        values = self.problem.evaluate(self._in_its_types(X), return_as_dictionary=True)
        columns = [values["F"]]
        if self.problem.n_ieq_constr:
            columns.append(values["G"])
        if self.problem.n_eq_constr:
            columns.append(np.abs(values["H"]) - EQUALITY_TOLERANCE)
        return np.ascontiguousarray(np.column_stack(columns), dtype=float)

    def _in_its_types(self, X: Floats) -> Any:
        """A copy as pymoo's own operators would give it: its problems index and negate with it."""
        if not self._mixed:
            return X.astype(_type_of(self.problem))
        variables = self._mixed.items()
        rows = [
            {name: _typed(each, value) for (name, each), value in zip(variables, x, strict=True)}
            for x in X
        ]
        return np.array(rows, dtype=object)


def _type_of(described: Any) -> type:
    vtype = getattr(described, "vtype", None)
    try:
        return _TYPES[np.dtype(vtype).kind]
    except (TypeError, KeyError):
        raise ValueError(f"pymoo's vtype must be float, int or bool, not {vtype!r}") from None


def _typed(variable: Any, value: float) -> Any:
    if hasattr(variable, "options"):
        return next(option for option in variable.options if option == value)
    return _type_of(variable)(value)


def _like_variables(problem: Any) -> dict[str, Any]:
    """Variables that are all of the problem's `vtype`."""
    kind, lower, upper = _type_of(problem), problem.xl, problem.xu
    if kind is bool:
        lower = np.zeros(problem.n_var) if lower is None else np.clip(lower, 0, 1)
        upper = np.ones(problem.n_var) if upper is None else np.clip(upper, 0, 1)
    if lower is None or upper is None:
        raise ValueError("the pymoo problem needs the bounds xl and xu")
    return {"lower": lower, "upper": upper, "integer": kind is not float}


def _mixed_variables(variables: Mapping[str, Any]) -> dict[str, Any]:
    """The problem's `vars`: each a Real, an Integer, a Binary or a Choice of numbers."""
    bounds, integer, choices = [], [], {}
    for j, (name, variable) in enumerate(variables.items()):
        if hasattr(variable, "options"):
            options = [int(each) if isinstance(each, bool) else each for each in variable.options]
            choices[j] = listed_values(f"the options of {name}", options)
            bounds.append((choices[j][0], choices[j][-1]))
            continue
        bounds.append((0, 1) if _type_of(variable) is bool else variable.bounds)
        if None in bounds[-1]:
            raise ValueError(f"the pymoo variable {name} needs both bounds")
        if _type_of(variable) is not float:
            integer.append(j)
    lower, upper = zip(*bounds, strict=True)
    described = {"integer": integer, "choices": choices, "variable_names": tuple(variables)}
    return {"lower": lower, "upper": upper, **described}
