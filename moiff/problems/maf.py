"""The MaF problems of the 2017 IEEE CEC competition: their sizes, fronts and budgets."""

from collections.abc import Callable
from dataclasses import replace

import numpy as np

from moiff import checks, limits
from moiff.arrays import Floats, frozen
from moiff.decomposition.weights import unit_rows
from moiff.problems import dtlz, dtlz_kernels, fronts, wfg
from moiff.problems import maf_kernels as kernels
from moiff.problems.functions import CompiledFunction, ProblemKernel
from moiff.problems.problem import KnownFront, Problem, ProblemEntry

DISTANCE_VARIABLES = 10


def _inverted_plane(n_obj: int) -> KnownFront:
    return KnownFront(lambda: 1 - fronts.dense_weights(n_obj))


def _patch(n_obj: int) -> KnownFront:
    return KnownFront(lambda: fronts.middle_of_sphere(n_obj))


def _inverted_ellipsoid(n_obj: int) -> KnownFront:
    scales = 2.0 ** np.arange(1, n_obj + 1)
    return KnownFront(lambda: (1 - unit_rows(fronts.dense_weights(n_obj))) * scales)


def _ellipsoid(n_obj: int) -> KnownFront:
    scales = 2.0 ** np.arange(n_obj, 0, -1)
    return KnownFront(lambda: unit_rows(fronts.dense_weights(n_obj)) * scales)


def _curve(n_obj: int) -> KnownFront:
    note = "The reference curve is only part of the true front when M > 6." if n_obj > 6 else ""
    return KnownFront(lambda: fronts.degenerate_curve(n_obj), note=note)


def _like_dtlz(
    kernel: ProblemKernel, front: Callable[[int], KnownFront], n_distance: int = DISTANCE_VARIABLES
) -> Callable[..., Problem]:
    def build(n_obj: int, n_var: int | None = None) -> Problem:
        n_var = n_var or n_obj - 1 + n_distance
        n_var = checks.whole_number("n_var", n_var, n_obj, limits.MAX_VARIABLES)
        function = CompiledFunction(kernel, n_obj)
        lower, upper = np.zeros(n_var), np.ones(n_var)
        return Problem("maf", n_obj, lower, upper, function, known_front=front(n_obj))

    return build


def _like_wfg(name: str) -> Callable[..., Problem]:
    original = next(entry for entry in wfg.WFG if entry.name == name)

    def build(n_obj: int, n_var: int | None = None) -> Problem:
        return original.build(n_obj, n_var or n_obj - 1 + DISTANCE_VARIABLES, n_obj - 1)

    return build


def _polygon(n_obj: int) -> Problem:
    angles = np.pi / 2 - 2 * np.pi * np.arange(1, n_obj + 1) / n_obj
    corners = frozen(np.column_stack([np.cos(angles), np.sin(angles)]))
    function = CompiledFunction(kernels.maf8, n_obj, corners.ravel())
    front = KnownFront(lambda: function(fronts.filled_polygon(corners)), polygon=corners)
    return Problem("maf8", n_obj, np.full(2, -1e4), np.full(2, 1e4), function, known_front=front)


def _linked(n_obj: int) -> Problem:
    def points() -> Floats:
        sphere = unit_rows(fronts.dense_weights(3))
        further = (sphere ** [2, 10, 10]).sum(axis=1)
        return np.column_stack([sphere, *[further] * (n_obj - 3)])

    lower, upper = np.array([(0, 1), (0, 1), (-2, 2), (-2, 2), (-2, 2)]).T
    function = CompiledFunction(kernels.maf13, n_obj)
    return Problem("maf13", n_obj, lower, upper, function, known_front=KnownFront(points))


def _entry(
    number: int,
    build: Callable[..., Problem],
    hint: str,
    options: tuple[str, ...] = ("n_var",),
    least_n_obj: int = 2,
) -> ProblemEntry:
    def with_budget(n_obj: int, **sizes: int) -> Problem:
        problem = build(n_obj, **sizes)
        return replace(problem, budget=max(100_000, 10_000 * problem.n_var))

    name, title = f"maf{number}", f"MaF{number}"
    return ProblemEntry(name, title, hint, with_budget, None, options, "maf", least_n_obj)


MAF = (
    _entry(1, _like_dtlz(kernels.maf1, _inverted_plane), "A flat front, upside down."),
    _entry(2, _like_dtlz(kernels.maf2, _patch), "Each objective has its own distance to close."),
    _entry(3, _like_dtlz(kernels.maf3, dtlz.convex_surface), "Convex, behind many local fronts."),
    _entry(4, _like_dtlz(kernels.maf4, _inverted_ellipsoid), "Inverted, rugged and badly scaled."),
    _entry(5, _like_dtlz(kernels.maf5, _ellipsoid), "Badly scaled, and crowded towards a corner."),
    _entry(6, _like_dtlz(kernels.maf6, _curve), "A curve, which most weight vectors miss."),
    _entry(7, _like_dtlz(dtlz_kernels.dtlz7, dtlz.patches, 20), "DTLZ7 with ten more variables."),
    _entry(8, _polygon, "Distances to a polygon's corners: a good population fills it evenly.", ()),
    _entry(10, _like_wfg("wfg1"), "WFG1 with fewer variables: a strong bias."),
    _entry(11, _like_wfg("wfg2"), "WFG2 with fewer variables: a convex front in pieces."),
    _entry(12, _like_wfg("wfg9"), "WFG9 with fewer variables: deceptive and non-separable."),
    _entry(13, _linked, "Linked variables, and a front of two dimensions at any M.", (), 3),
)
