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
    # Numba names a cache file after the function, and does not notice a change to a kernel
    # that it calls in another module. A fingerprint in the name makes it notice.
    function.__qualname__ += "_" + _fingerprint(function)
    compile_ = numba.njit(cache=True, nogil=True, error_model="numpy", fastmath={"contract"})
    return cast(Function, compile_(function))


def _fingerprint(function: Callable[..., Any]) -> str:
    """A hash of the function's module and of every module whose kernels that one imports."""
    module = function.__module__
    if module not in _fingerprints:
        imported = {v.__module__ for v in function.__globals__.values() if is_jitted(v)}
        digest = hashlib.sha256(Path(function.__code__.co_filename).read_bytes())
        for name in sorted(imported):
            digest.update(_fingerprints.get(name, "").encode())
        _fingerprints[module] = digest.hexdigest()[:8]
    return _fingerprints[module]
