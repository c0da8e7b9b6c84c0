"""Checks of arguments. Each error names the argument, its value and what is allowed."""

import numbers
import re
from collections.abc import Collection
from typing import Any

import numpy as np

from moiff.arrays import Floats


def whole_number(name: str, value: Any, low: float, high: float) -> int:
    """The value as an int. A float such as 5e4 counts when it is whole."""
    if not (_is_number(value) and low <= value <= high and value == int(value)):
        allowed = f"a whole number from {int(low):,} to {int(high):,}"
        raise ValueError(f"{name} must be {allowed}, not {_shown(value)}")
    return int(value)


def number(name: str, value: Any, low: float, high: float) -> float:
    if not (_is_number(value) and low <= value <= high):
        raise ValueError(f"{name} must be a number from {low:g} to {high:g}, not {_shown(value)}")
    return float(value)


def one_of(name: str, value: Any, choices: Collection[str]) -> str:
    """The choice that the value names, whatever its case."""
    for choice in choices:
        if isinstance(value, str) and value.strip().lower() == choice.lower():
            return choice
    raise ValueError(f"{name} must be one of {', '.join(choices)}, not {_shown(value)}")


def rows(name: str, values: Any, width: int) -> Floats:
    """The values as a matrix with `width` columns. A single row may come flat."""
    try:
        matrix = np.array(values, dtype=float, order="C")
    except (TypeError, ValueError) as error:
        raise ValueError(f"{name} must be an array of numbers: {error}") from None
    if matrix.ndim == 1 and len(matrix) in (0, width):
        return matrix.reshape(-1, width)
    if matrix.ndim != 2 or matrix.shape[1] != width:
        raise ValueError(f"{name} must have shape (n, {width}), not {matrix.shape}")
    return matrix


def listed_numbers(name: str, text: str) -> list[float]:
    """The numbers of a text such as `0.6, 0.2, 0.2` or `[3 1 1]`."""
    try:
        return [float(part) for part in re.split(r"[,;\s]+", text.strip(" []()"))]
    except ValueError:
        raise ValueError(f"{name} must be numbers such as 0.6,0.2,0.2, not {text!r}") from None


def _is_number(value: Any) -> bool:
    return isinstance(value, numbers.Real) and not isinstance(value, bool)


def _shown(value: Any) -> str:
    return str(value) if _is_number(value) else repr(value)
