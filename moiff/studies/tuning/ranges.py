"""The values worth trying, from a parameter's declaration."""

from collections import deque
from collections.abc import Collection, Mapping
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from moiff.algorithms import Algorithm
from moiff.algorithms.parameters import Parameter, applies, find_parameter, parameters_of, why_idle


@dataclass(frozen=True)
class Range:
    """One parameter's range worth searching. A value is a number x: for a choice, its index."""

    declared: Parameter
    low: float
    high: float
    default: float

    @classmethod
    def of(cls, algorithm: Algorithm, declared: Parameter, pop_size: int) -> "Range":
        if options := options_of(declared):
            return cls(declared, 0, len(options) - 1, options.index(declared.default))
        low, high = declared.tuning or (declared.low, declared.high)
        default = declared.default
        if default is None:  # Only a neighbourhood's size is derived from N.
            derive = getattr(type(algorithm)(), "neighbourhood_size", None)
            default = derive(pop_size) if derive and declared.unset == "auto" else high
        if declared.at_most_n:
            low, high, default = (min(each, pop_size) for each in (low, high, default))
        return cls(declared, low, high, default)

    @property
    def name(self) -> str:
        return self.declared.name

    @property
    def symbol(self) -> str:
        return self.declared.symbol.replace("_", " ")

    @property
    def options(self) -> tuple[Any, ...]:
        return options_of(self.declared)

    def snapped(self, x: float) -> float:
        """The nearest value that the parameter's slider can show."""
        step, origin = self.declared.step, self.declared.low
        on_step = round(origin + step * round((x - origin) / step), 10)
        return self.declared.kind(min(max(on_step, self.low), self.high))

    def spread(self, count: int) -> list[float]:
        """Up to `count` even values, with the default in the place of the inner one nearest it."""
        if self.options:
            return list(range(len(self.options)))
        if self.declared.log:
            inner = [x for x in self.declared.log_stops() if self.low < x < self.high]
            stops = [self.snapped(self.low), *inner, self.snapped(self.high)]
            values = {stops[round(place)] for place in np.linspace(0, len(stops) - 1, count)}
        else:
            values = set(map(self.snapped, np.linspace(self.low, self.high, count)))
        inner = sorted(values)[1:-1]
        if self.default not in values and len(values) == count:
            values.remove(min(inner, key=lambda x: abs(x - self.default)))
        return sorted({*values, self.default})

    def value(self, x: float) -> Any:
        """What the algorithm takes. The default is as declared, so that a link leaves it out."""
        if self.options:
            return self.options[int(x)]
        return self.declared.default if x == self.default else self.declared.kind(x)

    def text(self, x: float) -> str:
        value = self.value(x)
        if isinstance(value, bool):
            return "on" if value else "off"
        if value is None and self.declared.unset != "auto":
            return self.declared.unset
        return value.replace("_", " ") if self.options else f"{x:g}"


def options_of(declared: Parameter) -> tuple[Any, ...]:
    """A choice's or a switch's values. A number has none."""
    return (False, True) if declared.kind is bool else declared.choices


def tunable(algorithm: Algorithm, *, choices: bool = True, advanced: bool = False) -> list[str]:
    """The names of the parameters that do something at present."""
    return [
        each.name
        for each in parameters_of(type(algorithm))
        if applies(each, algorithm.values())
        and (choices or not options_of(each))
        and (advanced or not each.advanced)
    ]


def ranges_of(algorithm: Algorithm, pop_size: int, names: Collection[str]) -> tuple[Range, ...]:
    """A parameter that does nothing at present is refused, unless what it waits for is varied."""
    if not parameters_of(type(algorithm)) or not names:
        raise ValueError(f"{algorithm.title} has no parameters to tune")
    chosen = list(dict.fromkeys(find_parameter(type(algorithm), name) for name in names))
    varied = {each.name for each in chosen}
    for each in chosen:
        met = {name: allowed[0] for name, allowed in each.when if name in varied}
        if idle := why_idle(each, algorithm.values() | met):
            raise ValueError(f"{each.name} would change nothing. {idle}")
    return tuple(Range.of(algorithm, each, pop_size) for each in chosen)


def with_values(algorithm: Algorithm, values: Mapping[Range, float]) -> Algorithm:
    """Parameters that then do nothing take their defaults, so that equal runs are done once."""
    tried = replace(algorithm, **{each.name: each.value(x) for each, x in values.items()})
    held = tried.values()
    idle = {
        each.name: each.default for each in parameters_of(type(tried)) if not applies(each, held)
    }
    return replace(tried, **idle) if idle else tried


def at_defaults(algorithm: Algorithm, ranges: Collection[Range]) -> Algorithm:
    """These parameters at their defaults, and the others as they are held."""
    return replace(algorithm, **{each.name: each.declared.default for each in ranges})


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
