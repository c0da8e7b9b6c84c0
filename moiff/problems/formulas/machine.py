"""A stack machine for formulas. It is one kernel, so a new formula needs no compilation."""

from collections.abc import Sequence
from enum import IntEnum, auto
from itertools import accumulate
from typing import NamedTuple

import numpy as np

from moiff.arrays import Floats
from moiff.kernels.compiler import kernel
from moiff.problems.functions import CompiledFunction


class Op(IntEnum):
    """In order: those that move values, those of two arguments, and those of one."""

    NUMBER = auto()
    LOAD = auto()
    STORE = auto()
    WHERE = auto()

    ADD = auto()
    SUBTRACT = auto()
    MULTIPLY = auto()
    DIVIDE = auto()
    POWER = auto()
    REMAINDER = auto()
    MIN = auto()
    MAX = auto()
    ATAN2 = auto()
    HYPOT = auto()
    ROUND_TO = auto()
    LESS = auto()
    AT_MOST = auto()
    GREATER = auto()
    AT_LEAST = auto()
    EQUAL = auto()
    UNEQUAL = auto()

    NEGATE = auto()
    ABS = auto()
    SQRT = auto()
    EXP = auto()
    LOG = auto()
    LOG10 = auto()
    LOG2 = auto()
    SIN = auto()
    COS = auto()
    TAN = auto()
    ASIN = auto()
    ACOS = auto()
    ATAN = auto()
    SINH = auto()
    COSH = auto()
    TANH = auto()
    FLOOR = auto()
    CEIL = auto()
    ROUND = auto()
    SIGN = auto()


class Instruction(NamedTuple):
    op: Op
    argument: float = 0.0  # the number, or the slot to load or store


def assemble(program: Sequence[Instruction], n_slots: int, n_outputs: int) -> CompiledFunction:
    """A problem's function. The first slots are its variables, and the last its outputs."""
    height = max(accumulate(_change_of_height(step.op) for step in program))
    data = [n_slots, height, *(number for step in program for number in step)]
    return CompiledFunction(interpret, n_outputs, data)


def constant_value(program: Sequence[Instruction]) -> float | None:
    """What a formula's instructions give, unless that depends on a variable."""
    if any(step.op == Op.LOAD for step in program):
        return None
    if len(program) == 1:
        return float(program[0].argument)
    return float(assemble([*program, Instruction(Op.STORE, 0)], 1, 1)(np.empty((1, 0)))[0, 0])


def _change_of_height(op: Op) -> int:
    return 1 if op <= Op.LOAD else -2 if op == Op.WHERE else -1 if op < Op.NEGATE else 0


@kernel
def interpret(X: Floats, Y: Floats, data: Floats) -> None:
    n_slots, n_outputs = int(data[0]), Y.shape[1]
    memory = np.empty(n_slots + int(data[1]))  # the slots, then the stack
    for i in range(len(X)):
        for j in range(X.shape[1]):
            memory[j] = X[i, j]
        top = n_slots - 1
        for position in range(2, len(data), 2):
            op, argument = int(data[position]), data[position + 1]
            if op <= Op.LOAD.value:
                top += 1
                memory[top] = argument if op == Op.NUMBER.value else memory[int(argument)]
            elif op == Op.STORE.value:
                memory[int(argument)] = memory[top]
                top -= 1
            elif op == Op.WHERE.value:
                top -= 2
                memory[top] = memory[top + 1] if memory[top] != 0 else memory[top + 2]
            elif op < Op.NEGATE.value:
                top -= 1
                memory[top] = _of_two(op, memory[top], memory[top + 1])
            else:
                memory[top] = _of_one(op, memory[top])
        for m in range(n_outputs):
            Y[i, m] = memory[n_slots - n_outputs + m]


@kernel
def _of_two(op: int, a: float, b: float) -> float:
    if op == Op.ADD.value:
        return a + b
    if op == Op.SUBTRACT.value:
        return a - b
    if op == Op.MULTIPLY.value:
        return a * b
    if op == Op.DIVIDE.value:
        return a / b
    if op == Op.POWER.value:
        return a * a if b == 2 else a**b
    if op == Op.REMAINDER.value:
        return np.remainder(a, b)
    if op == Op.MIN.value:
        return np.minimum(a, b)
    if op == Op.MAX.value:
        return np.maximum(a, b)
    if op == Op.ATAN2.value:
        return np.arctan2(a, b)
    if op == Op.HYPOT.value:
        return np.hypot(a, b)
    if op == Op.ROUND_TO.value:  # b decimals, with halves away from zero as in a spreadsheet
        return np.sign(a) * np.floor(abs(a) * 10.0**b + 0.5) / 10.0**b
    return 1.0 if _holds(op, a, b) else 0.0


@kernel
def _holds(op: int, a: float, b: float) -> bool:
    if op == Op.LESS.value:
        return a < b
    if op == Op.AT_MOST.value:
        return a <= b
    if op == Op.GREATER.value:
        return a > b
    if op == Op.AT_LEAST.value:
        return a >= b
    return a == b if op == Op.EQUAL.value else a != b


@kernel
def _of_one(op: int, a: float) -> float:
    if op == Op.NEGATE.value:
        return -a
    if op == Op.ABS.value:
        return abs(a)
    if op == Op.SQRT.value:
        return np.sqrt(a)
    if op == Op.EXP.value:
        return np.exp(a)
    if op == Op.LOG.value:
        return np.log(a)
    if op == Op.LOG10.value:
        return np.log10(a)
    if op == Op.LOG2.value:
        return np.log2(a)
    if op == Op.SIN.value:
        return np.sin(a)
    if op == Op.COS.value:
        return np.cos(a)
    if op == Op.TAN.value:
        return np.tan(a)
    if op == Op.ASIN.value:
        return np.arcsin(a)
    if op == Op.ACOS.value:
        return np.arccos(a)
    if op == Op.ATAN.value:
        return np.arctan(a)
    if op == Op.SINH.value:
        return np.sinh(a)
    if op == Op.COSH.value:
        return np.cosh(a)
    if op == Op.TANH.value:
        return np.tanh(a)
    if op == Op.FLOOR.value:
        return np.floor(a)
    if op == Op.CEIL.value:
        return np.ceil(a)
    if op == Op.ROUND.value:
        return np.rint(a)
    return np.sign(a)
