"""The operations of lanes.py as vector instructions. Kernels import them from here.

A compiler vectorises a plain loop by streaming through memory, once for each objective. With
Lanes the loop over the objectives goes inside, and its running value never leaves the registers.
LLVM splits each operation into whatever vector instructions the processor has.

Lanes take +, − and *, with each other and with floats.
"""

import operator
from collections.abc import Callable
from typing import Any

import numpy as np
from llvmlite import ir
from numba import types
from numba.core import cgutils
from numba.extending import intrinsic, lower_builtin, models, register_model, type_callable

from moiff.arrays import Floats
from moiff.kernels import lanes
from moiff.kernels.compiler import COMPILING, kernel

WIDTH, TAG_BITS = lanes.WIDTH, lanes.TAG_BITS
CACHE_LINE = 64
Lanes = Any

_VECTOR = ir.VectorType(ir.DoubleType(), WIDTH)


class _LanesType(types.Type):
    pass


_LANES = _LanesType(name=f"lanes{WIDTH}")


@register_model(_LanesType)
class _LanesModel(models.PrimitiveModel):
    def __init__(self, manager: Any, kind: Any) -> None:
        super().__init__(manager, kind, _VECTOR)


@kernel
def lane_matrix(n_rows: int, n_columns: int, fill: float) -> Floats:
    """A matrix whose rows start on a cache line and are padded to whole Lanes."""
    padded = (n_columns + WIDTH - 1) // WIDTH * WIDTH
    memory = np.empty(n_rows * padded + CACHE_LINE // 8)
    for i in range(len(memory)):
        memory[i] = fill
    skip = -np.int64(memory.ctypes.data) % CACHE_LINE // 8
    return memory[skip : skip + n_rows * padded].reshape((n_rows, padded))


@intrinsic
def _load(typing: Any, matrix: Any, row: Any, start: Any) -> Any:
    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        return builder.load(_address(context, builder, signature, arguments), align=8, typ=_VECTOR)

    return _LANES(matrix, types.intp, types.intp), generate


@intrinsic
def _store(typing: Any, matrix: Any, row: Any, start: Any, values: Any) -> Any:
    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        builder.store(arguments[3], _address(context, builder, signature, arguments), align=8)

    return types.void(matrix, types.intp, types.intp, _LANES), generate


def _address(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
    matrix = context.make_array(signature.args[0])(context, builder, arguments[0])
    first = cgutils.get_item_pointer(context, builder, signature.args[0], matrix, arguments[1:3])
    return builder.bitcast(first, _VECTOR.as_pointer())


def _define(function: Any, arity: int, build: Callable[..., Any], result: Any = _LANES) -> Any:
    """Teach Numba a function of Lanes. A number among its arguments fills all lanes."""
    is_operator = function.__module__ == "_operator"

    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        pairs = zip(arguments, signature.args, strict=True)
        return build(builder, *(_as_vector(context, builder, *pair) for pair in pairs))

    def infer(*kinds: Any) -> Any:
        return result if _LANES in kinds or not is_operator else None

    # Numba reads a typer's parameters, so each arity needs its own.
    typers: dict[int, Any] = {1: lambda a: result, 2: lambda a, b: infer(a, b)}
    typers[4] = lambda a, b, c, d: result
    type_callable(function)(lambda context: typers[arity])
    patterns = [(_LanesType, types.Any), (types.Number, _LanesType)]
    for pattern in patterns if is_operator else [(types.Any,) * arity]:
        lower_builtin(function, *pattern)(generate)
    return function


def _as_vector(context: Any, builder: Any, value: Any, kind: Any) -> Any:
    if kind == _LANES:
        return value
    number = context.cast(builder, value, kind, types.float64)
    first = builder.insert_element(_VECTOR(ir.Undefined), number, ir.IntType(32)(0))
    return builder.shuffle_vector(first, first, ir.VectorType(ir.IntType(32), WIDTH)([0] * WIDTH))


def _if_less(builder: Any, a: Any, b: Any, then: Any, otherwise: Any) -> Any:
    return builder.select(builder.fcmp_ordered("<", a, b), then, otherwise)


def _sqrt(builder: Any, a: Any) -> Any:
    kind = ir.FunctionType(_VECTOR, [_VECTOR])
    name = f"llvm.sqrt.v{WIDTH}f64"
    return builder.call(cgutils.get_or_insert_function(builder.module, kind, name), [a])


def _least(builder: Any, a: Any) -> Any:
    half = WIDTH // 2
    while half:
        places = ir.VectorType(ir.IntType(32), half)
        low = builder.shuffle_vector(a, a, places(list(range(half))))
        high = builder.shuffle_vector(a, a, places(list(range(half, 2 * half))))
        a, half = _if_less(builder, low, high, low, high), half // 2
    return builder.extract_element(a, ir.IntType(32)(0))


def _first_equal(builder: Any, a: Any, b: Any) -> Any:
    flags = builder.bitcast(builder.fcmp_ordered("==", a, b), ir.IntType(WIDTH))
    return builder.zext(builder.cttz(flags, ir.IntType(1)(0)), ir.IntType(64))


def _tagged(builder: Any, a: Any, tag: Any) -> Any:
    bits = ir.VectorType(ir.IntType(64), WIDTH)
    cleared = builder.and_(builder.bitcast(a, bits), bits([~TAG_BITS] * WIDTH))
    # Adding 2⁵² moves a whole number into the last bits of a float.
    shifted = builder.bitcast(builder.fadd(tag, _VECTOR([2.0**52] * WIDTH)), bits)
    tag_bits = builder.and_(shifted, bits([TAG_BITS] * WIDTH))
    return builder.bitcast(builder.or_(cleared, tag_bits), _VECTOR)


_FUSABLE = {"flags": ["contract"]}
for _operators, _instruction in (
    ((operator.add, operator.iadd), "fadd"),
    ((operator.sub, operator.isub), "fsub"),
    ((operator.mul, operator.imul), "fmul"),
):
    for _operator in _operators:
        _define(_operator, 2, lambda ir_, a, b, op=_instruction: getattr(ir_, op)(a, b, **_FUSABLE))

load: Any = _load if COMPILING else lanes.load
store: Any = _store if COMPILING else lanes.store
splat = _define(lanes.splat, 1, lambda builder, a: a)
if_less = _define(lanes.if_less, 4, _if_less)
minimum = _define(lanes.minimum, 2, lambda builder, a, b: _if_less(builder, a, b, a, b))
maximum = _define(lanes.maximum, 2, lambda builder, a, b: _if_less(builder, b, a, a, b))
sqrt = _define(lanes.sqrt, 1, _sqrt)
tagged = _define(lanes.tagged, 2, _tagged)
least = _define(lanes.least, 1, _least, types.float64)
first_equal = _define(lanes.first_equal, 2, _first_equal, types.int64)
