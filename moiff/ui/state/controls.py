"""A widget that shows a part of the visitor's setup, and changes it."""

from collections.abc import Callable
from typing import Any

from moiff.ui.state.session import change_setup
from moiff.ui.state.setup import Setup
from moiff.ui.widgets import bound


def setup_control(
    widget: Callable[..., Any],
    label: str,
    value: Any,
    change: Callable[[Setup, Any], Setup],
    **options: Any,
) -> None:
    def on_change(new: Any) -> None:
        change_setup(lambda setup: change(setup, new))

    bound(widget, label, key=f"setup-{label}", value=value, on_change=on_change, **options)
