"""Entrants: the runs of a race, with the names and looks under which they are shown."""

import hashlib
from collections.abc import Hashable, Sequence
from dataclasses import dataclass, replace
from itertools import cycle

from moiff.algorithms.base import Algorithm
from moiff.algorithms.parameters import parameters_of
from moiff.runs.settings import RunSettings
from moiff.ui.theme import FORK_STYLE, PIN_STYLES, Style, style_of


@dataclass(frozen=True)
class Entrant:
    settings: RunSettings
    label: str
    detail: str
    style: Style
    file: str = ""  # tells a saved run from a live one, which may have rounded differently

    @classmethod
    def of(cls, settings: RunSettings) -> "Entrant":
        algorithm = settings.algorithm
        if fork := settings.fork:
            changes = describe_changes(fork.algorithm, algorithm) or "no change"
            return cls(settings, "What if", f"{changes} after {fork.iteration}", FORK_STYLE)
        return cls(settings, algorithm.title, describe_changes(algorithm), style_of(algorithm.name))

    @property
    def key(self) -> str:
        return key_of((self.settings, self.file))

    @property
    def name(self) -> str:
        return f"{self.label} ({self.detail})" if self.detail else self.label


def entrants_of(runs: Sequence[RunSettings], file: str = "") -> list[Entrant]:
    """An algorithm's first run has its name and colour. Its further ones are pins."""
    entrants: list[Entrant] = []
    pins = enumerate(cycle(PIN_STYLES), start=1)
    for index, run in enumerate(runs):
        entrant = Entrant.of(run)
        if any(entrant.label == earlier.label for earlier in entrants):
            number, style = next(pins)
            detail = entrant.detail or "defaults"
            if entrant.label != entrants[0].label:
                detail = f"{entrant.label}, {detail}"
            entrant = Entrant(run, f"Pin {number}", detail, style)
        entrants.append(replace(entrant, file=file and f"{file} {index}"))
    return entrants


def describe_changes(algorithm: Algorithm, before: Algorithm | None = None) -> str:
    """Its parameters that differ from those of `before`, or else from the defaults."""
    old, new = (before or type(algorithm)()).values(), algorithm.values()
    return ", ".join(
        f"{each.symbol} = {'auto' if new[each.name] is None else new[each.name]}"
        for each in parameters_of(type(algorithm))
        if new[each.name] != old[each.name]
    )


def key_of(value: Hashable) -> str:
    """Equal for equal values, while this server runs. `hash` alone confuses some, as -1 and -2."""
    return hashlib.sha256(f"{hash(value)} {value!r}".encode()).hexdigest()[:16]
