"""An algorithm is its parameters, a start and a step."""

from abc import ABC, abstractmethod
from dataclasses import dataclass
from typing import Any, ClassVar

import numpy as np

from moiff import checks
from moiff.algorithms.parameters import parameters_of
from moiff.algorithms.population import Population
from moiff.algorithms.record import Geometry, Record
from moiff.algorithms.record.watching import watch
from moiff.algorithms.search import Search


@dataclass
class State:
    """What a run carries from one iteration to the next. Algorithms add their own fields."""

    population: Population

    def notes(self) -> dict[str, float]:
        """Numbers about the last iteration, for the trace."""
        return {}


@dataclass(frozen=True)
class Algorithm(ABC):
    """Subclasses are frozen dataclasses whose fields are declared with `parameter`.

    A step reads its parameters afresh, so that a fork can change them in the middle of a run.
    """

    name: ClassVar[str]
    title: ClassVar[str]
    summary: ClassVar[str]
    citation: ClassVar[str] = ""  # the paper that defines it, in full
    batches_per_iteration: ClassVar[int] = 1  # how many times a step evaluates N children
    uses_weights: ClassVar[bool] = True  # if not, it takes any N
    moves_vectors: ClassVar[bool] = False  # if so, each frame of a run keeps them

    def __post_init__(self) -> None:
        for declared in parameters_of(type(self)):
            object.__setattr__(self, declared.name, declared.checked(getattr(self, declared.name)))

    def check_fits(self, pop_size: int) -> None:
        """Refuse a parameter that is too large for a population of this size."""
        for declared in parameters_of(type(self)):
            value = getattr(self, declared.name)
            if declared.at_most_n and value != declared.default:
                label = f"{declared.name}, with N = {pop_size},"
                checks.whole_number(label, value, declared.low, pop_size)

    def values(self) -> dict[str, Any]:
        return {each.name: getattr(self, each.name) for each in parameters_of(type(self))}

    def changes(self) -> dict[str, Any]:
        """The parameters that differ from their defaults."""
        defaults = {each.name: each.default for each in parameters_of(type(self))}
        return {name: value for name, value in self.values().items() if value != defaults[name]}

    def start(self, search: Search, population: Population) -> State:
        """The state before the first iteration."""
        return State(population)

    @abstractmethod
    def step(self, search: Search, state: Any) -> None:
        """One iteration. The budget has room for N evaluations; check before spending more."""

    def present_geometry(self, search: Search, state: Any) -> Geometry:
        """The scale and the vectors that hold now. It must not change the state."""
        vectors = search.weights.vectors if self.uses_weights else None
        return Geometry(state.population.F.min(axis=0), np.ones(search.n_obj), vectors)

    def explain(self, search: Search, state: Any) -> Record:
        """The record of the step that `step` would take, with the same draws.

        Only a replay calls it, on copies that it may use up. Unless it is overridden, it tells
        the parents, the children and the survivors.
        """

        def step() -> Population:
            self.step(search, state)
            population: Population = state.population
            return population

        return watch(search, state.population, step)
