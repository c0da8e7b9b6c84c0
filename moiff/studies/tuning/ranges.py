"""The values worth trying, from a parameter's declaration."""

from collections import deque
from dataclasses import dataclass

import numpy as np

from moiff import checks
from moiff.algorithms import Algorithm
from moiff.algorithms.parameters import Parameter, applies, parameters_of


@dataclass(frozen=True)
class Range:
    """One parameter's range worth searching, for a population of a given size."""

    declared: Parameter
    low: float
    high: float
    default: float  # as a number, also where the algorithm derives it from N

    @property
    def name(self) -> str:
        return self.declared.name

    def snapped(self, value: float) -> float:
        """The nearest value that the parameter's slider can show."""
        step, origin = self.declared.step, self.declared.low
        on_step = round(origin + step * round((value - origin) / step), 10)
        return self.declared.kind(min(max(on_step, self.low), self.high))

    def spread(self, count: int) -> list[float]:
        """Up to `count` even values, with the default in the place of the inner one nearest it."""
        values = sorted({self.snapped(value) for value in np.linspace(self.low, self.high, count)})
        if self.default not in values and len(values) > 2:
            values.remove(min(values[1:-1], key=lambda value: abs(value - self.default)))
        return sorted({*values, self.default})

    def stored(self, value: float) -> float | None:
        """The default as it is declared, so that a link or a command leaves it out."""
        return self.declared.default if value == self.default else value


def ranges_of(algorithm: Algorithm, pop_size: int) -> dict[str, Range]:
    """The numeric parameters. Advanced ones are no knobs, so they are left out."""
    ranges = {}
    for declared in parameters_of(type(algorithm)):
        is_knob = declared.kind in (int, float) and not declared.advanced
        if is_knob and applies(declared, algorithm.values()):
            low, high = declared.tuning or (declared.low, declared.high)
            default = declared.default
            if default is None and declared.unset != "auto":
                default = high
            elif default is None:  # Only a neighbourhood's size is derived from N.
                default = getattr(type(algorithm)(), "neighbourhood_size")(pop_size)  # noqa: B009
            if declared.at_most_n:
                low, high, default = (min(each, pop_size) for each in (low, high, default))
            ranges[declared.name] = Range(declared, low, high, default)
    return ranges


def chosen_ranges(algorithm: Algorithm, pop_size: int, names: list[str]) -> list[Range]:
    """The ranges of these names, or all of them if none is named."""
    ranges = ranges_of(algorithm, pop_size)
    if not ranges:
        raise ValueError(f"{algorithm.title} has no parameters to tune")
    found = [checks.one_of(f"a parameter of {algorithm.name}", name, ranges) for name in names]
    return [ranges[name] for name in dict.fromkeys(found or ranges)]


def coarseness(count: int) -> list[int]:
    """For each of so many places in a row, the halving that reaches it. The ends have 0."""
    levels, spans = [0] * count, deque([(0, count - 1, 1)])
    while spans:
        low, high, level = spans.popleft()
        if high - low > 1:
            middle = (low + high) // 2
            levels[middle] = level
            spans += [(low, middle, level + 1), (middle, high, level + 1)]
    return levels
