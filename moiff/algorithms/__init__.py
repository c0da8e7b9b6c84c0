"""The algorithms, and the registry that names them."""

from typing import Any

from moiff import checks
from moiff.algorithms.armoea import ARMOEA
from moiff.algorithms.base import Algorithm
from moiff.algorithms.decal import DECAL
from moiff.algorithms.moead import MOEAD
from moiff.algorithms.moiff import MOIFF
from moiff.algorithms.moiff_plus import MOIFFPlus
from moiff.algorithms.nsga3 import NSGA3
from moiff.algorithms.parameters import find_parameter
from moiff.algorithms.rvea import RVEA

_CLASSES: tuple[type[Algorithm], ...] = (
    MOIFF,
    MOIFFPlus,
    NSGA3,
    MOEAD,
    RVEA,
    ARMOEA,
    DECAL,
)
ALGORITHMS = {algorithm.name: algorithm for algorithm in _CLASSES}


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
