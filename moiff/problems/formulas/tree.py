"""The parts of a parsed formula."""

from dataclasses import dataclass
from typing import Union

from moiff.problems.formulas.machine import Op

Node = Union["Number", "Name", "Entry", "Brackets", "Operation", "Comparison", "Call"]


@dataclass(frozen=True)
class Number:
    value: float


@dataclass(frozen=True)
class Name:
    name: str


@dataclass(frozen=True)
class Entry:
    """x[i + 1]"""

    name: str
    index: Node


@dataclass(frozen=True)
class Brackets:
    """Kept in the tree, because (1/2) r has one meaning and 1/2 r has two."""

    inside: Node


@dataclass(frozen=True)
class Operation:
    op: Op
    operands: tuple[Node, ...]


@dataclass(frozen=True)
class Comparison:
    """One, or a chain such as 0 <= x < 1."""

    tests: tuple[Op, ...]
    sides: tuple[Node, ...]


@dataclass(frozen=True)
class Range:
    """i = 2..30, with both ends included."""

    index: str
    first: Node
    last: Node


@dataclass(frozen=True)
class Call:
    name: str
    arguments: tuple[Node, ...]
    ranges: tuple[Range, ...] = ()
