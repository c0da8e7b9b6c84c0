"""What a lesson is made of.

In a lesson's words, `[some words](blue)` takes the colour of the thing that it names, and
`[some words](bold)` is stressed.
"""

from collections.abc import Callable, Generator, Mapping, Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import ArrayLike


class Question(NamedTuple):
    prompt: str
    options: Sequence[str]
    answer: int  # computed by the engine, like the numbers in the explanation
    explanation: str
    show: dict[str, Any]  # the state of the figure that proves it


class Content(NamedTuple):
    data: dict[str, Any]  # for the figure
    question: Question


# Content that takes more than a moment yields often, so that its worker can turn to others.
Slices = Generator[None, None, Content]


class Sequel(NamedTuple):
    """A lesson's second figure. A question turns to it with {"part": 1} in its `show`."""

    tabs: tuple[str, str]  # the names of the first figure and of this one
    text: tuple[str, ...]


@dataclass(frozen=True)
class Lesson:
    name: str  # in its link, so it never changes
    topic: str
    title: str
    text: tuple[str, ...]
    build: Callable[[], Content | Slices]
    run: Mapping[str, str]  # the matching run, as the query of Explore's link
    run_label: str
    sequel: Sequel | None = None


def plain(values: ArrayLike, decimals: int = 4) -> Any:
    """Nested lists for JSON, which has no NaN: that becomes None."""
    rounded = np.round(np.asarray(values, dtype=float), decimals)
    return np.where(np.isfinite(rounded), rounded, np.array(None)).tolist()


def nearest(guesses: Sequence[float], value: float) -> int:
    """Which of the guesses comes closest."""
    return int(np.abs(np.subtract(guesses, value)).argmin())
