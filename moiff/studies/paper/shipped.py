"""Our runs of the experiment, which ship in the package as one NumPy archive with no pickle.

The archive has an array for each column of two tables, named like `runs.seed` and `curves.seed`,
and `about`: JSON with the format, the commands, each algorithm's parameters and a note.
"""

import json
from collections.abc import Callable
from dataclasses import dataclass, field
from functools import cache
from pathlib import Path
from typing import Any, TypeVar

import numpy as np
import pandas as pd

from moiff.indicators import RULERS
from moiff.studies.paper.experiment import PAPER_INDICATORS, RunKey
from moiff.studies.statistics import CELL

Value = TypeVar("Value")
FORMAT_VERSION = 1
SHIPPED_FILE = Path(__file__).with_name("runs.npz")
RUN = [*CELL, "seed"]
SCORES = tuple(f"{name}_{ruler}" for ruler in RULERS for name in PAPER_INDICATORS)

_KEY_TYPES = {"problem": "str", "n_obj": "int64", "algorithm": "str", "seed": "int64"}
TYPES = {
    "runs": _KEY_TYPES | dict.fromkeys([*SCORES, "seconds"], "float64") | {"version": "str"},
    # Curves are only drawn, so half the digits will do.
    "curves": _KEY_TYPES | dict.fromkeys(["n_evals", *SCORES], "float32"),
}


def _blank(table: str) -> pd.DataFrame:
    return pd.DataFrame(columns=list(TYPES[table])).astype(TYPES[table])


@dataclass(frozen=True, eq=False)
class Shipped:
    """Any part of the experiment. `runs` has a row a run, and `curves` a row a checkpoint."""

    runs: pd.DataFrame = field(default_factory=lambda: _blank("runs"))
    curves: pd.DataFrame = field(default_factory=lambda: _blank("curves"))
    parameters: dict[str, dict[str, Any]] = field(default_factory=dict)  # by algorithm
    commands: list[str] = field(default_factory=list)
    note: str = ""  # such as the hardware and the wall time

    def __reduce__(self) -> tuple[Any, ...]:
        """A worker has the package's own runs, so those are sent by name."""
        return (shipped, ()) if self is shipped() else (Shipped, tuple(vars(self).values()))

    def apply(self, function: Callable[..., Value], *options: Any) -> Value:
        return function(self.runs, *options)

    def run_keys(self) -> set[RunKey]:
        return set(self.runs[RUN].itertuples(index=False, name=None))

    def save(self, path: Path) -> None:
        about = {"format": FORMAT_VERSION, "parameters": self.parameters}
        about |= {"commands": self.commands, "note": self.note}
        arrays: dict[str, Any] = {"about": np.array(json.dumps(about))}
        for table, types in TYPES.items():
            for column, kind in types.items():
                arrays[f"{table}.{column}"] = np.array(getattr(self, table)[column].tolist(), kind)
        # It may hold the only copy of some runs, so it is replaced in one step.
        unfinished = path.with_suffix(".part.npz")
        np.savez_compressed(unfinished, **arrays)
        unfinished.replace(path)

    @classmethod
    def load(cls, path: Path) -> "Shipped":
        """Where there is no file, no run has been shipped."""
        if not path.exists():
            return cls()
        with np.load(path, allow_pickle=False) as arrays:
            about = json.loads(str(arrays["about"]))
            if about.pop("format") > FORMAT_VERSION:
                raise ValueError(f"{path.name} has a newer format. Upgrade moiff to open it.")
            runs, curves = (
                pd.DataFrame({column: arrays[f"{table}.{column}"] for column in types})
                for table, types in TYPES.items()
            )
        return cls(runs, curves, **about)


@cache
def shipped() -> Shipped:
    return Shipped.load(SHIPPED_FILE)


def only(frame: pd.DataFrame, **wanted: object) -> pd.DataFrame:
    """The rows whose columns have these values. A list or a tuple allows any of its items."""
    for column, value in wanted.items():
        frame = frame[frame[column].isin(value if isinstance(value, list | tuple) else [value])]
    return frame
