"""A parameter is declared once. Widgets, flags, links, checks and tuning ranges derive from it."""

import dataclasses
import math
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cache
from typing import Any

from moiff import checks

_TRUTH = {"true": True, "on": True, "1": True, "false": False, "off": False, "0": False}
_ROUND_NUMBERS = (1, 1.5, 2, 3, 4, 5, 7)  # about evenly spaced on a logarithmic scale


@dataclass(frozen=True)
class Parameter:
    name: str
    kind: type  # int, float, bool or str
    default: Any
    meaning: str  # what it does, in a sentence
    symbol: str = ""
    equation: str = ""  # LaTeX
    low: float = 0
    high: float = 1
    step: float = 1
    choices: tuple[str, ...] = ()
    advanced: bool = False  # a choice of ours or a switch for ablations, not a tuning knob
    at_most_n: bool = False  # the population's size caps it
    tuning: tuple[float, float] | None = None  # the range worth searching, if not all of it
    short: str = ""  # one to three words, shown beside the symbol
    log: bool = False  # ratios matter, not differences; the scale starts at `step` if `low` is 0
    when: tuple[tuple[str, tuple[Any, ...]], ...] = ()  # the values that others must have
    unset: str = ""  # the word for None, if that is a value: "auto", "no limit"

    @property
    def reading(self) -> bool:
        """The released name of `advanced`."""
        return self.advanced

    def checked(self, value: Any) -> Any:
        if value is None and self.unset:
            return None
        if self.kind is bool:
            if value not in (True, False):
                raise ValueError(f"{self.name} must be true or false, not {value!r}")
            return bool(value)
        if self.kind is str:
            return checks.one_of(self.name, value, self.choices)
        check = checks.whole_number if self.kind is int else checks.number
        return check(self.name, value, self.low, self.high)

    def parse(self, text: str) -> Any:
        """The value that a link or a command line spells."""
        value: Any = text.strip()
        if self.unset and value.lower() in ("none", self.unset):
            return None
        if self.kind is bool:
            value = _TRUTH.get(value.lower(), text)
        elif self.kind is not str:
            try:
                value = float(value)
            except ValueError:
                return self.checked(text)
            value = int(value) if value.is_integer() else value
        return self.checked(value)

    def log_stops(self) -> list[Any]:
        """Round values for a logarithmic slider, with both ends and the default among them."""
        least = self.low or self.step
        powers = range(math.floor(math.log10(least)), math.floor(math.log10(self.high)) + 1)
        stops = {float(f"{number}e{power}") for power in powers for number in _ROUND_NUMBERS}
        stops = {stop for stop in stops if least <= stop <= self.high}
        stops |= {self.low, self.high, self.default} - {None}
        return sorted({self.kind(stop) for stop in stops})


def parameter(default: Any, meaning: str, **details: Any) -> Any:
    """Declare a field of an algorithm. `details` are the other fields of `Parameter`.

    `when={"variation": "de"}` says that it applies only then. A tuple allows several values.
    """
    if "reading" in details:  # the released spelling
        details["advanced"] = details.pop("reading")
    details["when"] = tuple(
        (name, tuple(allowed) if isinstance(allowed, tuple | list) else (allowed,))
        for name, allowed in dict(details.get("when", ())).items()
    )
    implied = {"kind": int, "unset": "auto"} if default is None else {"kind": type(default)}
    declared = {**implied, "default": default, "meaning": meaning, **details}
    return dataclasses.field(default=default, metadata={"parameter": declared})


def inherited(algorithm: type, name: str, /, **changes: Any) -> Any:
    """Declare a parameter of a base class again, with another default, condition or range."""
    return parameter(**(vars(find_parameter(algorithm, name)) | changes))


@cache
def parameters_of(algorithm: type) -> tuple[Parameter, ...]:
    return tuple(
        Parameter(**{"name": field.name, "symbol": field.name, **field.metadata["parameter"]})
        for field in dataclasses.fields(algorithm)
    )


def find_parameter(algorithm: type, name: str) -> Parameter:
    declared = {each.name: each for each in parameters_of(algorithm)}
    label = getattr(algorithm, "name", algorithm.__name__)
    if not declared:
        raise ValueError(f"{label} has no parameters, so {name!r} cannot be set")
    return declared[checks.one_of(f"a parameter of {label}", name, declared)]


def applies(declared: Parameter, values: Mapping[str, Any]) -> bool:
    """Whether the parameter does anything, given the values of all its algorithm's parameters."""
    return not why_idle(declared, values)


def why_idle(declared: Parameter, values: Mapping[str, Any]) -> str:
    """A sentence that says why the parameter does nothing at present; empty if it applies."""
    unmet = [
        f"{name.replace('_', ' ')} is {' or '.join(map(_spelt, allowed))}"
        for name, allowed in declared.when
        if values[name] not in allowed
    ]
    return f"Applies only when {' and '.join(unmet)}." if unmet else ""


def _spelt(value: Any) -> str:
    return ("on" if value else "off") if isinstance(value, bool) else str(value)
