"""How good a set of solutions is: the indicators, under a named ruler."""

from numpy.typing import ArrayLike

from moiff.indicators.registry import INDICATORS, Indicator
from moiff.indicators.ruler import RULERS, Ruler, get_ruler
from moiff.problems.problem import Problem

__all__ = ["INDICATORS", "RULERS", "Indicator", "Ruler", "get_ruler", "hv", "igd", "igd_plus"]


def igd(
    F: ArrayLike,
    problem: Problem,
    ruler: str = "dense",
    *,
    pop_size: int | None = None,
    reference: ArrayLike | None = None,
    weights: str | ArrayLike = "lattice",
) -> float:
    """The mean distance from each reference point to the nearest row of F. Less is better.

    `pop_size` and `weights` are the run's, which the `targets` ruler needs if they are not the
    defaults. `reference` is a front of your own. It replaces the ruler, and scales the objectives.
    """
    return _choose(problem, ruler, pop_size, reference, weights).value("igd", F)


def igd_plus(
    F: ArrayLike,
    problem: Problem,
    ruler: str = "dense",
    *,
    pop_size: int | None = None,
    reference: ArrayLike | None = None,
    weights: str | ArrayLike = "lattice",
) -> float:
    """As `igd`, but a distance counts only the objectives in which the row of F is worse.

    Unlike IGD, it never prefers a set that another dominates.
    """
    return _choose(problem, ruler, pop_size, reference, weights).value("igd_plus", F)


def hv(
    F: ArrayLike,
    problem: Problem,
    ruler: str = "dense",
    *,
    pop_size: int | None = None,
    reference: ArrayLike | None = None,
    weights: str | ArrayLike = "lattice",
) -> float:
    """The share of the ruler's box that F dominates. More is better. Options as for `igd`.

    It is exact up to five objectives, and estimated from fixed samples above that.
    """
    return _choose(problem, ruler, pop_size, reference, weights).value("hv", F)


def _choose(
    problem: Problem,
    ruler: str,
    pop_size: int | None,
    reference: ArrayLike | None,
    weights: str | ArrayLike,
) -> Ruler:
    if not isinstance(problem, Problem):
        raise ValueError(f"problem must be a Problem, as from get_problem, not {problem!r}")
    if reference is None:
        return get_ruler(problem, ruler, pop_size, weights)
    return Ruler.from_reference(reference, problem)
