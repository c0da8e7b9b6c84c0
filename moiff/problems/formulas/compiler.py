"""Turns a formula's tree into instructions, with every sum written out."""

import re
from collections import ChainMap
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass

from moiff import limits
from moiff.problems.formulas import refusals
from moiff.problems.formulas.machine import Instruction, Op, constant_value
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
from moiff.problems.formulas.vocabulary import (
    AGGREGATES,
    CONNECTIVES,
    CONSTANTS,
    FUNCTIONS,
    function_named,
)

Program = list[Instruction]
# What a name stands for: a slot, the slots of an indexed variable, or a constant.
Meaning = int | range | Number
Names = Mapping[str, Meaning]


@dataclass
class Allowance:
    """How many more operations a problem's formulas may be written out into."""

    left: int = limits.MAX_OPERATIONS

    def spend(self, operations: int) -> None:
        self.left -= operations
        if self.left < 0:
            raise ValueError(
                "with every sum and product written out, the formulas pass the limit of "
                f"{limits.MAX_OPERATIONS:,} operations"
            )


class Compiler:
    def __init__(self, names: Names, allowance: Allowance | None) -> None:
        self._indices: dict[str, Meaning] = {}  # those of the sums that are being written out
        self._names = ChainMap(self._indices, dict(names))
        self._allowance = allowance or Allowance()

    def compile(self, node: Node, depth: int) -> Program:
        while isinstance(node, Brackets):
            node = node.inside
        if depth > limits.MAX_FORMULA_DEPTH:
            raise refusals.too_deep()
        match node:
            case Number(value):
                return [self._step(Op.NUMBER, value)]
            case Name(name):
                return [self._look_up(name, depth)]
            case Entry(name, index):
                return [self._entry(name, index, depth)]
            case Operation(op, operands) | Comparison([op], operands):
                parts = [self.compile(operand, depth + 1) for operand in operands]
                return [*(step for part in parts for step in part), self._step(op)]
            case Call():
                return self._call(node, depth)
        raise ValueError("compare two things at a time here, as in (0 < x) * (x < 1)")

    def _step(self, op: Op, argument: float = 0.0) -> Instruction:
        self._allowance.spend(1)
        return Instruction(op, argument)

    def _look_up(self, name: str, depth: int) -> Instruction:
        match self._names.get(name):
            case int(slot):
                return self._step(Op.LOAD, slot)
            case Number(value):
                return self._step(Op.NUMBER, value)
            case range() as slots:
                whole = f"sum({name}[i], i = 1..{len(slots)})"
                raise ValueError(f"{name} needs an index, as in {name}[1] or {whole}")
        if name in CONSTANTS:
            return self._step(Op.NUMBER, CONSTANTS[name])
        # x1, x_1, xi and x_i, where x is indexed
        suffix = re.search(f"_?({'|'.join(['[0-9]+', *self._indices])})$", name)
        if suffix and isinstance(self._names.get(name[: suffix.start()]), range):
            index = Number(float(suffix[1])) if suffix[1].isdigit() else Name(suffix[1])
            return self._entry(name[: suffix.start()], index, depth)
        raise refusals.unknown_name(name, self._names)

    def _entry(self, name: str, index: Node, depth: int) -> Instruction:
        slots = self._names.get(name)
        if not isinstance(slots, range):
            raise refusals.not_indexed(name, index, self._names)
        place = self._whole(index, "an index", depth)
        if not 1 <= place <= len(slots):
            raise ValueError(f"there is no {name}[{place}]; {name} runs from 1 to {len(slots)}")
        return Instruction(Op.LOAD, slots[place - 1])

    def _whole(self, node: Node, what: str, depth: int) -> int:
        value = constant_value(self.compile(node, depth + 1))
        if value is None:
            raise ValueError(f"{what} cannot depend on a variable")
        if not value.is_integer():
            raise ValueError(f"{what} must be a whole number, not {value:g}")
        return int(value)

    def _call(self, call: Call, depth: int) -> Program:
        function, arguments = function_named(call.name), call.arguments
        if call.name in self._names and len(arguments) == 1 and function not in AGGREGATES:
            return [self._entry(call.name, arguments[0], depth)]
        if function is None:
            raise refusals.not_callable(call, self._names)
        if function in AGGREGATES:
            return self._aggregate(function, call, depth)
        if function in CONNECTIVES:
            if not arguments:
                raise ValueError(f"{call.name} takes conditions, as in {call.name}(x < 1, y < 1)")
            truths = [Operation(Op.UNEQUAL, (argument, Number(0))) for argument in arguments]
            return self._joined([self.compile(t, depth) for t in truths], CONNECTIVES[function])
        if function == "round" and len(arguments) == 2:
            return self.compile(Operation(Op.ROUND_TO, arguments), depth)
        op, wanted = FUNCTIONS[function]
        if len(arguments) != wanted:
            plural = "" if wanted == 1 else "s"
            raise ValueError(f"{call.name} takes {wanted} argument{plural}, not {len(arguments)}")
        return self.compile(Operation(op, arguments), depth)

    def _aggregate(self, function: str, call: Call, depth: int) -> Program:
        match call:
            case Call(_, [Name(name)], []) if isinstance(slots := self._names.get(name), range):
                parts = [[self._step(Op.LOAD, slot)] for slot in slots]
            case Call(_, [body], [_, *_] as ranges):
                parts = [self.compile(body, depth + 1) for _ in self._each(ranges, depth)]
            case Call(_, [_, _, *_] as arguments, []):
                parts = [self.compile(argument, depth + 1) for argument in arguments]
            case _:
                ways = f"2 or more arguments, or one and a range, as in {function}(x[i], i = 1..5)"
                raise ValueError(f"{call.name} takes {ways}")
        if not parts and function not in ("sum", "prod"):
            raise ValueError(f"the range of {call.name} is empty")
        parts = parts or [[self._step(Op.NUMBER, float(function == "prod"))]]
        program = self._joined(parts, AGGREGATES[function])
        if function == "mean":
            program += [self._step(Op.NUMBER, len(parts)), self._step(Op.DIVIDE)]
        return program

    def _each(self, ranges: Sequence[Range], depth: int) -> Iterator[None]:
        """Give the indices each combination of their values in turn."""
        if not ranges:
            yield
            return
        index, ends = ranges[0].index, (ranges[0].first, ranges[0].last)
        if index in self._names:
            raise ValueError(f"the name {index} is in use; give the index another")
        first, last = (self._whole(end, "the end of a range", depth) for end in ends)
        # An inner range, such as j = i + 2..5, may well run out.
        if last < first - 1 and not self._indices:
            raise ValueError(f"the range {first}..{last} runs backwards")
        if last - first > self._allowance.left:
            self._allowance.spend(last - first)  # which refuses it at once
        for value in range(first, last + 1):
            self._indices[index] = Number(float(value))
            yield from self._each(ranges[1:], depth)
        self._indices.pop(index, None)

    def _joined(self, parts: Sequence[Program], op: Op) -> Program:
        return [*parts[0], *(step for part in parts[1:] for step in (*part, self._step(op)))]
