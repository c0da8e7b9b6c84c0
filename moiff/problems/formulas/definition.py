"""A problem as its author wrote it, and the same as plain data with a format version."""

import math
from collections.abc import Mapping
from dataclasses import MISSING, asdict, dataclass, fields
from typing import Any

from moiff import checks

VERSION = 1
GOALS = ("minimise", "maximise")
_GOAL_SPELLINGS = {
    spelling: goal for goal in GOALS for spelling in (goal, goal[:3], goal.replace("ise", "ize"))
}


@dataclass(frozen=True)
class Variable:
    name: str  # as formulas spell it
    lower: float
    upper: float
    label: str = ""  # as tables and plots show it; the name if empty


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
        return {"version": VERSION, "name": self.name, "description": self.description, **tables}

    @classmethod
    def from_dict(cls, data: Any) -> "Definition":
        """Checks the version, the keys and the types of their values."""
        if not isinstance(data, Mapping) or "version" not in data:
            raise ValueError(f"a problem file starts with the line: version = {VERSION}")
        version = checks.whole_number("version", data["version"], 1, 10**6)
        if version > VERSION:
            raise ValueError(
                f"this problem has format version {version}, and this release reads up to "
                f"{VERSION}; upgrade MOIFF Explorer to open it"
            )
        _check_keys(data, ["version", "name", "description", *TABLES], "the file")
        texts = {key: _text(data[key], key) for key in ("name", "description") if key in data}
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
            read = _number if field.type is float else _goal if key == "goal" else _text
            values[key] = read(row[key], label)
        elif field.default is MISSING:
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


def _number(value: Any, label: str) -> float:
    # An unfinished draft may be saved with a bound missing.
    missing = isinstance(value, float) and math.isnan(value)
    return value if missing else checks.number(label, value, -1e300, 1e300)


def _goal(value: Any, label: str) -> str:
    return _GOAL_SPELLINGS.get(_text(value, label).lower()) or checks.one_of(label, value, GOALS)
