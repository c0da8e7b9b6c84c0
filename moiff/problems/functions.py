"""The two kinds of function behind a problem: a compiled kernel, or the user's Python."""

from collections.abc import Callable
from functools import cache
from typing import Any

import numpy as np
from numba import typeof, types
from numpy.typing import ArrayLike

from moiff.arrays import Floats

BatchFunction = Callable[[Floats], Floats]
# kernel(X, Y, data) fills Y with a row of objectives, then constraints, for each row of X.
ProblemKernel = Callable[[Floats, Floats, Floats], None]
UserFunction = Callable[[Floats], ArrayLike]

_ELEMENTWISE = "For a function of one solution, pass elementwise=True to from_function"


class CompiledFunction:
    """A problem's kernel, with the numbers (`data`) that it needs besides the variables."""

    def __init__(self, kernel: ProblemKernel, n_outputs: int, data: ArrayLike = ()) -> None:
        self.kernel = kernel
        self.n_outputs = n_outputs
        self.data = np.array(data, dtype=float)

    def __call__(self, X: Floats) -> Floats:
        Y = np.empty((len(X), self.n_outputs))
        self.kernel(X, Y, self.data)
        return Y

    def pointer(self) -> ProblemKernel:
        """The kernel in a form that another kernel can take as an argument, and stay cached."""
        return _pointer(self.kernel)


@cache
def _pointer(kernel: Any) -> Any:
    arguments = (types.float64[:, ::1], types.float64[:, ::1], types.float64[::1])
    kernel.compile(arguments)
    pointer: Any = types.CompileResultWAP(kernel.overloads[arguments])
    pointer._numba_type_ = typeof(pointer)  # or Numba would work it out again on every call
    return pointer


class PythonFunction:
    """The user's functions, with a check of everything that they return."""

    def __init__(
        self,
        objectives: UserFunction,
        n_obj: int,
        constraints: UserFunction | None,
        probe: Floats,
        elementwise: bool = False,
    ) -> None:
        self.objectives, self.n_obj = objectives, n_obj
        self.constraints, self.n_constr = constraints, 0
        self._call = _call_on_each if elementwise else _call_on_all
        if not callable(objectives):
            raise ValueError(f"f must be a function, not {objectives!r}")
        if constraints is not None:
            if not callable(constraints):
                raise ValueError(f"constraints must be a function or None, not {constraints!r}")
            self.n_constr = self._call("constraints", constraints, probe[None], None).shape[1]

    def __call__(self, X: Floats) -> Floats:
        if len(X) == self.n_obj > 1:
            # In a square answer, rows could not be told from columns.
            return np.vstack([self(X[:1]), self(X[1:])])
        F = self._call("f", self.objectives, X, self.n_obj)
        if self.constraints is None:
            return F
        return np.hstack([F, self._call("constraints", self.constraints, X, self.n_constr)])


def _call_on_all(name: str, function: UserFunction, X: Floats, width: int | None) -> Floats:
    def expected() -> str:
        return f"{name} must return shape ({len(X)}, {width or 'n_constr'})"

    def given() -> str:
        told = f"It is given an array of shape {X.shape}, with a row for each solution"
        # `farmland_fertility`, with its one objective, has no such option.
        return told if (name, width) == ("f", 1) else f"{told}. {_ELEMENTWISE}"

    values = _numbers(name, function, X, lambda: f"{expected()}. {given()}")
    if values.shape == (len(X),) and width in (None, 1):
        return values[:, None]
    if values.ndim != 2 or len(values) != len(X) or width not in (None, values.shape[1]):
        in_columns = values.ndim == 2 and values.shape[1] == len(X)
        advice = ". Join a list of columns with np.column_stack" if in_columns else ""
        raise ValueError(f"{expected()}, but returned {values.shape}{advice}. {given()}")
    return values


def _call_on_each(name: str, function: UserFunction, X: Floats, width: int | None) -> Floats:
    def contract() -> str:
        return (
            f"With elementwise=True, {name} is given one solution, of shape ({X.shape[1]},), and "
            f"must return {width or 'one or more'} number{'' if width == 1 else 's'}"
        )

    rows = []
    for x in X:
        values = _numbers(name, function, x, contract)
        if np.squeeze(values).ndim > 1 or width not in (None, values.size):
            raise ValueError(f"{contract()}, but returned shape {values.shape}")
        rows.append(values.ravel())
    return np.array(rows) if rows else np.empty((0, width or 0))


def _numbers(name: str, function: UserFunction, X: Floats, contract: Callable[[], str]) -> Floats:
    """What the function returns, as floats. A complex or masked value is NaN."""
    try:
        returned = function(X.copy())  # a copy, so that it cannot change the population
    except (TypeError, IndexError, ValueError) as error:
        # These are what a function raises when it expects another shape. A subclass is its own.
        if type(error) not in (TypeError, IndexError, ValueError):
            raise
        raise ValueError(f"{name} raised {type(error).__name__}: {error}. {contract()}") from error
    if returned is None:
        raise ValueError(f"{name} returned nothing. {contract()}")
    if name == "constraints" and _holds_flags(returned):
        raise ValueError(
            "constraints must return numbers that are <= 0 where they are met, not True or "
            "False: for x <= 0.25 return x - 0.25, and for x >= 0.25 return 0.25 - x"
        )
    try:
        if np.ma.isMaskedArray(returned):
            returned = np.ma.filled(np.multiply(returned, 1.0), np.nan)
        values = np.asarray(returned)
        if values.dtype.kind == "c":
            values = np.where(values.imag == 0, values.real, np.nan)
        return np.array(values, dtype=float, order="C")
    except (TypeError, ValueError) as error:
        raise ValueError(f"{name} must return an array of numbers: {error}. {contract()}") from None


def _holds_flags(value: Any) -> bool:
    if isinstance(value, list | tuple):
        return any(map(_holds_flags, value))
    array = np.asarray(value)
    if array.dtype == object:
        return any(isinstance(each, bool | np.bool_) for each in array.flat)
    return bool(array.dtype == bool)
