"""A problem as its author wrote it, and the same as plain data with a format version."""

import math
import re
from collections.abc import Callable, Mapping
from contextlib import suppress
from dataclasses import MISSING, asdict, dataclass, fields
from typing import Any

from moiff import checks, limits, text_files
from moiff.problems.goals import GOALS, goal_of

VERSION = 2  # version 1 had only single, real variables, and reads unchanged
LARGEST_BOUND = 1e300
VARIABLE_TYPES = ("real", "integer")
_BOUNDS = ("lower", "upper")
_TYPE_SPELLINGS = {"int": "integer", "whole": "integer", "float": "real", "continuous": "real"}


@dataclass(frozen=True)
class Variable:
    name: str  # as formulas spell it
    lower: float = math.nan  # a draft may lack a bound, and a list of values needs none
    upper: float = math.nan
    label: str = ""  # as tables and plots show it; the name if empty
    type: str = "real"
    values: tuple[float | str, ...] | None = None  # the only ones; a draft may hold text
    count: int | None = None  # so many variables alike: name[1], name[2] and so on

    def to_dict(self) -> dict[str, Any]:
        """Without what is left at its default, except for bounds that it needs."""
        needed = _BOUNDS if self.values is None else ()
        given = asdict(self) | {"values": None if self.values is None else list(self.values)}
        return {
            field.name: given[field.name]
            for field in fields(self)
            if field.name in needed or repr(given[field.name]) != repr(field.default)
        }


@dataclass(frozen=True)
class Term:
    """A named value that later formulas may use."""

    name: str
    formula: str


@dataclass(frozen=True)
class Objective:
    name: str
    formula: str
    goal: str = "minimise"


@dataclass(frozen=True)
class Constraint:
    formula: str


TABLES: dict[str, type] = {
    "variables": Variable,
    "terms": Term,
    "objectives": Objective,
    "constraints": Constraint,
}
_TEXTS = ("name", "description")


@dataclass(frozen=True)
class Definition:
    """It may still hold mistakes: `build.find_mistakes` lists them."""

    name: str = "My problem"
    description: str = ""
    variables: tuple[Variable, ...] = ()
    terms: tuple[Term, ...] = ()
    objectives: tuple[Objective, ...] = ()
    constraints: tuple[Constraint, ...] = ()

    def to_dict(self) -> dict[str, Any]:
        tables = {table: [asdict(row) for row in getattr(self, table)] for table in TABLES}
        tables["variables"] = [variable.to_dict() for variable in self.variables]
        return {"version": VERSION, "name": self.name, "description": self.description, **tables}

    @classmethod
    def from_dict(cls, data: Any) -> "Definition":
        """Checks the version, the keys and the types of their values."""
        if not isinstance(data, Mapping) or "version" not in data:
            raise ValueError(f"a problem file starts with the line: version = {VERSION}")
        version = checks.whole_number("version", unquoted(data["version"]), 1, 10**6)
        if version > VERSION:
            raise ValueError(
                f"this problem has format version {version}, and this release reads up to "
                f"{VERSION}; upgrade MOIFF Explorer to open it"
            )
        _check_keys(data, ["version", *_TEXTS, *TABLES], "the file")
        texts = {key: _READERS[key](data[key], key) for key in _TEXTS if key in data}
        tables = {table: _rows(table, data.get(table, [])) for table in TABLES}
        parts: dict[str, Any] = texts | tables
        return cls(**parts)


def _rows(table: str, rows: Any) -> tuple[Any, ...]:
    if not isinstance(rows, list | tuple) or not all(isinstance(row, Mapping) for row in rows):
        raise ValueError(f"each of the {table} needs a heading of its own: [[{table}]]")
    kind = TABLES[table]
    return tuple(_row(kind, row, f"{table[:-1]} {n}") for n, row in enumerate(rows, start=1))


def _row(kind: type, row: Mapping[str, Any], place: str) -> Any:
    _check_keys(row, [field.name for field in fields(kind)], place)
    values: dict[str, Any] = {}
    for field in fields(kind):
        key, label = field.name, f"{field.name} of {place}"
        if key in row:
            values[key] = _READERS[key](row[key], label)
        elif field.default is MISSING or (key in _BOUNDS and "values" not in row):
            raise ValueError(f"{place} has no {key}")
    return kind(**values)


def _check_keys(data: Mapping[str, Any], allowed: list[str], place: str) -> None:
    for key in data:
        if key not in allowed:
            raise ValueError(f"{place} has the unknown key {key!r}; it takes: {', '.join(allowed)}")


def _text(value: Any, label: str) -> str:
    if not isinstance(value, str):
        raise ValueError(f"{label} must be text in quotes, not {value!r}")
    return value.strip()


def _line(value: Any, label: str) -> str:
    """A name that was wrapped over lines is joined again."""
    return re.sub(r"\s*[\n\r\t]\s*", " ", _text(value, label))


def _formula(value: Any, label: str) -> str:
    is_number = isinstance(value, int | float) and not isinstance(value, bool)
    return str(value) if is_number else _text(value, label)


def unquoted(value: Any) -> Any:
    """The number that a text spells. Anything else is left for a check to refuse."""
    if isinstance(value, str):
        with suppress(ValueError):
            if abs(number := float(text_files.tidy(value))) <= LARGEST_BOUND:
                return number
    return value


def _bound(value: Any, label: str) -> float:
    value = unquoted(value)
    missing = isinstance(value, float) and math.isnan(value)
    return math.nan if missing else checks.number(label, value, -LARGEST_BOUND, LARGEST_BOUND)


def _values(value: Any, label: str) -> tuple[float | str, ...]:
    if not isinstance(value, list | tuple):
        raise ValueError(f"{label} must be a list of numbers, as in [6, 8, 10], not {value!r}")
    entries = map(unquoted, value)
    return tuple(each if isinstance(each, str) else _bound(each, label) for each in entries)


def _count(value: Any, label: str) -> int:
    return checks.whole_number(label, unquoted(value), 1, limits.MAX_VARIABLES)


def _type(value: Any, label: str) -> str:
    spelt = text_files.tidy(_text(value, label)).lower()
    return _TYPE_SPELLINGS.get(spelt) or checks.one_of(label, spelt, VARIABLE_TYPES)


def _goal(value: Any, label: str) -> str:
    return goal_of(text_files.tidy(_text(value, label))) or checks.one_of(label, value, GOALS)


_READERS: dict[str, Callable[[Any, str], Any]] = {
    **{"name": _line, "label": _line, "description": _text, "formula": _formula, "goal": _goal},
    **{"lower": _bound, "upper": _bound, "type": _type, "values": _values, "count": _count},
}
