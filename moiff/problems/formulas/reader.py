"""Reads a formula or a constraint into instructions. Nothing of it is ever executed."""

from collections.abc import Iterator
from contextlib import contextmanager
from itertools import pairwise

from moiff.problems.formulas import refusals
from moiff.problems.formulas.compiler import Allowance, Compiler, Names, Program
from moiff.problems.formulas.machine import Op
from moiff.problems.formulas.parser import parse
from moiff.problems.formulas.tree import Brackets, Comparison, Operation


def read_formula(text: str, names: Names, allowance: Allowance | None = None) -> Program:
    """The instructions that leave the formula's value on the stack."""
    with _within_the_stack():
        return Compiler(names, allowance).compile(parse(text, names), depth=1)


def read_constraint(text: str, names: Names, allowance: Allowance | None = None) -> list[Program]:
    """A program for each inequality in, say, `1 <= x + y <= 2`. It gives <= 0 where it holds."""
    with _within_the_stack():
        tree = parse(text, names, is_condition=True)
        while isinstance(tree, Brackets):
            tree = tree.inside
        if not isinstance(tree, Comparison):
            raise ValueError("a constraint compares two sides with <= or >=, as in x + y <= 1")
        if Op.EQUAL in tree.tests or Op.UNEQUAL in tree.tests:
            raise ValueError("use <= or >=; for an equality, write abs(left - right) <= 0.001")
        compiler = Compiler(names, allowance)
        gaps = [
            Operation(Op.SUBTRACT, sides if test in (Op.LESS, Op.AT_MOST) else sides[::-1])
            for test, sides in zip(tree.tests, pairwise(tree.sides), strict=True)
        ]
        return [compiler.compile(gap, depth=1) for gap in gaps]


@contextmanager
def _within_the_stack() -> Iterator[None]:
    try:
        yield
    except RecursionError:
        raise refusals.too_deep() from None
