"""The arrays of a .mat file, which SciPy reads once the file is known to be small and whole."""

import io
import math
import struct
import warnings
import zlib
from collections.abc import Iterator
from typing import Any

import numpy as np
from numpy.typing import NDArray

from moiff import limits
from moiff.files.fronts.arrays import Arrays

_EXPORT = (
    "In MATLAB, save the objectives as a plain matrix: F = result{end}.objs (for PlatEMO); "
    "save('front.mat', 'F', '-v7'), or writematrix(F, 'front.csv')"
)
_HEADER_BYTES = 128
# The format's codes for the types of its elements, and for the classes of its arrays.
_MATRIX, _COMPRESSED = 14, 15
_PLAIN = {1, 2, 3, 4, 5, 6, 7, 9, 12, 13, 16, 17, 18}
_CELL, _STRUCT, _SPARSE, _OBJECTS = 1, 2, 5, {3, 16, 17}
_COMPLEX = 0x800
_MOST_ELEMENTS = 100_000


def read_mat(data: bytes) -> Arrays:
    """By their paths, such as `runs{2}.F`."""
    from scipy.io import loadmat  # slow to import

    if data.startswith(b"MATLAB 7.3"):
        raise ValueError(f"this .mat file is of version 7.3, which cannot be read. {_EXPORT}")
    try:
        walk = _Walk("<" if data[126:128] == b"IM" else ">")
        readable = walk.without_objects(memoryview(data)[_HEADER_BYTES:])
        with warnings.catch_warnings(action="ignore"):
            content = loadmat(io.BytesIO(data[:_HEADER_BYTES] + readable))
        arrays = dict(each for name, value in content.items() for each in _flattened(name, value))
    except OverflowError:
        size = limits.MAX_FRONT_BYTES // 2**20
        raise ValueError(f"unpacked, the file is over the limit of {size} MB. {_EXPORT}") from None
    except Exception:  # Damage fails in many ways, deep inside SciPy.
        raise ValueError(f"the .mat file is damaged or cut short. {_EXPORT}") from None
    has_matrix = any(array.ndim > 1 and min(array.shape) > 1 for array in arrays.values())
    if walk.met_objects and not has_matrix:
        raise ValueError(f"the file holds MATLAB objects, which only MATLAB can read. {_EXPORT}")
    return arrays


def _flattened(path: str, value: Any) -> Iterator[tuple[str, NDArray[Any]]]:
    if path.startswith("__") or not isinstance(value, np.ndarray):
        return
    if not value.dtype.hasobject:
        # MATLAB stacks pages along the last axis.
        yield path, np.moveaxis(value, 2, 0) if value.ndim == 3 else value
        return
    for number, item in enumerate(value.ravel(order="F"), start=1):
        inner = f"{path}{{{number}}}" if value.size > 1 else path
        for field in value.dtype.names or [""]:
            yield from (
                _flattened(f"{inner}.{field}", item[field]) if field else _flattened(inner, item)
            )


class _Walk:
    """SciPy trusts a file's codes and sizes, and a wrong one can crash it or fill the memory."""

    def __init__(self, byte_order: str) -> None:
        self.byte_order = byte_order
        self.bytes_left, self.elements_left = limits.MAX_FRONT_BYTES, _MOST_ELEMENTS
        self.met_objects = False

    def without_objects(self, data: memoryview) -> bytes:
        """The file's variables, unpacked and checked, but for those that hold an object."""
        kept = []
        for kind, body in self._elements(data):
            if kind == _COMPRESSED:
                unpacked = zlib.decompressobj().decompress(body, self.bytes_left + 1)
                self.bytes_left -= len(unpacked)
                if self.bytes_left < 0:
                    raise OverflowError
                ((kind, body),) = self._elements(memoryview(unpacked))
            if kind == _MATRIX and self._is_readable(body):
                kept += [struct.pack(f"{self.byte_order}II", kind, len(body)), bytes(body)]
        return b"".join(kept)

    def _is_readable(self, matrix: memoryview) -> bool:
        if not matrix:
            return True
        (_, flags), *parts = self._elements(matrix)
        (code,) = struct.unpack_from(f"{self.byte_order}I", flags)
        if code & 0xFF in _OBJECTS:
            self.met_objects = True
            return False
        size = math.prod(np.frombuffer(parts[0][1], f"{self.byte_order}u4").tolist())
        if code & 0xFF in (_CELL, _STRUCT):
            inner = [body for kind, body in parts if kind == _MATRIX]
            if size > max(1, len(inner)):
                raise ValueError
            return all(map(self._is_readable, inner))
        n_parts = 3 + bool(code & _COMPLEX)  # shape, name and values
        if len(flags) != 8 or size > len(matrix) or any(kind not in _PLAIN for kind, _ in parts):
            raise ValueError
        return len(parts) == n_parts and code & 0xFF != _SPARSE

    def _elements(self, data: memoryview) -> Iterator[tuple[int, memoryview]]:
        start = 0
        while start < len(data):
            self.elements_left -= 1
            if self.elements_left < 0:
                raise OverflowError
            kind, size = struct.unpack_from(f"{self.byte_order}II", data, start)
            if kind >> 16:  # up to four bytes share the eight with their tag
                yield kind & 0xFFFF, data[start + 4 : start + 8][: kind >> 16]
                start += 8
                continue
            if start + 8 + size > len(data):
                raise ValueError
            yield kind, data[start + 8 : start + 8 + size]
            start += 8 + size + (0 if kind == _COMPRESSED else -size % 8)
