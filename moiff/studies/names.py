"""What tables and figures call measures, problems and algorithms."""

from moiff.algorithms import ALGORITHMS
from moiff.indicators.registry import INDICATORS, Quantity
from moiff.problems import PROBLEMS, Problem

_SECONDS = Quantity(
    "seconds",
    "Run time in seconds",
    "The processor time of the search, without scoring.",
    lower_is_better=True,
    log_scale=True,
    digits="#.3g",
)
MEASURES: dict[str, Quantity] = {**INDICATORS, _SECONDS.name: _SECONDS}
_IMPORTED = " (imported)"


def imported_label(name: str) -> str:
    """The mark is part of the label, so it shows wherever the column does."""
    return name.removesuffix(_IMPORTED) + _IMPORTED


def is_imported(label: str) -> bool:
    return label.endswith(_IMPORTED)


def algorithm_title(label: str) -> str:
    """`moiff:CR=0.6` as `MOIFF (CR=0.6)`."""
    name, *changes = label.split(":")
    if name not in ALGORITHMS or is_imported(label):
        return label
    return ALGORITHMS[name].title + (f" ({', '.join(changes)})" if changes else "")


def problem_label(problem: Problem) -> str:
    """Its name in a study. A user's own problem goes by its title, and never as a built-in one."""
    if problem.name in PROBLEMS:
        return problem.name
    return f"{problem.title} (own)" if problem.title in PROBLEMS else problem.title


def problem_title(name: str) -> str:
    return PROBLEMS[name].title if name in PROBLEMS else name


def instance_title(name: str, n_obj: int) -> str:
    return f"{problem_title(name)}, M = {n_obj}"


def duration(seconds: float) -> str:
    if seconds < 90:
        return f"{max(1, round(seconds))} s"
    return f"{seconds / 60:.0f} min" if seconds < 5400 else f"{seconds / 3600:,.1f} hours"
