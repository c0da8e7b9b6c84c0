"""How the player opens. It changes nothing in the runs."""

from dataclasses import dataclass

from moiff import checks

VIEWS = ("objectives", "scatter", "variables")
_LAST_FRAME = 1000


@dataclass(frozen=True)
class Cue:
    present: bool = False  # no sidebar, and large type
    frame: int | None = None  # wait at this frame of the first panel; None plays from the start
    view: str | None = None

    def __post_init__(self) -> None:
        if self.frame is not None:
            checks.whole_number("frame", self.frame, 0, _LAST_FRAME)
        if self.view is not None:
            object.__setattr__(self, "view", checks.one_of("view", self.view, VIEWS))
