"""The WFG problems: their sizes, fronts and budgets."""

from collections.abc import Callable

import numpy as np

from moiff import checks, limits
from moiff.arrays import Floats
from moiff.decomposition.weights import unit_rows
from moiff.problems import fronts
from moiff.problems import wfg_kernels as kernels
from moiff.problems.budgets import paper_budget
from moiff.problems.functions import CompiledFunction, ProblemKernel
from moiff.problems.problem import KnownFront, Problem, ProblemEntry

DISTANCE_VARIABLES = 20
PAIRED = ("wfg2", "wfg3")


def _mixed(n_obj: int) -> KnownFront:
    return KnownFront(lambda: fronts.mixed_front(n_obj), None, fronts.wfg_scales(n_obj) + 1)


def _broken(n_obj: int) -> KnownFront:
    return KnownFront(lambda: fronts.broken_front(n_obj), None, fronts.wfg_scales(n_obj) + 1)


def _line(n_obj: int) -> KnownFront:
    note = "The reference line is only part of the true front." if n_obj > 2 else ""
    return KnownFront(lambda: fronts.degenerate_line(n_obj), note=note)


def _ellipsoid(n_obj: int) -> KnownFront:
    scales = fronts.wfg_scales(n_obj)

    def targets(weights: Floats) -> Floats:
        return unit_rows(weights) * scales

    return KnownFront(lambda: targets(fronts.dense_weights(n_obj)), targets, scales + 1)


def _variable_counts(name: str, n_obj: int, n_var: int | None, k: int | None) -> tuple[int, int]:
    """All variables, and the position variables among them."""
    k = 2 * (n_obj - 1) if k is None else k
    k = checks.whole_number("n_position", k, n_obj - 1, limits.MAX_VARIABLES - 1)
    if k % (n_obj - 1):
        raise ValueError(f"n_position must be a multiple of n_obj − 1 = {n_obj - 1}, not {k}")
    n_var = k + DISTANCE_VARIABLES if n_var is None else n_var
    n_var = checks.whole_number("n_var", n_var, k + 1, limits.MAX_VARIABLES)
    if name in PAIRED and (n_var - k) % 2:
        raise ValueError(f"n_var of {name} must be {k} plus an even number, not {n_var}")
    return n_var, k


def _entry(kernel: ProblemKernel, front: Callable[[int], KnownFront], hint: str) -> ProblemEntry:
    name = kernel.__name__

    def build(n_obj: int, n_var: int | None = None, n_position: int | None = None) -> Problem:
        n_var, n_position = _variable_counts(name, n_obj, n_var, n_position)
        return Problem(
            name,
            n_obj,
            np.zeros(n_var),
            2.0 * np.arange(1, n_var + 1),
            CompiledFunction(kernel, n_obj, data=[n_position]),
            known_front=front(n_obj),
            budget=paper_budget("wfg", n_obj),
        )

    options = ("n_var", "n_position")
    return ProblemEntry(name, name.upper(), hint, build, options=options, suite="wfg")


WFG = (
    _entry(kernels.wfg1, _mixed, "A strong bias: only tiny values of the variables spread it."),
    _entry(kernels.wfg2, _broken, "A convex front in separate pieces, with paired variables."),
    _entry(kernels.wfg3, _line, "The reference front is a line, which most weight vectors miss."),
    _entry(kernels.wfg4, _ellipsoid, "Many local minima, and objectives on different scales."),
    _entry(kernels.wfg5, _ellipsoid, "Deceptive: the slope leads away from a narrow optimum."),
    _entry(kernels.wfg6, _ellipsoid, "Non-separable: the variables must improve together."),
    _entry(kernels.wfg7, _ellipsoid, "Position on the front depends on the distance variables."),
    _entry(kernels.wfg8, _ellipsoid, "Each part of the front needs other distance variables."),
    _entry(kernels.wfg9, _ellipsoid, "Deceptive, rugged and non-separable, all at once."),
)
