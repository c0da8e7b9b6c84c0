"""How good a set of solutions is: IGD and HV, under a named ruler."""

from numpy.typing import ArrayLike

from moiff import checks
from moiff.indicators.ruler import RULERS, Ruler, get_ruler
from moiff.problems.problem import Problem

__all__ = ["RULERS", "Ruler", "get_ruler", "hv", "igd"]


def igd(
    F: ArrayLike,
    problem: Problem,
    ruler: str = "dense",
    *,
    pop_size: int | None = None,
    reference: ArrayLike | None = None,
) -> float:
    """The mean distance from each reference point to the nearest row of F. Less is better.

    `pop_size` is the run's N, which the `targets` ruler needs if it is not the default.
    `reference` is a front of your own. It replaces the ruler, and scales the objectives.
    """
    return _choose(problem, ruler, pop_size, reference).igd(F)


def hv(
    F: ArrayLike,
    problem: Problem,
    ruler: str = "dense",
    *,
    pop_size: int | None = None,
    reference: ArrayLike | None = None,
) -> float:
    """The share of the ruler's box that F dominates. More is better. Options as for `igd`.

    It is exact up to five objectives, and estimated from fixed samples above that.
    """
    return _choose(problem, ruler, pop_size, reference).hv(F)


def _choose(
    problem: Problem, ruler: str, pop_size: int | None, reference: ArrayLike | None
) -> Ruler:
    if not isinstance(problem, Problem):
        raise ValueError(f"problem must be a Problem, as from get_problem, not {problem!r}")
    if reference is None:
        return get_ruler(problem, ruler, pop_size)
    return Ruler.from_union([checks.rows("reference", reference, problem.n_obj)], problem.maximize)
