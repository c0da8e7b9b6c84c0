"""What tables and figures call measures, problems and algorithms."""

from typing import NamedTuple

from moiff.algorithms import ALGORITHMS
from moiff.problems import PROBLEMS, Problem


class Measure(NamedTuple):
    title: str
    lower_is_better: bool

    @property
    def axis(self) -> str:
        return f"{self.title} ({'lower' if self.lower_is_better else 'higher'} is better)"

    def loss(self, value: float) -> float:
        """The value, signed so that less is better."""
        return value if self.lower_is_better else -value


MEASURES = {
    "igd": Measure("IGD", True),
    "hv": Measure("HV", False),
    "seconds": Measure("Run time in seconds", True),
}


def algorithm_title(label: str) -> str:
    """`moiff:CR=0.6` as `MOIFF (CR=0.6)`."""
    name, *changes = label.split(":")
    if name not in ALGORITHMS:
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
