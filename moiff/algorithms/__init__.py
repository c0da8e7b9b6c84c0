"""The algorithms, and the registry that names them."""

import dataclasses
import inspect
import re
from typing import Any

from moiff import checks
from moiff.algorithms.armoea import ARMOEA
from moiff.algorithms.base import Algorithm
from moiff.algorithms.decal import DECAL
from moiff.algorithms.moead import MOEAD, MOEADDE
from moiff.algorithms.moiff import MOIFF
from moiff.algorithms.moiff_plus import MOIFFPlus
from moiff.algorithms.nsga2 import NSGA2
from moiff.algorithms.nsga3 import NSGA3
from moiff.algorithms.parameters import find_parameter, parameters_of
from moiff.algorithms.rvea import RVEA
from moiff.algorithms.tdea import TDEA

_CLASSES: tuple[type[Algorithm], ...] = (
    MOIFF,
    MOIFFPlus,
    NSGA3,
    MOEAD,
    MOEADDE,
    RVEA,
    ARMOEA,
    DECAL,
    TDEA,
    NSGA2,
)
ALGORITHMS = {algorithm.name: algorithm for algorithm in _CLASSES}


def register(algorithm: type[Algorithm]) -> type[Algorithm]:
    """List a user's class in `ALGORITHMS`, in this process. It may replace another of theirs."""
    if not (isinstance(algorithm, type) and issubclass(algorithm, Algorithm)):
        raise ValueError(f"only a subclass of Algorithm can be registered, not {algorithm!r}")
    label, name = algorithm.__name__, getattr(algorithm, "name", None)
    # Links and commands separate names and values by punctuation.
    if not (isinstance(name, str) and re.fullmatch(r"[a-z0-9][a-z0-9_+-]*", name)):
        raise ValueError(f"{label} needs a `name` of small letters, digits, - and _, not {name!r}")
    if any(name == each.name and algorithm is not each for each in _CLASSES):
        raise ValueError(f"{label} needs a `name` of its own: {name!r} is built in")
    if inspect.isabstract(algorithm):
        raise ValueError(f"{label} needs a method step(self, search, state)")
    if any(isinstance(value, dataclasses.Field) for value in vars(algorithm).values()):
        raise ValueError(f"{label} declares parameters, so it needs @dataclass(frozen=True)")
    for field in dataclasses.fields(algorithm):
        if "parameter" not in field.metadata:
            raise ValueError(f"{label}.{field.name} must be declared with parameter(...)")
    names = [each.name for each in parameters_of(algorithm)]
    for each in parameters_of(algorithm):
        each.checked(each.default)
        for other, _ in each.when:
            checks.one_of(f"the condition of {label}.{each.name}", other, names)
    if "title" not in vars(algorithm):  # or a variant would pass for its base class
        algorithm.title = label
    algorithm.summary = getattr(algorithm, "summary", "")
    ALGORITHMS[name] = algorithm
    return algorithm


def get_algorithm(name: str, /, **values: Any) -> Algorithm:
    """An algorithm by name, with any of its parameters set."""
    algorithm = ALGORITHMS[checks.one_of("algorithm", name, ALGORITHMS)]
    return algorithm(**{find_parameter(algorithm, key).name: v for key, v in values.items()})


def parse_algorithm(name: str, assignments: list[str]) -> Algorithm:
    """An algorithm by name, with parameters spelt like `CR=0.7`."""
    algorithm, values = type(get_algorithm(name)), {}
    for assignment in assignments:
        key, equals, text = assignment.partition("=")
        if not equals:
            raise ValueError(f"a parameter is set as NAME=VALUE, not {assignment!r}")
        declared = find_parameter(algorithm, key)
        values[declared.name] = declared.parse(text)
    return algorithm(**values)
