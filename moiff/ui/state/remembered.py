"""Widgets that keep their value while hidden, and while the visitor is on another page."""

from collections.abc import Callable
from typing import Any

import streamlit as st

from moiff.ui.widgets import bound


def remembered(
    widget: Callable[..., Any], label: str, key: str, default: Any, **options: Any
) -> Any:
    """Draw a widget and return its value. A choice that is no longer offered gives way."""
    values = st.session_state.setdefault("remembered", {})
    value = values.get(key, default)
    if "options" in options:
        offered = list(options["options"])
        if isinstance(default, list):
            value = [each for each in value if each in offered] or (default if value else [])
        elif value not in offered:
            value = default
    bound(widget, label, key=key, value=value, on_change=lambda new: remember(key, new), **options)
    return value


def remember(key: str, value: Any) -> None:
    st.session_state.setdefault("remembered", {})[key] = value


def choice(label: str, key: str, names: dict[str, str], help: str | None = None) -> str:
    """A row of buttons of which one is pressed, at first the first."""
    return remembered(
        st.segmented_control,
        label,
        key,
        next(iter(names)),
        options=list(names),
        format_func=names.get,
        required=True,
        wrap=True,
        help=help,
    )
