"""Which objectives are maximised, however the user says so."""

from collections.abc import Iterable, Mapping, Set
from typing import Any

import numpy as np

GOALS = ("minimise", "maximise")
_SPELLINGS = {
    goal[:3] + ending: goal for goal in GOALS for ending in ("", "imise", "imize", "imum")
}


def goal_of(word: str) -> str | None:
    """One of GOALS, if the word spells it."""
    return _SPELLINGS.get(word.strip().lower())


def maximize_flags(maximize: Any, n_obj: int) -> tuple[bool, ...]:
    """A flag for each objective, from flags or words, or from one for all."""
    if isinstance(maximize, np.ndarray):
        maximize = maximize.tolist()
    if maximize is None or isinstance(maximize, bool | np.bool_ | str):
        return (_is_maximised(maximize),) * n_obj
    if not isinstance(maximize, Iterable) or isinstance(maximize, Mapping | Set):
        raise _refusal(maximize)
    flags = tuple(map(_is_maximised, maximize))
    if len(flags) not in (0, n_obj):
        raise ValueError(f"maximize must have {n_obj} entries, not {len(flags)}")
    return flags or (False,) * n_obj


def _is_maximised(value: Any) -> bool:
    if isinstance(value, str) and goal_of(value):
        return goal_of(value) == "maximise"
    if value is None or (np.isscalar(value) and value in (0, 1)):
        return bool(value)
    raise _refusal(value)


def _refusal(value: Any) -> ValueError:
    # Tools disagree on which way -1 points, so no sign is guessed at.
    return ValueError(
        f"maximize takes True or False, or 'maximise' or 'minimise', for each objective, "
        f"and no signs or indices; not {value!r}"
    )
