"""The problems, and the registry that names them."""

import copyreg
from collections.abc import Mapping
from dataclasses import replace
from functools import lru_cache
from typing import Any

from moiff import checks, limits
from moiff.problems.design import DESIGN
from moiff.problems.dtlz import DTLZ, VARIANTS
from moiff.problems.formulas.build import build_problem
from moiff.problems.formulas.definition import Definition
from moiff.problems.maf import MAF
from moiff.problems.problem import Problem, ProblemEntry
from moiff.problems.wfg import WFG
from moiff.problems.zdt import ZDT

_ENTRIES = (
    *DTLZ,
    *WFG,
    *ZDT,
    *MAF,
    *VARIANTS,
    *DESIGN,
)
PROBLEMS: dict[str, ProblemEntry] = {entry.name: entry for entry in _ENTRIES}
SUITE_TITLES = {
    "dtlz": "DTLZ",
    "wfg": "WFG",
    "zdt": "ZDT",
    "maf": "MaF",
    "variants": "DTLZ variants",
    "design": "Design",
    "other": "Other",
}
PAPER_PROBLEMS = tuple(entry.name for entry in (*DTLZ, *WFG))


def get_problem(name: str, n_obj: int | None = None, **options: int) -> Problem:
    """A problem by name. `n_obj` is 3 unless given, or fixed by the problem.

    DTLZ, ZDT and most of MaF take the option `n_var`. WFG takes `n_var` and `n_position`.
    """
    entry = PROBLEMS[checks.one_of("problem", name, PROBLEMS)]
    if n_obj is None:
        n_obj = entry.n_obj or 3
    n_obj = checks.whole_number("n_obj", n_obj, entry.least_n_obj, limits.MAX_OBJECTIVES)
    if entry.n_obj not in (None, n_obj):
        raise ValueError(f"n_obj must be {entry.n_obj} for {entry.name}, not {n_obj}")
    for option, value in options.items():
        if option not in entry.options:
            allowed = ", ".join(entry.options) or "none"
            raise ValueError(f"{entry.name} has no option {option!r}; it has: {allowed}")
        options[option] = checks.whole_number(option, value, 1, limits.MAX_VARIABLES)
    return _build(entry, n_obj, **options)


def suite_members(suite: str) -> tuple[str, ...]:
    """The names of the problems whose `suite` this is, a key of SUITE_TITLES."""
    return tuple(name for name, entry in PROBLEMS.items() if entry.suite == suite)


def from_spec(spec: Mapping[str, Any]) -> Problem:
    """The problem whose `spec` this is."""
    if "formulas" in spec:
        return build_problem(Definition.from_dict(spec["formulas"]))
    return get_problem(**spec)


@lru_cache(maxsize=32)
def _build(entry: ProblemEntry, n_obj: int, **options: int) -> Problem:
    """Cached, so that a problem's front is computed once."""
    spec = {"name": entry.name, "n_obj": n_obj, **options}
    problem = entry.build(n_obj, **options)
    return replace(problem, name=entry.name, title=entry.title, hint=entry.hint, spec=spec)


def _pickled(problem: Problem) -> Any:
    """A problem travels as its spec, so another process uses its own compiled code and front."""
    return problem.__reduce_ex__(2) if problem.spec is None else (from_spec, (problem.spec,))


copyreg.pickle(Problem, _pickled)
