"""The one way in which this package compiles a function."""

import hashlib
from collections.abc import Callable
from pathlib import Path
from typing import Any, TypeVar, cast

import numba
from numba.extending import is_jitted

Function = TypeVar("Function", bound=Callable[..., Any])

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
    # Numba names a cache file after the function, and does not notice a change to a kernel
    # that it calls in another module. A fingerprint in the name makes it notice.
    function.__qualname__ += "_" + _fingerprint(function)
    options.update(cache=True, nogil=True, error_model="numpy", fastmath={"contract"})
    return cast(Function, numba.njit(**options)(function))


def _fingerprint(function: Callable[..., Any]) -> str:
    """A hash of this file, the function's module, and the modules whose kernels that imports."""
    module = function.__module__
    if module not in _fingerprints:
        imported = {v.__module__ for v in function.__globals__.values() if is_jitted(v)}
        digest = hashlib.sha256(Path(__file__).read_bytes())
        digest.update(Path(function.__code__.co_filename).read_bytes())
        for name in sorted(imported):
            digest.update(_fingerprints.get(name, "").encode())
        _fingerprints[module] = digest.hexdigest()[:8]
    return _fingerprints[module]
