"""A problem: bounds on the variables, and a function from variables to objectives."""

import json
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from moiff import checks, limits
from moiff.arrays import Floats, frozen
from moiff.decomposition.weights import population_size
from moiff.problems.functions import BatchFunction, PythonFunction
from moiff.problems.pymoo_adapter import PymooFunction

DEFAULT_GENERATIONS = 300


@dataclass(frozen=True)
class KnownFront:
    """What is known of a problem's answer. The indicators read it; no algorithm does."""

    points: Callable[[], Floats]  # the dense reference front
    targets: Callable[[Floats], Floats] | None = None  # where weight vectors meet the front
    targets_hv_point: Floats | None = None  # HV's reference point under the `targets` ruler
    note: str = ""  # a caveat to show wherever the front is used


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

    def __post_init__(self) -> None:
        n_obj = checks.whole_number("n_obj", self.n_obj, 2, limits.MAX_OBJECTIVES)
        lower, upper = checked_bounds(self.lower, self.upper)
        objectives = [f"f{m + 1}" for m in range(n_obj)]
        variables = [f"x{j + 1}" for j in range(len(lower))]
        completed = {
            "n_obj": n_obj,
            "lower": lower,
            "upper": upper,
            "title": self.title or self.name,
            "objective_names": _one_each("objective_names", self.objective_names, objectives),
            "variable_names": _one_each("variable_names", self.variable_names, variables),
            "maximize": _one_each("maximize", self.maximize, [False] * n_obj),
        }
        for name, value in completed.items():
            object.__setattr__(self, name, value)

    @classmethod
    def from_function(
        cls,
        f: Callable[[Floats], ArrayLike],
        lower: ArrayLike,
        upper: ArrayLike,
        n_obj: int,
        constraints: Callable[[Floats], ArrayLike] | None = None,
        *,
        name: str = "function",
        objective_names: Sequence[str] = (),
        variable_names: Sequence[str] = (),
        maximize: Sequence[bool] = (),
    ) -> "Problem":
        """A problem from functions of an (n, n_var) array.

        `f` returns (n, n_obj). `constraints` returns (n, any) or (n,), feasible where <= 0; it
        is called once here, on the middle of the box, to count its columns.
        """
        lower, upper = checked_bounds(lower, upper)
        function = PythonFunction(f, n_obj, constraints, probe=(lower + upper) / 2)
        return cls(
            name,
            n_obj,
            lower,
            upper,
            function,
            function.n_constr,
            objective_names=tuple(objective_names),
            variable_names=tuple(variable_names),
            maximize=tuple(bool(flag) for flag in maximize),
        )

    @classmethod
    def from_pymoo(cls, problem: Any) -> "Problem":
        """A pymoo problem with real variables. An equality is met within 1e-4, as in pymoo.

        Its front is not taken over, because pymoo may download it: pass that as `reference`.
        """
        function = PymooFunction(problem)
        name = type(problem).__name__
        return cls(name, problem.n_obj, problem.xl, problem.xu, function, function.n_constr)

    @property
    def n_var(self) -> int:
        return len(self.lower)

    @cached_property
    def signs(self) -> Floats:
        """The factors that turn the user's objectives into minimised ones, and back."""
        return np.where(self.maximize, -1.0, 1.0)

    def evaluate(self, X: ArrayLike) -> Floats:
        """The objectives: (n, n_var) -> (n, n_obj)."""
        return self.function(checks.rows("X", X, self.n_var))[:, : self.n_obj]

    def constraints(self, X: ArrayLike) -> Floats:
        """The constraints, each met where it is <= 0: (n, n_var) -> (n, n_constr)."""
        return self.function(checks.rows("X", X, self.n_var))[:, self.n_obj :]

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

    @cached_property
    def _identity(self) -> str | int:
        return id(self) if self.spec is None else json.dumps(self.spec, sort_keys=True)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Problem) and self._identity == other._identity

    def __hash__(self) -> int:
        return hash(self._identity)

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


def _one_each(name: str, given: Sequence[Any], default: Sequence[Any]) -> tuple[Any, ...]:
    if len(given) not in (0, len(default)):
        raise ValueError(f"{name} must have {len(default)} entries, not {len(given)}")
    return tuple(given or default)
