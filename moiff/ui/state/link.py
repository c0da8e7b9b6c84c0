"""A setup as a link, such as /?problem=wfg4&m=10&evals=100000&seed=7&CR=0.6&moead.T=10."""

import base64
import json
import zlib
from collections.abc import Callable, Mapping
from dataclasses import replace
from typing import Any
from urllib.parse import urlencode

from moiff import checks
from moiff.algorithms import get_algorithm
from moiff.algorithms.parameters import find_parameter
from moiff.problems import PROBLEMS, from_spec, get_problem
from moiff.ui.state.setup import MAX_PINS, Setup

_STREAMLIT_KEYS = ("embed", "embed_options")
_PINS = [f"pin{number + 1}" for number in range(MAX_PINS)]
_AUTO = "auto"  # a value that the algorithm derives from N
# Servers and proxies refuse longer addresses.
_MOST_LINK_LETTERS = 6000
_MOST_UNPACKED_BYTES = 200_000


def to_query(setup: Setup) -> dict[str, str]:
    """The query parameters of a setup. Most of those at their defaults are left out."""
    spec = dict(setup.problem.spec or {})
    query: dict[str, Any] = {"problem": setup.problem.name, "m": setup.problem.n_obj}
    if "formulas" in spec and len(packed := _pack(spec["formulas"])) <= _MOST_LINK_LETTERS:
        query = {"formulas": packed}
    elif setup.problem.name in PROBLEMS:
        query |= {name: spec.get(name) for name in PROBLEMS[setup.problem.name].options}
    query |= {"pop": setup.pop_size, "evals": setup.max_evals, "seed": setup.seed}
    default = Setup()
    if setup.algorithm.name != default.algorithm.name:
        query["algorithm"] = setup.algorithm.name
    if _baseline_names(setup) != _baseline_names(default):
        query["baselines"] = ",".join(_baseline_names(setup)) or "none"
    if setup.ruler != default.ruler:
        query["ruler"] = setup.ruler
    query |= setup.algorithm.changes()
    for baseline in setup.baselines:
        query |= {f"{baseline.name}.{name}": value for name, value in baseline.changes().items()}
    for key, pin in zip(_PINS, setup.pins, strict=False):
        query |= {key: pin.name} | {f"{key}.{name}": value for name, value in pin.changes().items()}
    query["fork"] = setup.fork_at
    query |= {f"fork.{name}": _AUTO if v is None else v for name, v in setup.fork_values}
    query |= {
        "view": setup.cue.view,
        "frame": setup.cue.frame,
        "present": setup.cue.present or None,
    }
    return {key: _spelled(value) for key, value in query.items() if value is not None}


def to_link(setup: Setup) -> str:
    """The part of Explore's address from the question mark on."""
    return "?" + urlencode(to_query(setup), safe=",")


def from_query(query: Mapping[str, str]) -> tuple[Setup, list[str]]:
    """The setup of a link, and a sentence for each part of it that had to be ignored."""
    setup, ignored = Setup(), []
    others = [key for key in query if key not in _STREAMLIT_KEYS]
    pinned: list[str] = []  # the key of each pin read so far
    # Pins come before their parameters, wherever they stand in the link.
    for key in dict.fromkeys(key for key in [*_READERS, *_PINS, *others] if key in query):
        try:
            if key in _PINS:
                pin = get_algorithm(_algorithm_name(query[key]))
                setup = replace(setup, pins=(*setup.pins, pin))
                pinned.append(key)
            elif reader := _READERS.get(key):
                setup = reader(setup, query[key])
            else:
                setup = _read_parameter(setup, key, query[key], pinned)
        except ValueError as error:
            ignored.append(f"{key[:40]}={query[key][:40]}: {str(error)[:300]}")
    return setup, ignored


def _baseline_names(setup: Setup) -> list[str]:
    return [each.name for each in setup.baselines]


def _spelled(value: Any) -> str:
    return str(value).lower() if isinstance(value, bool) else str(value)


def _number(text: str) -> Any:
    """The number that the text spells. Other text is passed on, for the check to refuse by name."""
    try:
        value = float(text)
    except ValueError:
        return text
    return int(value) if value.is_integer() else value


def _algorithm_name(text: str) -> str:
    # The plus of a typed "moiff+" arrives as a space.
    return text.lstrip().replace(" ", "+").lower()


def _read_problem_option(option: str) -> Callable[[Setup, str], Setup]:
    def read(setup: Setup, text: str) -> Setup:
        if setup.problem.name not in PROBLEMS:
            raise ValueError("the formulas settle this")
        spec = {**(setup.problem.spec or {}), option: _number(text)}
        return setup.with_problem(get_problem(**spec))

    return read


def _pack(formulas: Mapping[str, Any]) -> str:
    """A visitor's own problem in few letters. It carries the problem file's format version."""
    text = json.dumps(formulas, separators=(",", ":"), sort_keys=True)
    return base64.urlsafe_b64encode(zlib.compress(text.encode())).decode().rstrip("=")


def _read_formulas(setup: Setup, text: str) -> Setup:
    try:
        packed = base64.urlsafe_b64decode(text + "==")
        formulas = json.loads(zlib.decompressobj().decompress(packed, _MOST_UNPACKED_BYTES))
    except (ValueError, RecursionError, zlib.error):
        raise ValueError("this part of the link is damaged or cut short") from None
    return setup.with_problem(from_spec({"formulas": formulas}))


def _read_baselines(setup: Setup, text: str) -> Setup:
    names = [name for name in text.split(",") if name.strip() not in ("", "none")]
    return setup.with_algorithms(setup.algorithm.name, [_algorithm_name(name) for name in names])


def _read_algorithm(setup: Setup, text: str) -> Setup:
    return setup.with_algorithms(_algorithm_name(text), _baseline_names(setup))


def _read_parameter(setup: Setup, key: str, text: str, pinned: list[str]) -> Setup:
    owner, _, name = key.rpartition(".")
    if owner == "fork":
        return _read_fork_parameter(setup, name, text)
    if owner in pinned:
        return _read_pin_parameter(setup, pinned.index(owner), name, text)
    by_name = {each.name: each for each in setup.algorithms}
    algorithm = by_name.get(_algorithm_name(owner) or setup.algorithm.name)
    if algorithm is None:
        raise ValueError("that algorithm is not in this run")
    declared = find_parameter(type(algorithm), name)
    return setup.with_values(algorithm.name, **{declared.name: declared.parse(text)})


def _read_fork_parameter(setup: Setup, name: str, text: str) -> Setup:
    if setup.fork_at is None:
        raise ValueError("the link has no fork")
    declared = find_parameter(type(setup.algorithm), name)
    value = None if text == _AUTO and declared.default is None else declared.parse(text)
    return setup.with_fork_values(**{declared.name: value})


def _read_pin_parameter(setup: Setup, index: int, name: str, text: str) -> Setup:
    pins = list(setup.pins)
    declared = find_parameter(type(pins[index]), name)
    pins[index] = replace(pins[index], **{declared.name: declared.parse(text)})
    return replace(setup, pins=tuple(pins))


def _cued(setup: Setup, **parts: Any) -> Setup:
    return replace(setup, cue=replace(setup.cue, **parts))


def _read_present(setup: Setup, text: str) -> Setup:
    word = checks.one_of("present", text, ("true", "1", "false", "0"))
    return _cued(setup, present=word in ("true", "1"))


# In the order of reading: each may depend on those above it.
_READERS: dict[str, Callable[[Setup, str], Setup]] = {
    "problem": lambda setup, text: setup.with_problem(get_problem(text)),
    "formulas": _read_formulas,
    "m": _read_problem_option("n_obj"),
    "n_var": _read_problem_option("n_var"),
    "n_position": _read_problem_option("n_position"),
    "pop": lambda setup, text: replace(setup, pop_size=_number(text)),
    "evals": lambda setup, text: replace(setup, max_evals=_number(text)),
    "seed": lambda setup, text: replace(setup, seed=_number(text)),
    "ruler": lambda setup, text: replace(setup, ruler=text),
    "algorithm": _read_algorithm,
    "baselines": _read_baselines,
    "fork": lambda setup, text: replace(setup, fork_at=_number(text)),
    "view": lambda setup, text: _cued(setup, view=text),
    "frame": lambda setup, text: _cued(setup, frame=_number(text)),
    "present": _read_present,
}
