"""The constants and functions that a formula may name."""

import keyword
import math

from moiff.problems.formulas.machine import Op
from moiff.problems.formulas.tokens import plain_name

CONSTANTS = {"pi": math.pi, "PI": math.pi, "Pi": math.pi, "e": math.e}
# Each function's operation and number of arguments. None: two or more.
FUNCTIONS: dict[str, tuple[Op, int | None]] = {
    **{op.name.lower(): (op, 1) for op in Op if op > Op.NEGATE},
    "ln": (Op.LOG, 1),
    "atan2": (Op.ATAN2, 2),
    "hypot": (Op.HYPOT, 2),
    "min": (Op.MIN, None),
    "max": (Op.MAX, None),
    "where": (Op.WHERE, 3),
}
# Only these are barred as names. Stored problems may have a variable called `sum` or `power`.
_RESERVED = frozenset(FUNCTIONS)
FUNCTIONS |= {"power": (Op.POWER, 2), "mod": (Op.REMAINDER, 2)}
# These also run over a range. Each has the operation that joins its values.
AGGREGATES = {"sum": Op.ADD, "prod": Op.MULTIPLY, "mean": Op.ADD, "min": Op.MIN, "max": Op.MAX}
CONNECTIVES = {"and": Op.MIN, "or": Op.MAX}  # over the truth, 1 or 0, of each argument
ALL_FUNCTIONS = tuple({**FUNCTIONS, **AGGREGATES, **CONNECTIVES})
_OTHER_NAMES = {
    **{f"arc{name}": f"a{name}" for name in ("sin", "cos", "tan", "tan2")},
    **{"if": "where", "pow": "power", "product": "prod", "average": "mean", "ceiling": "ceil"},
    **{"minimum": "min", "maximum": "max", "sgn": "sign"},
}
# What a spreadsheet means by these differs from what they mean elsewhere.
_TWO_MEANINGS = {
    "log": "LOG has base 10 in a spreadsheet, and base e elsewhere; write ln or log10",
    "atan2": "ATAN2 takes x first in a spreadsheet, and y elsewhere; write atan2(y, x) in lower "
    "case, with no leading =",
}


def symbol(name: str) -> str:
    """A name as it stands in a parsed formula, if it can stand there."""
    name = plain_name(name.strip())
    if not name.isidentifier():
        raise ValueError("a name starts with a letter, and has only letters, digits and _")
    if keyword.iskeyword(name) or name in _RESERVED:
        raise ValueError(f"the name {name} is reserved")
    return name


def function_named(name: str) -> str | None:
    """The function's usual name, from any of its names in any letter case."""
    usual = _OTHER_NAMES.get(name.lower(), name.lower())
    return usual if usual in ALL_FUNCTIONS else None


def check_one_meaning(name: str, from_a_sheet: bool) -> None:
    if (from_a_sheet or name.isupper()) and name.lower() in _TWO_MEANINGS:
        raise ValueError(_TWO_MEANINGS[name.lower()])
