"""The blocks of a file of arrays: NumPy's .npy and .npz, or MATLAB's .mat. Nothing is unpickled."""

import io
import math
import re
from collections.abc import Mapping
from typing import Any

import numpy as np
from numpy.typing import NDArray

from moiff import limits
from moiff.files.fronts.listing import Block, Listing, Row, check_length, listed
from moiff.files.fronts.names import Role, role_of

Arrays = Mapping[str, NDArray[Any]]

# As many doubles as a file at the limit holds unpacked.
MOST_VALUES = limits.MAX_FRONT_BYTES // 8
_FRONT_NAMES = re.compile(r"(?i)pf|front|pareto_?front|fvals")


def read_npy(data: bytes) -> NDArray[Any]:
    file, header = io.BytesIO(data), np.lib.format
    try:
        is_first_version = header.read_magic(file) == (1, 0)
        read = header.read_array_header_1_0 if is_first_version else header.read_array_header_2_0
        shape, by_columns, dtype = read(file)
        if not dtype.hasobject:
            values = np.frombuffer(data, dtype, math.prod(shape), file.tell())
            return values.reshape(shape, order="F" if by_columns else "C")
    except Exception:  # A damaged header fails in Python's tokenizer and parser too.
        raise ValueError("the NumPy file is damaged or cut short") from None
    raise ValueError(
        "the NumPy file holds Python objects, which are never loaded. "
        "Save the numbers alone: numpy.save('front.npy', numpy.array(F, dtype=float))"
    )


def listing_of(arrays: Arrays, remarks: list[str]) -> Listing:
    """A block for each matrix of objectives. Vectors of one length are the columns of one."""
    for name, array in arrays.items():
        if array.dtype.names:
            return listing_of({field: array[field].ravel() for field in array.dtype.names}, remarks)
        if array.dtype.kind == "c":
            raise ValueError(f"{name or 'the array'} holds complex numbers")
    numeric = {name: a for name, a in arrays.items() if a.dtype.kind in "fiub" and a.size > 1}
    if not numeric:
        raise ValueError("the file holds no matrix of numbers")
    roles = {name: _role_of_array(name) for name in numeric}
    vectors = {name: a.ravel() for name, a in numeric.items() if a.size == max(a.shape)}
    fronts = [name for name in numeric if roles[name] is Role.OBJECTIVE]
    matrices = [name for name in numeric if roles[name] is Role.UNKNOWN and name not in vectors]
    chosen = fronts or matrices or list(vectors)
    if not chosen:
        raise ValueError(f"the file holds {listed(list(numeric))}, but no objectives, such as F")
    if len(chosen) < len(numeric):
        others = [name for name in numeric if name not in chosen]
        remarks.append(f"The objectives were taken from {listed(chosen)}, not {listed(others)}.")
    if sum(numeric[name].size for name in chosen) > MOST_VALUES:
        check_length(max(max(numeric[name].shape) for name in chosen))
        raise ValueError(f"the file holds more than the limit of {MOST_VALUES:,} values")

    if len(chosen) > 1 and all(name in vectors for name in chosen):
        if len({len(vectors[name]) for name in chosen}) > 1:
            raise ValueError(f"the vectors {listed(chosen)} differ in length")
        header, tables = chosen, {"": np.column_stack([vectors[name] for name in chosen])}
    else:
        header, tables = [], {n: t for name in chosen for n, t in _tables(name, numeric[name])}
    widths = {table.shape[1] for table in tables.values()}
    if len(widths) > 1:
        raise ValueError(
            f"{listed(chosen)} differ in width. Name the objectives F, or save only them"
        )
    width, n_rows = widths.pop(), sum(map(len, tables.values()))
    check_length(n_rows)
    violations = [a for name, a in vectors.items() if roles[name] is Role.VIOLATION]
    if len(tables) == 1 and violations and len(violations[0]) == n_rows:
        header = [*(header or map(str, range(width))), "CV"]
        tables = {"": np.column_stack([*tables.values(), violations[0]])}
    above = [Row(0, header)] if header else []
    blocks = [Block(above, _rows(table), name) for name, table in tables.items()]
    return Listing(blocks, len(header) or width, remarks)


def _role_of_array(path: str) -> Role:
    """`res.F` holds what columns named F1, F2, … would."""
    name = re.sub(r"\{\d+\}", "", path).rpartition(".")[2]
    if _FRONT_NAMES.fullmatch(name):
        return Role.OBJECTIVE
    role = role_of(f"{name}1")
    return Role.VARIABLE if name.lower() == "ps" else role if name else Role.UNKNOWN


def _tables(name: str, array: NDArray[Any]) -> list[tuple[str, NDArray[Any]]]:
    if array.ndim > 3:
        raise ValueError(f"{name or 'the array'} has {array.ndim} dimensions, and a front has two")
    if array.ndim < 3:
        return [(name, np.atleast_2d(array))]
    check_length(array.shape[0] * array.shape[1])
    return [(f"{name or 'set'} {page}", table) for page, table in enumerate(array, start=1)]


def _rows(table: NDArray[Any]) -> list[Row]:
    numbered = enumerate(table.astype(float), start=1)
    return [Row(number, list(map(repr, values.tolist()))) for number, values in numbered]
