"""The values that the variables may take, and the map onto them from the search's box."""

from collections.abc import Iterable, Mapping
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from moiff import checks, limits
from moiff.arrays import Floats, frozen

LARGEST_INTEGER = 10**15  # a float holds every whole number up to here

Choices = Mapping[int, tuple[float, ...]]


class Domain:
    """Each variable is real, an integer, or one of a list of numbers.

    Algorithms search the box from `lower` to `upper` as if all were real. The range of a discrete
    variable is cut into equal cells, one for each of its values, so each is as likely to be drawn.
    """

    def __init__(
        self, lower: ArrayLike, upper: ArrayLike, integer: Any = (), choices: Any = None
    ) -> None:
        low, high = (bound.copy() for bound in checked_bounds(lower, upper))
        self.choices = _checked_choices(choices, low, high)
        self.integer = _checked_integer(integer, len(low))
        counts = np.zeros(len(low))
        for j in self.integer:
            low[j], high[j] = whole_bounds(f"the variable at index {j}", low[j], high[j])
            counts[j] = high[j] - low[j] + 1
        for j, values in self.choices.items():
            if j in self.integer and any(value % 1 for value in values):
                raise ValueError(f"index {j} is in integer, but choices[{j}] lists a fraction")
            low[j], high[j], counts[j] = values[0], values[-1], len(values)
        self.lower, self.upper = frozen(low), frozen(high)
        self.counts = frozen(counts)  # how many values each variable has; 0 if it is real
        self.discrete = np.flatnonzero(counts)  # the indices of those that are not real
        self._cell_widths = ((high - low) / np.maximum(counts, 1))[self.discrete]

    @property
    def all_real(self) -> bool:
        return len(self.discrete) == 0

    def decode(self, points: Floats) -> Floats:
        """The solutions that these points of the box stand for. Never decode twice."""
        if self.all_real:
            return points
        columns, widths = self.discrete, self._cell_widths
        cells = (points[:, columns] - self.lower[columns]) // np.where(widths > 0, widths, 1)
        X = np.array(points, dtype=float, order="C")
        cells = np.fmin(np.fmax(cells, 0), self.counts[columns] - 1)
        X[:, columns] = self.lower[columns] + cells
        for j, values in self.choices.items():
            X[:, j] = np.take(values, cells[:, columns.searchsorted(j)].astype(int))
        return X

    def encode(self, X: Floats) -> Floats:
        """Points of the box that stand for these solutions, or for the nearest allowed ones."""
        if self.all_real:
            return X
        points = np.array(X, dtype=float, order="C")
        for j, width in zip(self.discrete, self._cell_widths, strict=True):
            values, low, high = X[:, j], self.lower[j], self.upper[j]
            outside = values[~((low <= values) & (values <= high))]
            if len(outside):
                raise ValueError(
                    f"variable {j + 1} takes values from {low:g} to {high:g}, not {outside[0]:g}"
                )
            if listed := self.choices.get(int(j)):
                places = np.abs(values[:, None] - listed).argmin(axis=1)
            else:
                places = np.rint(values) - low
            points[:, j] = low + (places + 0.5) * width
        return points

    def nearest(self, X: Floats) -> Floats:
        """The solutions, with each discrete variable at its nearest allowed value."""
        return self.decode(self.encode(X))


def checked_bounds(lower: ArrayLike, upper: ArrayLike) -> tuple[Floats, Floats]:
    try:
        low, high = (frozen(bound) for bound in np.broadcast_arrays(lower, upper))
    except (TypeError, ValueError):
        raise ValueError("lower and upper must be lists of numbers of the same length") from None
    if low.ndim != 1:
        raise ValueError(f"lower and upper must list a number a variable, not shape {low.shape}")
    checks.whole_number("n_var", len(low), 1, limits.MAX_VARIABLES)
    for j, (a, b) in enumerate(zip(low, high, strict=True), start=1):
        if not -np.inf < a <= b < np.inf:
            raise ValueError(f"variable {j} needs finite bounds, lower <= upper, not {a} and {b}")
    return low, high


def whole_bounds(what: str, lower: float, upper: float) -> tuple[float, float]:
    """The first and the last whole number between the bounds."""
    first, last = np.ceil(lower) + 0.0, np.floor(upper)  # adding 0 turns -0 into 0
    if first > last:
        raise ValueError(f"{what} is an integer, but none lies from {lower:g} to {upper:g}")
    if max(-first, last) > LARGEST_INTEGER:
        raise ValueError(f"{what} is an integer, so its bounds must be within ±{LARGEST_INTEGER:g}")
    return first, last


def listed_values(what: str, values: Any) -> tuple[float, ...]:
    """The distinct values, from the least up, so that neighbouring cells hold similar ones."""
    if not _is_list(values):
        raise ValueError(f"{what} must be a list of numbers, not {values!r}")
    numbers = {checks.number(f"each of {what}", value, -1e300, 1e300) for value in values}
    if not 1 <= len(numbers) <= limits.MAX_LISTED_VALUES:
        most = limits.MAX_LISTED_VALUES
        raise ValueError(f"{what} must list 1 to {most:,} numbers, not {len(numbers):,}")
    return tuple(sorted(numbers))


def _is_list(value: Any) -> bool:
    return isinstance(value, Iterable) and not isinstance(value, str | bytes | Mapping)


def _checked_integer(integer: Any, n_var: int) -> tuple[int, ...]:
    """Indices, from indices, from a flag for each variable, or from one flag for all."""
    if integer is None or isinstance(integer, bool | np.bool_):
        return tuple(range(n_var)) if integer else ()
    if not _is_list(integer):
        raise ValueError(f"integer must list indices of variables, as in [0, 2], not {integer!r}")
    given = list(integer)
    if len(given) == n_var and all(isinstance(each, bool | np.bool_) for each in given):
        return tuple(j for j, flag in enumerate(given) if flag)
    indices = [checks.whole_number("an index in integer", j, 0, n_var - 1) for j in given]
    if len(set(indices)) < len(indices):
        raise ValueError(f"integer must list each index once, counted from 0, not {indices}")
    return tuple(sorted(indices))


def _checked_choices(choices: Any, lower: Floats, upper: Floats) -> Choices:
    if choices is None:
        return {}
    if not isinstance(choices, Mapping):
        raise ValueError(f"choices must map an index to values, as {{1: [6, 8]}}, not {choices!r}")
    checked = {}
    for index, given in choices.items():
        j = checks.whole_number("an index in choices", index, 0, len(lower) - 1)
        values = checked[j] = listed_values(f"choices[{j}]", given)
        if values[0] < lower[j] or values[-1] > upper[j]:
            raise ValueError(
                f"choices[{j}] runs from {values[0]:g} to {values[-1]:g}, outside that variable's "
                f"bounds, {lower[j]:g} and {upper[j]:g}"
            )
    return checked
