"""The DTLZ problems: their sizes, fronts and budgets."""

from collections.abc import Callable

import numpy as np

from moiff import checks, limits
from moiff.arrays import Floats
from moiff.decomposition.weights import unit_rows
from moiff.problems import dtlz_kernels as kernels
from moiff.problems import fronts
from moiff.problems.budgets import paper_budget
from moiff.problems.functions import CompiledFunction, ProblemKernel
from moiff.problems.problem import KnownFront, Problem, ProblemEntry


def plane(n_obj: int) -> KnownFront:
    return KnownFront(lambda: fronts.dense_weights(n_obj) / 2, lambda w: w / 2, np.ones(n_obj))


def sphere(n_obj: int) -> KnownFront:
    hv_point = np.full(n_obj, 2.0)
    return KnownFront(lambda: unit_rows(fronts.dense_weights(n_obj)), unit_rows, hv_point)


def curve(n_obj: int) -> KnownFront:
    note = "The reference curve is only part of the true front when M > 3." if n_obj > 3 else ""
    return KnownFront(lambda: fronts.degenerate_curve(n_obj), None, np.full(n_obj, 2.0), note)


def patches(n_obj: int) -> KnownFront:
    return KnownFront(lambda: fronts.disconnected_patches(n_obj))


def inverted_plane(n_obj: int) -> KnownFront:
    return KnownFront(lambda: (1 - fronts.dense_weights(n_obj)) / 2)


def convex_surface(n_obj: int) -> KnownFront:
    def points() -> Floats:
        # The ray t·w meets the front where Σ √(t·w_i), over i < M, plus t·w_M is 1.
        weights = fronts.dense_weights(n_obj)
        roots, last = np.sqrt(weights[:, :-1]).sum(axis=1), weights[:, -1]
        return weights * ((2 / (roots + np.sqrt(roots**2 + 4 * last))) ** 2)[:, None]

    return KnownFront(points)


def _entry(
    name: str,
    kernel: ProblemKernel,
    front: Callable[[int], KnownFront],
    hint: str,
    title: str = "",
) -> ProblemEntry:
    original = name.rpartition("_")[2]  # a variant has its original's size and budget

    def build(n_obj: int, n_var: int | None = None) -> Problem:
        if n_var is None:
            n_var = n_obj - 1 + (5 if original == "dtlz1" else 10)
        n_var = checks.whole_number("n_var", n_var, n_obj, limits.MAX_VARIABLES)
        return Problem(
            name,
            n_obj,
            np.zeros(n_var),
            np.ones(n_var),
            CompiledFunction(kernel, n_obj),
            known_front=front(n_obj),
            budget=paper_budget(original, n_obj),
        )

    suite = "dtlz" if name == original else "variants"
    return ProblemEntry(name, title or name.upper(), hint, build, options=("n_var",), suite=suite)


DTLZ = (
    _entry("dtlz1", kernels.dtlz1, plane, "A flat front behind 161,050 local fronts."),
    _entry("dtlz2", kernels.dtlz2, sphere, "A smooth sphere: easy to reach, so spread decides."),
    _entry("dtlz3", kernels.dtlz3, sphere, "DTLZ2's sphere behind thousands of local fronts."),
    _entry("dtlz4", kernels.dtlz4, sphere, "A sphere whose solutions crowd towards one corner."),
    _entry("dtlz5", kernels.dtlz5, curve, "The front is a curve, which most weight vectors miss."),
    _entry("dtlz6", kernels.dtlz6, curve, "DTLZ5's curve, with a steep and narrow way down."),
    _entry("dtlz7", kernels.dtlz7, patches, "The front falls into 2^(M−1) separate patches."),
)
VARIANTS = (
    _entry(
        "inverted_dtlz1",
        kernels.inverted_dtlz1,
        inverted_plane,
        "DTLZ1's triangle upside down, so that most weight vectors point past it.",
        title="Inverted DTLZ1",
    ),
    _entry(
        "convex_dtlz2",
        kernels.convex_dtlz2,
        convex_surface,
        "A front that bulges towards the ideal point: even weight vectors crowd its middle.",
        title="Convex DTLZ2",
    ),
)
