"""A zip of one JSON header and NumPy arrays. Reading it runs nothing, in bounded room."""

import io
import json
import uuid
import zipfile
from collections.abc import Mapping
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

from moiff import limits

HEADER = "moiff.json"
MAX_FILE_BYTES = limits.MAX_UPLOAD_MB * 2**20
MAX_UNPACKED_BYTES = limits.MAX_UNPACKED_MB * 2**20
_MAX_HEADER_BYTES = 2**20


def pack(header: Mapping[str, Any], arrays: Mapping[str, NDArray[Any]]) -> bytes:
    file = io.BytesIO()
    with zipfile.ZipFile(file, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as container:
        container.writestr(HEADER, json.dumps(header, indent=1, allow_nan=False))
        for name, array in arrays.items():
            with container.open(f"{name}.npy", "w") as member:
                np.lib.format.write_array(member, np.ascontiguousarray(array), (1, 0), False)
    return file.getvalue()


def write_atomically(path: Path, data: bytes) -> None:
    """Whatever happens, the path holds either its old content or all of the new."""
    draft = path.with_name(f".{uuid.uuid4().hex}.part")
    try:
        draft.write_bytes(data)
        draft.replace(path)
    except OSError as error:
        raise OSError(error.errno, error.strerror, str(path)) from None
    finally:
        draft.unlink(missing_ok=True)


class Container:
    """Checks the limits when it is made, and unpacks only what is asked for."""

    def __init__(self, data: bytes) -> None:
        if len(data) > MAX_FILE_BYTES:
            raise ValueError(f"the file is larger than the limit of {MAX_FILE_BYTES // 2**20} MB")
        if not data.startswith(b"PK"):
            raise ValueError("this is not a .moiff file")
        try:
            self._zip = zipfile.ZipFile(io.BytesIO(data))
        except (zipfile.BadZipFile, NotImplementedError, ValueError):
            raise ValueError("the file is damaged or cut short") from None
        if HEADER not in self._zip.namelist():
            raise ValueError(f"this is not a .moiff file: it holds no {HEADER}")
        self.unpacked_size = sum(member.file_size for member in self._zip.infolist())
        if self.unpacked_size > MAX_UNPACKED_BYTES:
            raise ValueError(
                f"the file unpacks to {self.unpacked_size / 2**20:,.0f} MB, "
                f"and the limit is {MAX_UNPACKED_BYTES // 2**20} MB"
            )

    def header(self) -> Any:
        if self._zip.getinfo(HEADER).file_size > _MAX_HEADER_BYTES:
            raise ValueError(f"{HEADER} is larger than the limit of 1 MB")
        return json.loads(self._read(HEADER))

    def array(self, name: str, dtype: str, *shape: int | None, folder: str = "") -> NDArray[Any]:
        """The array, if it has this type and shape. None stands for any length."""
        name = folder + name
        member = io.BytesIO(self._read(f"{name}.npy"))
        np.lib.format.read_magic(member)
        found, by_columns, found_type = np.lib.format.read_array_header_1_0(member)
        fits = len(found) == len(shape) and all(
            wanted in (None, length) for wanted, length in zip(shape, found, strict=True)
        )
        if not fits or by_columns or found_type != np.dtype(dtype):
            raise ValueError(f"{name} has the wrong shape or type")
        return np.frombuffer(member.read(), dtype).reshape(found).copy()

    def _read(self, name: str) -> bytes:
        member = self._zip.getinfo(name)
        if member.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
            raise ValueError(f"{name} is packed by an unknown method")
        with self._zip.open(member) as file:
            # Without a length, it would unpack past the size that was checked.
            return file.read(member.file_size)
