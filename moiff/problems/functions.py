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
        objectives: Callable[[Floats], ArrayLike],
        n_obj: int,
        constraints: Callable[[Floats], ArrayLike] | None,
        probe: Floats,
    ) -> None:
        self.objectives, self.n_obj = objectives, n_obj
        self.constraints, self.n_constr = constraints, 0
        if not callable(objectives):
            raise ValueError(f"f must be a function, not {objectives!r}")
        if constraints is not None:
            if not callable(constraints):
                raise ValueError(f"constraints must be a function or None, not {constraints!r}")
            self.n_constr = _call("constraints", constraints, probe[None], None).shape[1]

    def __call__(self, X: Floats) -> Floats:
        F = _call("f", self.objectives, X, self.n_obj)
        if self.constraints is None:
            return F
        return np.hstack([F, _call("constraints", self.constraints, X, self.n_constr)])


def _call(
    name: str, function: Callable[[Floats], ArrayLike], X: Floats, width: int | None
) -> Floats:
    # The function gets a copy, so it cannot change the population.
    returned = function(X.copy())
    try:
        values = np.array(returned, dtype=float, order="C")
    except (TypeError, ValueError) as error:
        raise ValueError(f"{name} must return an array of numbers: {error}") from None
    if values.shape == (len(X),) and width in (None, 1):
        return values[:, None]
    if values.ndim != 2 or len(values) != len(X) or width not in (None, values.shape[1]):
        expected = f"({len(X)}, {width or 'n_constr'})"
        raise ValueError(f"{name} must return shape {expected}, but returned {values.shape}")
    return values
