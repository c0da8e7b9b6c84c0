"""Parses a formula into a tree, by precedence climbing. What has two meanings is refused."""

import re
import unicodedata
from collections.abc import Container

from moiff import limits
from moiff.problems.formulas import refusals, vocabulary
from moiff.problems.formulas.machine import Op
from moiff.problems.formulas.tokens import (
    END,
    NAME,
    NUMBER,
    OPERAND_STARTS,
    PERCENT,
    SUPERSCRIPT,
    Token,
    tokenize,
    value_of,
)
from moiff.problems.formulas.tree import (
    Brackets,
    Call,
    Comparison,
    Entry,
    Name,
    Node,
    Number,
    Operation,
    Range,
)

_COMPARISON, _SUM, _PRODUCT, _POWER = range(4)  # from the loosest to the tightest
_OPERATORS = {
    "+": (Op.ADD, _SUM),
    "-": (Op.SUBTRACT, _SUM),
    "*": (Op.MULTIPLY, _PRODUCT),
    "/": (Op.DIVIDE, _PRODUCT),
    "%": (Op.REMAINDER, _PRODUCT),
}
_TESTS = {"<": Op.LESS, "<=": Op.AT_MOST, ">": Op.GREATER, ">=": Op.AT_LEAST, "!=": Op.UNEQUAL}
_TESTS |= {"==": Op.EQUAL, "=": Op.EQUAL}
_CLOSERS = {"(": ")", "[": "]", "{": "}", "|": "|"}


def parse(text: str, names: Container[str], is_condition: bool = False) -> Node:
    """The formula's tree. In a condition, = compares."""
    if len(text) > limits.MAX_FORMULA_LENGTH:
        most = limits.MAX_FORMULA_LENGTH
        raise ValueError(f"it has {len(text):,} characters; the limit is {most:,}")
    return _Parser(tokenize(text, names), is_condition).formula()


class _Parser:
    def __init__(self, tokens: list[Token], is_condition: bool) -> None:
        if len(tokens) > 1 and tokens[-2].kind == ";":  # as a line of MATLAB ends
            del tokens[-2]
        self._tokens = tokens
        self._from_a_sheet = tokens[0].kind == "="
        self._from_matlab = any(token.text == ".^" for token in tokens)
        self._at = int(self._from_a_sheet)
        self._closers: list[str] = []  # of the brackets that are open
        self._conditions = int(is_condition)  # how many of them are open
        self._loose_end = -1  # where an exponent or a root ended with no bracket to show it

    def formula(self) -> Node:
        refusals.check_outline(self._tokens[self._at :])
        tree = self._expression(_COMPARISON)
        self._expect(END)
        return tree

    def _peek(self, ahead: int = 0) -> Token:
        return self._tokens[min(self._at + ahead, len(self._tokens) - 1)]

    def _take(self, *kinds: str) -> Token | None:
        if self._peek().kind not in kinds:
            return None
        self._at += 1
        return self._tokens[self._at - 1]

    def _expect(self, kind: str) -> Token:
        if token := self._take(kind):
            return token
        raise refusals.unexpected(self._tokens[self._at :])

    def _expression(self, level: int) -> Node:
        """As much as is bound by operators of this level or a tighter one."""
        left = self._powers(self._operand())
        while level <= _PRODUCT:
            kind = self._peek().kind
            if kind in _OPERATORS and _OPERATORS[kind][1] >= level:
                self._at += 1
                op, own_level = _OPERATORS[kind]
                left = Operation(op, (left, self._expression(own_level + 1)))
            elif kind in OPERAND_STARTS and [kind] != self._closers[-1:]:
                loose = self._loose_end == self._at
                refusals.check_product(left, self._tokens[self._at - 1 :], loose)
                left = Operation(Op.MULTIPLY, (left, self._expression(_POWER)))
            else:
                break
        tests, sides = [], [left]
        while level == _COMPARISON and self._peek().kind in _TESTS:
            if self._peek().kind == "=" and not self._conditions:
                break
            tests.append(_TESTS[self._expect(self._peek().kind).kind])
            sides.append(self._expression(_SUM))
        return Comparison(tuple(tests), tuple(sides)) if tests else left

    def _powers(self, base: Node) -> Node:
        if self._take(PERCENT):
            base = Operation(Op.DIVIDE, (base, Number(100)))
        if raised := self._take(SUPERSCRIPT):
            digits = unicodedata.normalize("NFKC", raised.text).replace("−", "-")
            whole = re.fullmatch(r"([-+]?\d+)|\(([-+]?\d+)\)", digits)
            if not whole or self._peek().kind in (SUPERSCRIPT, "^"):
                raise ValueError("a raised exponent is one whole number; else write x^(a + b)")
            return Operation(Op.POWER, (base, Number(float(whole[1] or whole[2]))))
        if not self._take("^"):
            return base
        exponent = self._tight_operand()
        if self._from_a_sheet or self._from_matlab:
            refusals.check_tower(exponent)
        return Operation(Op.POWER, (base, exponent))

    def _tight_operand(self) -> Node:
        operand = self._expression(_POWER)
        if self._tokens[self._at - 1].kind not in _CLOSERS.values():
            self._loose_end = self._at
        return operand

    def _operand(self) -> Node:
        if number := self._take(NUMBER):
            return Number(value_of(number))
        if sign := self._take("+", "-"):
            operand = self._expression(_POWER)
            if self._from_a_sheet and sign.kind == "-":
                refusals.check_negated(operand)
            return operand if sign.kind == "+" else Operation(Op.NEGATE, (operand,))
        if self._take("√"):
            if self._peek().kind in _CLOSERS:
                return Operation(Op.SQRT, (self._operand(),))
            return Operation(Op.SQRT, (self._tight_operand(),))
        if opener := self._take(*_CLOSERS):
            self._open(opener)
            inside = self._expression(_COMPARISON)
            self._close()
            return Operation(Op.ABS, (inside,)) if opener.kind == "|" else Brackets(inside)
        name = self._expect(NAME).text
        if name.lower() == "pi":  # so that π(a + b) is a product
            self._at += 2 * ((self._peek().kind, self._peek(1).kind) == ("(", ")"))
            return Entry(name, self._operand()) if self._peek().kind == "[" else Name(name)
        if self._peek().kind == "(":
            return self._call(name)
        if self._peek().kind == "[":
            return Entry(name, self._operand())
        if self._peek().kind == "{" and name.endswith("_"):  # as in LaTeX
            return Entry(name[:-1], self._operand())
        return Name(name)

    def _call(self, name: str) -> Call:
        vocabulary.check_one_meaning(name, self._from_a_sheet)
        function = vocabulary.function_named(name)
        takes_conditions = function == "where" or function in vocabulary.CONNECTIVES
        self._open(self._expect("("))
        self._conditions += takes_conditions
        arguments, ranges = [], []
        while self._peek().kind != ")":
            if function in vocabulary.AGGREGATES and self._peek(1).text in ("=", "in"):
                ranges.append(self._range())
            else:
                arguments.append(self._expression(_COMPARISON))
            if not self._take(",", ";"):
                break
        self._conditions -= takes_conditions
        self._close()
        return Call(name, tuple(arguments), tuple(ranges))

    def _range(self) -> Range:
        index = self._expect(NAME).text
        self._at += 1
        first = self._expression(_SUM)
        if not self._take(".."):
            raise ValueError(f"a range has two ends, as in {refusals.A_SUM}")
        return Range(index, first, self._expression(_SUM))

    def _open(self, opener: Token) -> None:
        self._closers.append(_CLOSERS[opener.kind])
        if len(self._closers) > limits.MAX_FORMULA_DEPTH:
            raise refusals.too_deep()

    def _close(self) -> None:
        self._expect(self._closers.pop())
