"""Many-objective optimisation with MOIFF and its baselines.

The names in `__all__`, listed in api.py, are the public interface. Everything else may change.
"""

import importlib
import importlib.util
from typing import TYPE_CHECKING, Any

from moiff.version import __version__ as __version__

if TYPE_CHECKING:
    from moiff.api import *  # noqa: F403
else:

    def __getattr__(name: str) -> Any:
        """Import on first use. Numba takes a second, in which a command must answer Ctrl+C."""
        if name.isidentifier() and (name == "__all__" or not name.startswith("_")):
            if importlib.util.find_spec(f"moiff.{name}"):
                return importlib.import_module(f"moiff.{name}")
            api = importlib.import_module("moiff.api")
            if name in ("__all__", *api.__all__):
                return globals().setdefault(name, getattr(api, name))
        raise AttributeError(f"module 'moiff' has no attribute {name!r}")

    def __dir__() -> list[str]:
        return __getattr__("__all__")
