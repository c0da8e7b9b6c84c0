"""A problem: bounds on the variables, and a function from variables to objectives."""

import hashlib
import json
import uuid
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from moiff import checks, limits
from moiff.arrays import Floats, frozen
from moiff.decomposition.weights import population_size
from moiff.problems.domain import Choices, Domain
from moiff.problems.domain import checked_bounds as checked_bounds  # a released name
from moiff.problems.functions import BatchFunction, PythonFunction, UserFunction
from moiff.problems.goals import maximize_flags
from moiff.problems.pymoo_adapter import PymooFunction

DEFAULT_GENERATIONS = 300


@dataclass(frozen=True)
class KnownFront:
    """What is known of a problem's answer. The indicators read it; no algorithm does."""

    points: Callable[[], Floats]  # the dense reference front
    targets: Callable[[Floats], Floats] | None = None  # where weight vectors meet the front
    targets_hv_point: Floats | None = None  # HV's reference point under the `targets` ruler
    note: str = ""  # a caveat to show wherever the front is used
    polygon: Floats | None = None  # with two variables: the corners of the optimal region


@dataclass(frozen=True, eq=False, repr=False)
class Problem:
    """Get one from `get_problem` or `Problem.from_function`. It never changes."""

    name: str
    n_obj: int
    lower: Floats
    upper: Floats
    function: BatchFunction  # (n, n_var) -> (n, n_obj + n_constr), in the user's signs
    n_constr: int = 0
    title: str = ""
    hint: str = ""
    objective_names: tuple[str, ...] = ()
    variable_names: tuple[str, ...] = ()
    maximize: tuple[bool, ...] = ()
    known_front: KnownFront | None = None
    budget: int | None = None
    # Plain data from which `from_spec` builds the problem again. A Python function has none.
    spec: Mapping[str, Any] | None = field(default=None)
    integer: tuple[int, ...] = ()  # the indices of the whole-number variables
    choices: Choices = field(default_factory=dict)  # by index, the values that a variable lists
    domain: Domain = field(init=False)
    _identity: bytes = field(init=False)

    def __post_init__(self) -> None:
        n_obj = checks.whole_number("n_obj", self.n_obj, 2, limits.MAX_OBJECTIVES)
        domain = Domain(self.lower, self.upper, self.integer, self.choices)
        identity = str(uuid.uuid4()) if self.spec is None else json.dumps(self.spec, sort_keys=True)
        completed = {
            "n_obj": n_obj,
            "domain": domain,
            **{name: getattr(domain, name) for name in ("lower", "upper", "integer", "choices")},
            "title": self.title or self.name,
            "objective_names": _names("objective_names", self.objective_names, "f", n_obj),
            "variable_names": _names("variable_names", self.variable_names, "x", len(domain.lower)),
            "maximize": maximize_flags(self.maximize, n_obj),
            "_identity": hashlib.sha256(identity.encode()).digest(),
        }
        for name, value in completed.items():
            object.__setattr__(self, name, value)

    @classmethod
    def from_function(
        cls,
        f: UserFunction,
        lower: ArrayLike,
        upper: ArrayLike,
        n_obj: int,
        constraints: UserFunction | None = None,
        *,
        name: str = "function",
        objective_names: Sequence[str] = (),
        variable_names: Sequence[str] = (),
        maximize: Sequence[bool | str] | bool | str = (),
        integer: Sequence[int] = (),
        choices: Mapping[int, Sequence[float]] | None = None,
        elementwise: bool = False,
    ) -> "Problem":
        """A problem from functions of an (n, n_var) array or, if `elementwise`, of one row.

        `f` returns (n, n_obj). `constraints` returns (n, any) or (n,), feasible where <= 0; it
        is called once here, on the middle of the box, to count its columns. `integer` and
        `choices` count the variables from 0.
        """
        if not isinstance(elementwise, bool | np.bool_):
            raise ValueError(f"elementwise must be True or False, not {elementwise!r}")
        domain = Domain(lower, upper, integer, choices)
        middle = domain.decode((domain.lower + domain.upper)[None] / 2)[0]
        function = PythonFunction(f, n_obj, constraints, middle, elementwise)
        described: dict[str, Any] = {
            "objective_names": objective_names,
            "variable_names": variable_names,
            "maximize": maximize,
            "integer": domain.integer,
            "choices": domain.choices,
        }
        return cls(
            name, n_obj, domain.lower, domain.upper, function, function.n_constr, **described
        )

    @classmethod
    def from_pymoo(cls, problem: Any) -> "Problem":
        """A pymoo problem with bounded variables. An equality is met within 1e-4, as in pymoo.

        Its front is not taken over, because pymoo may download it: pass that as `reference`.
        """
        function = PymooFunction(problem)
        name, n_constr = type(problem).__name__, function.n_constr
        return cls(name, problem.n_obj, function=function, n_constr=n_constr, **function.variables)

    @property
    def n_var(self) -> int:
        return len(self.lower)

    @cached_property
    def signs(self) -> Floats:
        """The factors that turn the user's objectives into minimised ones, and back."""
        return np.where(self.maximize, -1.0, 1.0)

    def evaluate(self, X: ArrayLike) -> Floats:
        """The objectives: (n, n_var) -> (n, n_obj), at the nearest allowed values."""
        return self._outputs(X)[:, : self.n_obj]

    def constraints(self, X: ArrayLike) -> Floats:
        """The constraints, each met where it is <= 0: (n, n_var) -> (n, n_constr)."""
        return self._outputs(X)[:, self.n_obj :]

    def _outputs(self, X: ArrayLike) -> Floats:
        return self.function(self.domain.nearest(checks.rows("X", X, self.n_var)))

    @property
    def has_front(self) -> bool:
        return self.known_front is not None

    @property
    def front_note(self) -> str:
        return self.known_front.note if self.known_front else ""

    def front(self) -> Floats:
        """The dense reference front, read-only."""
        return self._front

    @cached_property
    def _front(self) -> Floats:
        if self.known_front is None:
            raise ValueError(f"{self.title} has no known front")
        return frozen(self.known_front.points())

    def default_evals(self) -> int:
        """The paper's budget, or one like it."""
        return self.budget or DEFAULT_GENERATIONS * population_size(self.n_obj)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Problem) and self._identity == other._identity

    def __hash__(self) -> int:
        return int.from_bytes(self._identity[:7])  # unlike that of text, the same in any process

    def __repr__(self) -> str:
        return f"Problem({self.name!r}, n_obj={self.n_obj}, n_var={self.n_var})"


@dataclass(frozen=True)
class ProblemEntry:
    """A named problem in the registry."""

    name: str
    title: str
    hint: str  # what makes it hard, in a line
    build: Callable[..., Problem]  # takes n_obj and the options
    n_obj: int | None = None  # None: any number of objectives
    options: tuple[str, ...] = ()
    suite: str = "other"  # the key of its group in lists
    least_n_obj: int = 2


def _names(argument: str, given: Any, letter: str, count: int) -> tuple[str, ...]:
    if isinstance(given, str):
        raise ValueError(f"{argument} must be a list of names, not the one text {given!r}")
    names = tuple(given)
    if len(names) not in (0, count):
        raise ValueError(f"{argument} must have {count} entries, not {len(names)}")
    return names or tuple(f"{letter}{number + 1}" for number in range(count))
