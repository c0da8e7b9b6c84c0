"""Which weight vectors a run uses: the lattice, even ones or the user's own, maybe focused."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import lru_cache
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from moiff import checks, limits
from moiff.arrays import Floats, frozen
from moiff.decomposition.even import even_vectors
from moiff.decomposition.weights import (
    Weights,
    get_weights,
    lattice_layers,
    population_size,
    without_zeros,
)

KINDS = ("lattice", "even")
DEFAULT_REACH, LEAST_REACH = 0.3, 0.001
_ROUNDING = 1e-12
_ON_CORNER = 1 - 1e-4

Row = tuple[float, ...]


@dataclass(frozen=True)
class WeightSetting:
    """A recipe, which M and N turn into vectors. Make one with `of`, which checks it."""

    kind: str = "lattice"  # one of KINDS, or "own"
    own: tuple[Row, ...] = ()
    focus: Row | None = None
    reach: float = 1.0

    @classmethod
    def of(
        cls,
        n_obj: int,
        weights: Any = None,
        focus: ArrayLike | None = None,
        reach: float | None = None,
    ) -> "WeightSetting":
        """`weights` is a kind's name, an array with a vector a row, a setting, or its dict."""
        if isinstance(weights, WeightSetting):
            weights = weights.to_dict()
        if isinstance(weights, Mapping):
            if focus is None:
                focus, reach = weights.get("focus"), weights.get("reach")
            weights = weights.get("own", weights.get("kind"))

        own: tuple[Row, ...] = ()
        if weights is None or isinstance(weights, str):
            kind = checks.one_of("weights", "lattice" if weights is None else weights, KINDS)
        else:
            kind, own = "own", _checked_rows("weights", weights, n_obj)
            checks.whole_number(
                "the number of weight vectors", len(own), n_obj, limits.MAX_POPULATION
            )
        if focus is None:
            if reach not in (None, 1):
                raise ValueError("reach says how far a focus extends, so it needs a focus")
            return cls(kind, own)
        if np.array(focus, object).shape != (n_obj,):
            raise ValueError(f"focus must be one direction of {n_obj} numbers, not {focus!r:.80}")
        (direction,) = _checked_rows("focus", focus, n_obj)
        reach = checks.number("reach", DEFAULT_REACH if reach is None else reach, LEAST_REACH, 1)
        return cls(kind, own, direction, reach)

    def size(self, n_obj: int, wanted: int | None = None) -> int:
        """How many vectors there are, for a wanted N. Without one: the paper's N."""
        if wanted is not None:
            wanted = checks.whole_number("pop_size", wanted, n_obj, limits.MAX_POPULATION)
        if self.kind != "own":
            return wanted if wanted and self.kind == "even" else population_size(n_obj, wanted)
        if wanted not in (None, len(self.own)):
            raise ValueError(
                f"{len(self.own)} weight vectors make N = {len(self.own)}, "
                f"so pop_size cannot be {wanted}"
            )
        return len(self.own)

    def vectors(self, n_obj: int, wanted: int | None = None) -> Floats:
        """A vector a row, each with a sum of 1."""
        n = self.size(n_obj, wanted)
        if self.kind == "own":
            vectors = np.array(self.own)
        else:
            vectors = _even(n_obj, n).copy() if self.kind == "even" else lattice_layers(n_obj, n)
        if self.focus is not None:
            # The corners stay, as an algorithm finds its nadir point there.
            inner = vectors.max(axis=1) < _ON_CORNER
            vectors[inner] = self.reach * vectors[inner] + (1 - self.reach) * np.array(self.focus)
        return vectors

    def build(self, n_obj: int, wanted: int | None = None) -> Weights:
        """The vectors as the algorithms and rulers take them. Shared: never modify."""
        n = self.size(n_obj, wanted)
        return get_weights(n_obj, n) if self == LATTICE else _build(self, n_obj, n)

    def to_dict(self) -> dict[str, Any]:
        """Plain data, which `of` takes."""
        data: dict[str, Any] = {"kind": self.kind}
        if self.own:
            data["own"] = [list(row) for row in self.own]
        if self.focus is not None:
            data |= {"focus": list(self.focus), "reach": self.reach}
        return data

    def __str__(self) -> str:
        words = f"{len(self.own)} own vectors" if self.own else self.kind
        if self.focus is None:
            return words
        direction = ", ".join(f"{share:.3g}" for share in self.focus)
        return f"{words}, focused on ({direction}) with reach {self.reach:g}"


LATTICE = WeightSetting()


def weight_vectors(
    n_obj: int,
    n: int | None = None,
    kind: str = "lattice",
    *,
    focus: ArrayLike | None = None,
    reach: float | None = None,
) -> Floats:
    """Weight vectors for `minimize`, a row each, with a sum of 1.

    `kind="even"` gives exactly n, and `"lattice"` the largest lattice within n. A `focus` draws all
    but the corners towards that direction: w′ = reach · w + (1 − reach) · focus.
    """
    n_obj = checks.whole_number("n_obj", n_obj, 2, limits.MAX_OBJECTIVES)
    if n is not None:
        n = checks.whole_number("n", n, n_obj, limits.MAX_POPULATION)
    setting = WeightSetting.of(n_obj, checks.one_of("kind", kind, KINDS), focus, reach)
    return setting.vectors(n_obj, n)


def _checked_rows(name: str, values: Any, n_obj: int) -> tuple[Row, ...]:
    """Directions, scaled to a sum of 1. Rows that have it keep every digit."""
    rows = checks.rows(name, values, n_obj)
    for fault, found in (
        ("holds NaN or infinity", ~np.isfinite(rows).all(axis=1)),
        ("holds a negative number", (rows < 0).any(axis=1)),
        ("is all zeros, so it has no direction", ~rows.any(axis=1)),
    ):
        if found.any():
            place = f"row {found.argmax() + 1} of " if len(rows) > 1 else ""
            raise ValueError(f"{place}{name} {fault}: {rows[found.argmax()].tolist()}")
    with np.errstate(over="ignore"):
        unscaled = abs(rows.sum(axis=1) - 1) > _ROUNDING
    shares = rows[unscaled] / rows[unscaled].max(axis=1, keepdims=True)  # so no sum overflows
    rows[unscaled] = shares / shares.sum(axis=1, keepdims=True)
    return tuple(map(tuple, rows.tolist()))


@lru_cache(maxsize=16)
def _even(n_obj: int, n: int) -> Floats:
    return frozen(even_vectors(n_obj, n))


@lru_cache(maxsize=8)
def _build(setting: WeightSetting, n_obj: int, n: int) -> Weights:
    return Weights(without_zeros(setting.vectors(n_obj, n)))
