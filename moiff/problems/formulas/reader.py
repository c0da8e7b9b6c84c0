"""Reads a formula into instructions. Python parses it, but nothing of it is ever executed."""

import ast
import difflib
import keyword
import math
import re
import unicodedata
from collections.abc import Mapping
from itertools import pairwise

from moiff import limits
from moiff.problems.formulas.machine import Instruction, Op

CONSTANTS = {"pi": math.pi, "e": math.e}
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
_OPERATORS: dict[type, Op] = {
    ast.Add: Op.ADD,
    ast.Sub: Op.SUBTRACT,
    ast.Mult: Op.MULTIPLY,
    ast.Div: Op.DIVIDE,
    ast.Pow: Op.POWER,
    ast.Mod: Op.REMAINDER,
}
_COMPARISONS: dict[type, Op] = {
    ast.Lt: Op.LESS,
    ast.LtE: Op.AT_MOST,
    ast.Gt: Op.GREATER,
    ast.GtE: Op.AT_LEAST,
    ast.Eq: Op.EQUAL,
    ast.NotEq: Op.UNEQUAL,
}
# Signs as they come when a formula is pasted from a paper.
_SPELLINGS = {"^": "**", "−": "-", "–": "-", "×": "*", "·": "*", "⋅": "*", "÷": "/", "π": "pi"}
_SPELLINGS |= {"≤": "<=", "≥": ">=", "≠": "!=", "²": "**2 ", "³": "**3 "}
_FOREIGN_CHARACTER = re.compile(r"[^\w +\-*/%().,<>=!]")

Program = list[Instruction]
Slots = Mapping[str, int]  # where the value of each known name is kept


def symbol(name: str) -> str:
    """A name as it stands in a parsed formula, if it can stand there."""
    name = unicodedata.normalize("NFKC", _respelled(name))
    if not name.isidentifier():
        raise ValueError("a name starts with a letter, and has only letters, digits and _")
    if keyword.iskeyword(name) or name in FUNCTIONS:
        raise ValueError(f"the name {name} is reserved")
    return name


def read_formula(text: str, slots: Slots) -> Program:
    """The instructions that leave the formula's value on the stack."""
    return _compile(_parse(text), slots, depth=1)


def read_constraint(text: str, slots: Slots) -> list[Program]:
    """A program for each inequality in, say, `1 <= x + y <= 2`. It gives <= 0 where it holds."""
    tree = _parse(text)
    if not isinstance(tree, ast.Compare):
        raise ValueError("a constraint compares two sides with <= or >=, as in x + y <= 1")
    sides = [_compile(side, slots, depth=2) for side in (tree.left, *tree.comparators)]
    programs = []
    for sign, (left, right) in zip(tree.ops, pairwise(sides), strict=True):
        if not isinstance(sign, ast.Lt | ast.LtE | ast.Gt | ast.GtE):
            raise ValueError("use <= or >=; for an equality, write abs(left - right) <= 0.001")
        smaller, larger = (left, right) if isinstance(sign, ast.Lt | ast.LtE) else (right, left)
        programs.append([*smaller, *larger, Instruction(Op.SUBTRACT)])
    return programs


def _respelled(text: str) -> str:
    return " ".join(text.translate(str.maketrans(_SPELLINGS)).split())


def _parse(text: str) -> ast.expr:
    if len(text) > limits.MAX_FORMULA_LENGTH:
        raise ValueError(
            f"it has {len(text):,} characters; the limit is {limits.MAX_FORMULA_LENGTH:,}"
        )
    source = _respelled(text)
    if not source:
        raise ValueError("the formula is empty")
    if foreign := _FOREIGN_CHARACTER.search(source):
        raise ValueError(f"the character {foreign[0]!r} cannot be used in a formula")
    try:
        return ast.parse(source, mode="eval").body
    except SyntaxError as error:
        raise ValueError(_syntax_mistake(source, error)) from None
    except (RecursionError, MemoryError):
        raise _too_deep() from None


def _syntax_mistake(source: str, error: SyntaxError) -> str:
    if "too many nested" in error.msg:
        return str(_too_deep())
    if source.count("(") != source.count(")"):
        return f"it has {source.count('(')} opening and {source.count(')')} closing brackets"
    if re.search(r"(?<![<>=!])=(?!=)", source):
        return "= has no place here: give the right-hand side only, or compare with <= or >="
    if source[-1] in "+-*/%<>=":
        return "it ends too early"
    start = max(0, (error.offset or 1) - 1)
    near = source[start : start + 15].replace("**", "^")
    return f"it cannot be read at {near!r}; a product needs a *, as in 2*x"


def _too_deep() -> ValueError:
    return ValueError(
        f"it is more than {limits.MAX_FORMULA_DEPTH} operations deep; split it into terms"
    )


def _compile(node: ast.expr, slots: Slots, depth: int) -> Program:
    """The whitelist: any kind of node that is not named here is refused."""
    if depth > limits.MAX_FORMULA_DEPTH:
        raise _too_deep()

    def part(inner: ast.expr) -> Program:
        return _compile(inner, slots, depth + 1)

    match node:
        case ast.Constant(value=int() | float() as value) if not isinstance(value, bool):
            return [Instruction(Op.NUMBER, _finite(value))]
        case ast.Name(id=name):
            return [_look_up(name, slots)]
        case ast.UnaryOp(op=ast.UAdd(), operand=operand):
            return part(operand)
        case ast.UnaryOp(op=ast.USub(), operand=operand):
            return [*part(operand), Instruction(Op.NEGATE)]
        case ast.BinOp(left=left, op=sign, right=right) if type(sign) in _OPERATORS:
            return [*part(left), *part(right), Instruction(_OPERATORS[type(sign)])]
        case ast.Compare(left=left, ops=[test], comparators=[right]) if type(test) in _COMPARISONS:
            return [*part(left), *part(right), Instruction(_COMPARISONS[type(test)])]
        case ast.Call(func=ast.Name(id=name), args=arguments, keywords=[]) if name not in slots:
            operations = _call(name, len(arguments))
            return [step for argument in arguments for step in part(argument)] + operations
    raise ValueError(_refusal(node))


def _finite(value: float) -> float:
    if value > 1e308:
        raise ValueError("a number is larger than 1e308")
    return float(value)


def _look_up(name: str, slots: Slots) -> Instruction:
    if name in slots:
        return Instruction(Op.LOAD, slots[name])
    if name in CONSTANTS:
        return Instruction(Op.NUMBER, CONSTANTS[name])
    if name in FUNCTIONS:
        raise ValueError(f"{name} is a function: write {name}(...)")
    close = difflib.get_close_matches(name, [*slots, *CONSTANTS], n=1)
    advice = f"did you mean {close[0]}?" if close else "it is no variable or earlier term"
    raise ValueError(f"the name {name} is unknown; {advice}")


def _call(name: str, given: int) -> Program:
    if name not in FUNCTIONS:
        raise ValueError(f"there is no function {name}; there are: {', '.join(FUNCTIONS)}")
    op, wanted = FUNCTIONS[name]
    if wanted is None and given >= 2:
        return [Instruction(op)] * (given - 1)
    if given != wanted:
        arguments = "1 argument" if wanted == 1 else f"{wanted or '2 or more'} arguments"
        raise ValueError(f"{name} takes {arguments}, not {given}")
    return [Instruction(op)]


def _refusal(node: ast.expr) -> str:
    match node:
        case ast.Tuple(elts=[_, *_]):
            return "a comma only separates a function's arguments; write decimals as 1.5"
        case ast.Compare(ops=[_, _, *_]):
            return "compare two things at a time here, as in (0 < x) * (x < 1)"
        case ast.Call(func=ast.Name() | ast.Constant() | ast.BinOp(), keywords=[]):
            return "a product needs a *, as in 2*(x + 1)"
        case ast.IfExp():
            return "write a choice as where(condition, value, otherwise)"
    return "only numbers, names, + - * / ^ %, comparisons and the listed functions are allowed"
