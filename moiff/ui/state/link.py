"""A setup as a link, such as /?problem=wfg4&m=10&evals=100000&seed=7&CR=0.6&moead.T=10."""

from collections.abc import Callable, Mapping
from dataclasses import replace
from itertools import compress, product
from typing import Any
from urllib.parse import urlencode

from moiff import checks
from moiff.algorithms import ALGORITHMS, Algorithm, get_algorithm
from moiff.algorithms.parameters import find_parameter
from moiff.decomposition.weights_setting import KINDS, WeightSetting
from moiff.problems import PROBLEMS, from_spec, get_problem
from moiff.ui.state.link_values import is_packed, pack, read_flag, read_number, spelt, unpack
from moiff.ui.state.setup import MAX_PINS, Setup

Query = Mapping[str, str]
Reader = Callable[[Setup, Query], Setup]

_STREAMLIT_KEYS = ("embed", "embed_options")
_DEFAULT = Setup()
_PINS = [f"pin{number + 1}" for number in range(MAX_PINS)]


def to_query(setup: Setup) -> dict[str, str]:
    """The query parameters of a setup. Most of those at their defaults are left out."""
    spec, weights, default = dict(setup.problem.spec or {}), setup.weights, _DEFAULT
    query: dict[str, Any] = {"problem": setup.problem.name, "m": setup.problem.n_obj}
    if "formulas" in spec:
        query = {"formulas": pack(spec["formulas"])}
    elif setup.problem.name in PROBLEMS:
        query |= {name: spec.get(name) for name in PROBLEMS[setup.problem.name].options}
    query |= {"pop": setup.pop_size, "evals": setup.max_evals, "seed": setup.seed}
    if weights.kind != default.weights.kind:
        query["weights"] = pack(weights.own) if weights.own else weights.kind
    if weights.focus is not None:
        query |= {"focus": weights.focus, "reach": weights.reach}
    query["archive"] = setup.archive or None
    if setup.algorithm.name != default.algorithm.name:
        query["algorithm"] = setup.algorithm.name
    if _baseline_names(setup) != _baseline_names(default):
        query["baselines"] = ",".join(_baseline_names(setup)) or "none"
    if setup.ruler != default.ruler:
        query["ruler"] = setup.ruler
    for name, text in _parameters(setup.algorithm, setup.algorithm.changes()).items():
        # A user's algorithm may call a parameter `seed` or `reach`.
        query[f"{setup.algorithm.name}.{name}" if name in _KEYS else name] = text
    for baseline in setup.baselines:
        query |= _parameters(baseline, baseline.changes(), f"{baseline.name}.")
    for key, pin in zip(_PINS, setup.pins, strict=False):
        query |= {key: pin.name} | _parameters(pin, pin.changes(), f"{key}.")
    query["fork"] = setup.fork_at
    query |= _parameters(setup.algorithm, dict(setup.fork_values), "fork.")
    query["view"] = setup.cue.view
    query |= {f"view.{name}": value for name, value in setup.cue.options}
    query |= {"frame": setup.cue.frame, "present": setup.cue.present or None}
    query["inspect"] = setup.inspected
    return {key: spelt(value) for key, value in query.items() if value is not None}


def to_link(setup: Setup) -> str:
    """The part of Explore's address from the question mark on."""
    return "?" + urlencode(to_query(setup), safe=",")


def from_query(query: Query) -> tuple[Setup, list[str]]:
    """The setup of a link, and a sentence for each part of it that had to be ignored."""
    setup, ignored = _DEFAULT, []
    pinned = [key for key in _PINS if _algorithm_name(query.get(key, "")) in ALGORITHMS]

    def read_parameter(setup: Setup, parts: Query) -> Setup:
        ((key, text),) = parts.items()
        return _read_parameter(setup, key, text, pinned)

    parameters = [((key,), read_parameter) for key in query if key not in _KEYS]
    for keys, read in [*_READERS, *parameters]:
        parts = {key: query[key] for key in keys if key in query}
        setup, faults = _read_what_fits(setup, parts, read)
        ignored += [f"{key[:40]}={query[key][:40]}: {why[:300]}" for key, why in faults.items()]
    return setup, ignored


def _read_what_fits(setup: Setup, parts: Query, read: Reader) -> tuple[Setup, dict[str, str]]:
    """Parts may be valid only together. Where they clash, an earlier one outlasts a later one."""
    causes: dict[frozenset[str], str] = {}
    for kept in product((True, False), repeat=len(parts)):
        keys = frozenset(compress(parts, kept))
        try:
            setup = read(setup, {key: parts[key] for key in keys}) if keys else setup
            break
        except ValueError as error:
            causes[keys] = str(error)
    return setup, {key: causes[keys | {key}] for key in parts if key not in keys}


def _parameters(
    algorithm: Algorithm, values: Mapping[str, Any], prefix: str = ""
) -> dict[str, Any]:
    return {
        prefix + name: find_parameter(type(algorithm), name).unset if value is None else value
        for name, value in values.items()
    }


def _baseline_names(setup: Setup) -> list[str]:
    return [each.name for each in setup.baselines]


def _algorithm_name(text: str) -> str:
    # The plus of a typed "moiff+" arrives as a space.
    name = text.strip().lower()
    return f"{name}+" if text.endswith(" ") and f"{name}+" in ALGORITHMS else name


def _read_problem(setup: Setup, parts: Query) -> Setup:
    if "formulas" in parts:
        if len(parts) > 1:
            raise ValueError("the formulas settle this")
        return setup.with_problem(from_spec({"formulas": unpack(parts["formulas"], "problem")}))
    sizes = {key: read_number(text) for key, text in parts.items() if key != "problem"}
    name = parts.get("problem", setup.problem.name)
    return setup.with_problem(get_problem(name, sizes.pop("m", None), **sizes))


def _read_sizes(setup: Setup, parts: Query) -> Setup:
    numbers = {key: read_number(parts[key]) for key in ("pop", "evals", "reach") if key in parts}
    kind = parts.get("weights", KINDS[0])
    vectors = unpack(kind, "weights") if is_packed(kind) else kind
    focus = checks.listed_numbers("focus", parts["focus"]) if "focus" in parts else None
    if not isinstance(vectors, str | list):
        raise ValueError("these are no weight vectors")
    weights = WeightSetting.of(setup.problem.n_obj, vectors, focus, numbers.get("reach"))
    return replace(
        setup, weights=weights, pop_size=numbers.get("pop"), max_evals=numbers.get("evals")
    )


def _read_algorithms(setup: Setup, parts: Query) -> Setup:
    first = _algorithm_name(parts.get("algorithm", setup.algorithm.name))
    listed = parts["baselines"].split(",") if "baselines" in parts else _baseline_names(setup)
    baselines = [_algorithm_name(name) for name in listed if name.strip() not in ("", "none")]
    return setup.with_algorithms(first, baselines)


def _read_pin(setup: Setup, text: str) -> Setup:
    return replace(setup, pins=(*setup.pins, get_algorithm(_algorithm_name(text))))


def _read_parameter(setup: Setup, key: str, text: str, pinned: list[str]) -> Setup:
    owner, _, name = key.rpartition(".")
    if owner == "view":
        return replace(setup, cue=setup.cue.with_option(name, text))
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
    return setup.with_fork_values(**{declared.name: declared.parse(text)})


def _read_pin_parameter(setup: Setup, index: int, name: str, text: str) -> Setup:
    pins = list(setup.pins)
    declared = find_parameter(type(pins[index]), name)
    pins[index] = replace(pins[index], **{declared.name: declared.parse(text)})
    return replace(setup, pins=tuple(pins))


def _cued(setup: Setup, **parts: Any) -> Setup:
    return replace(setup, cue=replace(setup.cue, **parts))


def _read_inspected(setup: Setup, text: str) -> Setup:
    """An iteration of the first panel, or a panel and an iteration."""
    *panels, iteration = map(read_number, text.split(",", 1))
    panel = checks.whole_number("the panel", next(iter(panels), 1), 1, len(setup.race))
    last = setup.race[panel - 1].last_iteration
    return replace(
        setup, inspected=(panel, checks.whole_number("the iteration", iteration, 1, last))
    )


def _alone(key: str, read: Callable[[Setup, str], Setup]) -> tuple[tuple[str, ...], Reader]:
    return (key,), lambda setup, parts: read(setup, parts[key])


# In the order of reading: each may depend on those above it. Parameters come last.
_READERS: list[tuple[tuple[str, ...], Reader]] = [
    (("formulas", "problem", "m", "n_var", "n_position"), _read_problem),
    (("algorithm", "baselines"), _read_algorithms),
    *(_alone(key, _read_pin) for key in _PINS),
    (("weights", "pop", "evals", "focus", "reach"), _read_sizes),
    _alone("seed", lambda setup, text: replace(setup, seed=read_number(text))),
    _alone("ruler", lambda setup, text: replace(setup, ruler=text)),
    _alone("archive", lambda setup, text: replace(setup, archive=read_flag("archive", text))),
    _alone("fork", lambda setup, text: replace(setup, fork_at=read_number(text))),
    _alone("view", lambda setup, text: _cued(setup, view=text)),
    _alone("frame", lambda setup, text: _cued(setup, frame=read_number(text))),
    _alone("inspect", _read_inspected),
    _alone("present", lambda setup, text: _cued(setup, present=read_flag("present", text))),
]
_KEYS = {*_STREAMLIT_KEYS, *(key for keys, _ in _READERS for key in keys)}
