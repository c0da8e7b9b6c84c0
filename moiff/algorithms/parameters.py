"""A parameter is declared once. Widgets, flags, links, checks and tuning ranges derive from it."""

import dataclasses
from dataclasses import dataclass
from functools import cache
from typing import Any

from moiff import checks

_TRUTH = {"true": True, "on": True, "1": True, "false": False, "off": False, "0": False}


@dataclass(frozen=True)
class Parameter:
    name: str
    kind: type  # int, float, bool or str
    default: Any  # None: the algorithm derives it from N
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

    def checked(self, value: Any) -> Any:
        if value is None and self.default is None:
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
        if self.kind is bool:
            value = _TRUTH.get(value.lower(), text)
        elif self.kind is not str:
            try:
                value = float(value)
            except ValueError:
                return self.checked(text)
            value = int(value) if value.is_integer() else value
        return self.checked(value)


def parameter(default: Any, meaning: str, **details: Any) -> Any:
    """Declare a field of an algorithm. `details` are the other fields of `Parameter`."""
    if "reading" in details:  # the released spelling
        details["advanced"] = details.pop("reading")
    kind = int if default is None else type(default)
    declared = {"kind": kind, "default": default, "meaning": meaning, **details}
    return dataclasses.field(default=default, metadata={"parameter": declared})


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
