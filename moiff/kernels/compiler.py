"""The one way in which this package compiles a function."""

import hashlib
from collections.abc import Callable, Iterator, Mapping
from enum import EnumMeta
from pathlib import Path
from types import ModuleType
from typing import Any, TypeVar, cast

import numba
import numpy as np
from numba.extending import is_jitted

Function = TypeVar("Function", bound=Callable[..., Any])

# NUMBA_DISABLE_JIT=1 runs every kernel as the Python that it is.
COMPILING = not numba.config.DISABLE_JIT  # type: ignore[attr-defined]

_fingerprints: dict[str, str] = {}


def kernel(function: Function) -> Function:
    """Compile on first use, keep the result on disk, and let other threads run meanwhile.

    Multiplications and additions may fuse, but NaN and infinity keep their meaning.
    """
    return _compile(function)


def inline(function: Function) -> Function:
    """A piece of an inner loop, merged into the kernels that call it. It may not make arrays."""
    return _compile(function, forceinline=True, _nrt=False, no_cfunc_wrapper=True)


def _compile(function: Function, **options: Any) -> Function:
    if not COMPILING:  # compiled code does not warn of an overflow or a NaN either
        return np.errstate(all="ignore")(function)
    # Numba names a cache file after the function, and does not notice a change to a kernel
    # or a constant of another module. A fingerprint in the name makes it notice.
    function.__qualname__ += "_" + _fingerprint(function)
    options.update(cache=True, nogil=True, error_model="numpy", fastmath={"contract"})
    return cast(Function, numba.njit(**options)(function))


def _fingerprint(function: Callable[..., Any]) -> str:
    """A hash of the compiler, the function's module, and all that its kernels take from others."""
    module = function.__module__
    if module not in _fingerprints:
        digest = hashlib.sha256(Path(function.__code__.co_filename).read_bytes())
        for name in ("compiler.py", "simd.py"):
            digest.update(Path(__file__).with_name(name).read_bytes())
        for part in _compiled_in(function.__globals__):
            digest.update(part)
        _fingerprints[module] = digest.hexdigest()[:8]
    return _fingerprints[module]


def _compiled_in(names: Mapping[str, Any], follow_modules: bool = True) -> Iterator[bytes]:
    """What Numba would freeze into a kernel that used these names: constants and other kernels."""
    for name, value in sorted(names.items()):
        if name.startswith("__"):
            continue
        if isinstance(value, np.ndarray):
            yield value.tobytes()
        elif _is_constant(value):
            yield f"{name}={value!r}".encode()
        elif isinstance(value, EnumMeta):
            yield repr(dict(value.__members__)).encode()
        elif is_jitted(value):
            yield _fingerprints.get(value.__module__, "").encode()
        elif follow_modules and isinstance(value, ModuleType) and _is_ours(value):
            yield from _compiled_in(vars(value), follow_modules=False)


def _is_constant(value: Any) -> bool:
    if isinstance(value, tuple):
        return all(map(_is_constant, value))
    return isinstance(value, int | float | str | np.number)


def _is_ours(module: ModuleType) -> bool:
    # The limits are the host's to change, and no kernel reads them.
    return module.__name__.startswith("moiff.") and module.__name__ != "moiff.limits"
