"""What the page does when the player asks for another view, focus or run. See requests.js."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from moiff.ui.state.cue import Cue
from moiff.ui.state.session import change_cue, change_setup, current_setup


def answer(request: Mapping[str, Any]) -> None:
    """Every request tells the view that is shown, which the link then holds."""
    kind, before = request["kind"], current_setup().cue
    options = tuple(sorted(request["options"].items()))
    cue = replace(before, view=request["view"], options=options)
    if kind in ("present", "leave"):
        presenting = kind == "present"
        cue = Cue(presenting, request["frame"] if presenting else None, cue.view, options)
    change_cue(cue)
    if kind == "focus":
        change_setup(lambda setup: setup.with_focus(request["direction"]))
