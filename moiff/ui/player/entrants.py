"""Entrants: the runs of a race, with the names and looks under which they are shown."""

import hashlib
from collections.abc import Hashable, Sequence
from dataclasses import dataclass, replace
from itertools import cycle

from moiff.algorithms.base import Algorithm
from moiff.algorithms.parameters import parameters_of
from moiff.runs.settings import RunSettings
from moiff.ui.theme import FORK_STYLE, PIN_STYLES, STYLES, Style, style_of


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
    taken = [style_of(run.algorithm.name) for run in runs]
    pins = enumerate(cycle(_spare_styles(taken)), start=1)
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


def _spare_styles(taken: Sequence[Style]) -> list[Style]:
    """A user's own algorithm may have a pin's style. Then those of absent algorithms serve."""
    spare = [style for style in (*PIN_STYLES, *STYLES.values()) if style not in taken]
    return spare or list(PIN_STYLES)


def headings_of(entrants: Sequence[Entrant]) -> list[str]:
    """What each panel says beside its name.

    Runs of one algorithm give their values of just the parameters in which they differ.
    """
    headings = []
    for entrant in entrants:
        algorithm, fork = entrant.settings.algorithm, entrant.settings.fork
        alike = [
            each.settings for each in entrants if each.settings.algorithm.name == algorithm.name
        ]
        # A fork counts with the values that it changes to.
        compared = [(run.fork or run).algorithm for run in alike]
        differing = _spelt(algorithm, compared)
        if fork or not differing:
            headings.append(entrant.detail)
        elif algorithm.title in (entrant.label, entrants[0].label):
            headings.append(differing)
        else:
            headings.append(f"{algorithm.title}, {differing}")
    return headings


def describe_changes(algorithm: Algorithm, before: Algorithm | None = None) -> str:
    """Its parameters that differ from those of `before`, or else from the defaults."""
    return _spelt(algorithm, [before or type(algorithm)()])


def _spelt(algorithm: Algorithm, others: Sequence[Algorithm]) -> str:
    """Its values of the parameters in which any of the others differs from it."""
    values = algorithm.values()
    return ", ".join(
        f"{each.symbol} = {each.unset if values[each.name] is None else values[each.name]}"
        for each in parameters_of(type(algorithm))
        if any(getattr(other, each.name) != values[each.name] for other in others)
    )


def key_of(value: Hashable) -> str:
    """Equal for equal values, while this server runs. `hash` alone confuses some, as -1 and -2."""
    return hashlib.sha256(f"{hash(value)} {value!r}".encode()).hexdigest()[:16]
