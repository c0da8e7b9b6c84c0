"""How the player opens. It changes nothing in the runs."""

import re
from dataclasses import dataclass, replace

from moiff import checks
from moiff.indicators import INDICATORS

VIEWS = ("objectives", "scatter", "variables", "weights")
_LAST_FRAME = 1000
_NUMBER = r"[1-9]\d?"
_CURVES = [*INDICATORS, "occupied"]
_CURVE = f"({'|'.join(_CURVES)})"
# Each option of the views (see player/options.js): the form of its value, and that in words.
_OPTIONS = {
    "shade": ("crowding|nearness", "crowding or nearness"),
    "colour": (_NUMBER, "the number of an objective"),
    "scale": ("shared|each", "shared or each"),
    "order": (f"{_NUMBER}(,{_NUMBER}){{1,98}}", "all objectives' numbers, as in 3,1,2"),
    "axes": (f"{_NUMBER}(,{_NUMBER}){{1,2}}", "two or three objectives' numbers, as in 1,4"),
    "rays": ("true|false", "true or false"),
    "curves": (f"{_CURVE}(,{_CURVE}){{0,2}}", f"up to three of {', '.join(_CURVES)}"),
}


@dataclass(frozen=True)
class Cue:
    present: bool = False  # no sidebar, and large type
    frame: int | None = None  # wait at this frame of the first panel; None plays from the start
    view: str | None = None
    options: tuple[tuple[str, str], ...] = ()

    def __post_init__(self) -> None:
        if self.frame is not None:
            checks.whole_number("frame", self.frame, 0, _LAST_FRAME)
        if self.view is not None:
            object.__setattr__(self, "view", checks.one_of("view", self.view, VIEWS))
        for name, value in self.options:
            form, words = _OPTIONS[checks.one_of("an option of the view", name, _OPTIONS)]
            if not re.fullmatch(form, value):
                raise ValueError(f"{name} must be {words}, not {value!r}")

    def with_option(self, name: str, value: str) -> "Cue":
        options = dict(self.options) | {name.lower(): value.lower().replace(" ", "")}
        return replace(self, options=tuple(sorted(options.items())))

    def for_other_runs(self) -> "Cue":
        """A frame was meant for the runs as they were, and changed runs are meant to be seen."""
        return replace(self, frame=None)
