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
    st.session_state.setdefault("remembered_keys", set()).add(key)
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


def resend_values(prefix: str) -> None:
    """Send the browser the values of remembered widgets again, and of those with this prefix.

    A rerun drops what has not yet been sent. A widget that lost its value in that way would show
    its minimum, and report that as the visitor's choice. Call this before drawing a page that
    reruns itself.
    """
    state = st.session_state
    for key in list(state):
        if str(key).startswith(prefix) or key in state.get("remembered_keys", ()):
            state[key] = state[key]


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
        help=help,
    )
