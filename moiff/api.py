"""The public interface, which `import moiff` offers. Everything else may change."""

from moiff.algorithms import MOIFF, get_algorithm
from moiff.algorithms.farmland import farmland_fertility
from moiff.decomposition.weights_setting import weight_vectors
from moiff.files.run_file import load
from moiff.indicators import hv, igd, igd_plus
from moiff.problems import Problem, get_problem
from moiff.problems import from_spec as problem_from_spec
from moiff.runs.minimize import interrupted_result, minimize
from moiff.runs.result import Result
from moiff.version import __version__

__all__ = [
    "MOIFF",
    "Problem",
    "Result",
    "__version__",
    "farmland_fertility",
    "get_algorithm",
    "get_problem",
    "hv",
    "igd",
    "igd_plus",
    "interrupted_result",
    "load",
    "minimize",
    "problem_from_spec",
    "weight_vectors",
]
