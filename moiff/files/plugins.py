"""The host's own problems and algorithms, from Python files named with `--load`.

This is the only place that executes a user's code. Nothing that a visitor sends may lead here.
"""

import importlib.util
import inspect
import os
import re
import sys
import traceback
from pathlib import Path
from types import ModuleType
from typing import Any

from moiff.algorithms import ALGORITHMS, Algorithm, register
from moiff.problems import PROBLEMS
from moiff.problems.problem import Problem, ProblemEntry

# The loaded files' paths. Worker processes inherit it, and load the same files.
VARIABLE = "MOIFF_LOAD"

_LINK_WORDS = {"none", "view", "fork", *(f"pin{digit}" for digit in range(10))}

_loaded: list[Path] = []


def load(path: Path) -> None:
    """Run a file once, and register what it defines. A fault is a ValueError with its line."""
    path = path.resolve()
    if path in _loaded:
        return
    module = _execute(path)
    try:
        algorithms, problems = _algorithms_in(module), _problems_in(module)
        if not algorithms and not problems:
            raise ValueError("it defines no Problem and no subclass of Algorithm")
        _check_names("algorithm", [each.name for each in algorithms], ALGORITHMS)
        _check_names("problem", [each.name for each in problems], PROBLEMS)
        for algorithm in algorithms:
            register(algorithm)
    except ValueError as error:
        raise ValueError(f"{path.name}: {error}") from None
    PROBLEMS.update({each.name: each for each in problems})
    _loaded.append(path)
    os.environ[VARIABLE] = os.pathsep.join(map(str, dict.fromkeys([*_named_by_host(), path])))


def load_named_by_host() -> None:
    for path in _named_by_host():
        load(path)


def fault_in_loaded_file(error: BaseException) -> str:
    """The file, line and text of an error that arose in a loaded file; empty for any other."""
    return _located(error, _loaded)


def _named_by_host() -> list[Path]:
    return [Path(part) for part in os.environ.get(VARIABLE, "").split(os.pathsep) if part]


def _execute(path: Path) -> ModuleType:
    if path.suffix.lower() != ".py" or not path.is_file():
        raise ValueError(f"--load takes a Python file that exists, not {path}")
    # The same name in every process, so that the file's classes can be pickled.
    name = f"moiff_loaded_{len(_loaded)}"
    spec = importlib.util.spec_from_file_location(name, path)
    assert spec is not None
    module = sys.modules[name] = importlib.util.module_from_spec(spec)
    sys.path.append(str(path.parent))  # it may import its neighbours
    try:
        # From the source: Python's bytecode cache misses an edit within the same second.
        exec(compile(path.read_bytes(), path, "exec", dont_inherit=True), vars(module))
    except (Exception, SystemExit) as error:
        raise ValueError(_located(error, [path]) or f"{path.name}: {error}") from None
    return module


def _located(error: BaseException | None, paths: list[Path]) -> str:
    """The innermost line of these files that the error passed through, and what it says."""
    if error is None:
        return ""
    places = [(frame.filename, frame.lineno) for frame in traceback.extract_tb(error.__traceback__)]
    message = str(error)
    if isinstance(error, SyntaxError):
        places.append((error.filename or "", error.lineno))
        message = error.msg
    for file, line in reversed(places):
        if Path(file) in paths:
            return f"{Path(file).name}, line {line}: {type(error).__name__}: {message}"
    return _located(error.__cause__, paths)


def _algorithms_in(module: ModuleType) -> list[type[Algorithm]]:
    """Its own classes, but for an incomplete one that others build on."""
    found = [
        value
        for value in _public_values(module).values()
        if isinstance(value, type) and issubclass(value, Algorithm)
        if value.__module__ == module.__name__
        if not (inspect.isabstract(value) and value.__subclasses__())
    ]
    for algorithm in found:
        if "name" not in vars(algorithm):  # it must not pass for the class that it extends
            algorithm.name = algorithm.__name__.lower()
    return list(dict.fromkeys(found))


def _problems_in(module: ModuleType) -> list[ProblemEntry]:
    entries: dict[int, ProblemEntry] = {}  # a problem may stand under two variables
    for variable, value in _public_values(module).items():
        if isinstance(value, ProblemEntry) and PROBLEMS.get(value.name) is not value:
            entries.setdefault(id(value), value)
        elif isinstance(value, Problem) and "name" not in (value.spec or {}):
            entries.setdefault(id(value), _entry_of(value, variable))
    return list(entries.values())


def _entry_of(problem: Problem, variable: str) -> ProblemEntry:
    title = variable if problem.name == "function" else problem.title
    name = variable if problem.name == "function" else problem.name
    name = re.sub(r"[^\w+-]+", "-", name.lower()).strip("-")
    hint = problem.hint or "From a loaded file."
    return ProblemEntry(name, title, hint, lambda n_obj: problem, n_obj=problem.n_obj)


def _public_values(module: ModuleType) -> dict[str, Any]:
    return {name: value for name, value in vars(module).items() if not name.startswith("_")}


def _check_names(kind: str, names: list[str], registry: dict[str, Any]) -> None:
    """A name is typed in links and lists, where a comma, a dot or a space would end it."""
    taken = {name.lower() for name in registry} | _LINK_WORDS
    for name in names:
        if not (isinstance(name, str) and re.fullmatch(r"[\w+-]+", name) and name == name.lower()):
            raise ValueError(
                f"the {kind}'s name {name!r} may hold only small letters, digits, _, + and -"
            )
        if name in taken:
            raise ValueError(f"the {kind}'s name {name!r} is taken; give it another")
        taken.add(name)
