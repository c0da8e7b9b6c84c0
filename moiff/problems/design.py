"""The design problems, each an ordinary problem file in designs/ that names its source."""

from pathlib import Path

from moiff.problems.formulas.build import build_problem
from moiff.problems.formulas.file import load_definition
from moiff.problems.problem import ProblemEntry

_NAMES = ("crashworthiness", "rocket_injector", "car_side_impact", "water_resource", "coil_spring")
DEFINITIONS = {
    name: load_definition(Path(__file__).parent / "designs" / f"{name}.toml") for name in _NAMES
}


def _entry(name: str) -> ProblemEntry:
    definition = DEFINITIONS[name]
    return ProblemEntry(
        name,
        definition.name,
        definition.description,
        build=lambda n_obj: build_problem(definition),
        n_obj=len(definition.objectives),
        suite="design",
    )


DESIGN = tuple(_entry(name) for name in _NAMES)
