"""What a row of the variables' table stands for."""

import math
from dataclasses import replace

from moiff.problems.domain import listed_values, whole_bounds
from moiff.problems.formulas.definition import Variable


def singles(variable: Variable) -> list[Variable]:
    """The variables that one row stands for, each labelled as its column is headed."""
    label = variable.label or variable.name
    if variable.count is None:
        return [replace(variable, label=label)]
    return [replace(variable, label=f"{label}[{i + 1}]") for i in range(variable.count)]


def bounds_of(variable: Variable) -> tuple[float, float]:
    """Its least and its greatest value. A row that contradicts itself is a ValueError."""
    lower, upper = variable.lower, variable.upper
    if variable.values is not None:
        if words := [value for value in variable.values if isinstance(value, str)]:
            raise ValueError(f"the value {words[0]!r} is no number; write a list as 1.5, 2, 2.5")
        values = listed_values("values", variable.values)
        if values[0] < lower or values[-1] > upper:
            raise ValueError("some of its values lie outside its bounds; a list needs no bounds")
        if variable.type == "integer" and any(value % 1 for value in values):
            raise ValueError("it is an integer, but lists a fraction")
        return values[0], values[-1]
    if not math.isfinite(upper - lower):
        raise ValueError("it needs a lower and an upper bound")
    if lower > upper:
        raise ValueError(f"lower, {lower:g}, is above upper, {upper:g}")
    return whole_bounds("it", lower, upper) if variable.type == "integer" else (lower, upper)
