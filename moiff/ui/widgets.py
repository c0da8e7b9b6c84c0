"""Widgets that show a value kept elsewhere, and widgets derived from parameter declarations."""

from collections.abc import Callable
from functools import partial
from typing import Any

import streamlit as st

from moiff.algorithms.base import Algorithm
from moiff.algorithms.parameters import Parameter, parameters_of

# A slider with more stops than this cannot be set by hand.
_MOST_STOPS = 1000


def bound(
    widget: Callable[..., Any],
    label: str,
    *,
    key: str,
    value: Any,
    on_change: Callable[[Any], None],
    **options: Any,
) -> None:
    """Draw a Streamlit widget that always shows `value`, and hands a new one to `on_change`."""
    if key not in st.session_state or st.session_state[key] != value:
        st.session_state[key] = value
    options |= _as_default(widget.__name__, value, options)
    widget(label, key=key, on_change=lambda: on_change(st.session_state[key]), **options)


def _as_default(kind: str, value: Any, options: dict[str, Any]) -> dict[str, Any]:
    """The argument that makes `value` the widget's default.

    A value in the session state is sent once, and a rerun drops what the browser has not yet
    drawn. The widget would then show its minimum, and report that as the visitor's choice.
    """
    if kind == "selectbox":
        offered = options["options"]
        return {"index": offered.index(value) if value in offered else 0}
    if kind in ("multiselect", "pills", "segmented_control"):
        return {"default": value}
    if kind == "number_input" and "placeholder" in options:
        return {"value": None}  # only a number with no default can be emptied
    return {"value": value}


def explanation(declared: Parameter) -> str:
    """A parameter's meaning, equation and default, as Markdown."""
    parts = [declared.meaning]
    if declared.equation:
        parts.append(f"$\\displaystyle {declared.equation}$")
    if declared.default is not None:
        parts.append(f"Default: {declared.default}")
    return "\n\n".join(parts)


def parameter_widget(
    declared: Parameter, value: Any, *, pop_size: int, key: str, on_change: Callable[[Any], None]
) -> None:
    """The widget that suits a parameter. None, a value derived from N, shows as "auto"."""
    show = partial(bound, key=key, value=value, on_change=on_change, help=explanation(declared))
    label = label_of(declared)
    if declared.kind is bool:
        show(st.toggle, label)
    elif declared.kind is str:
        show(st.selectbox, label, options=declared.choices)
    elif declared.default is None or declared.at_most_n:
        stops = _stops(declared, value, pop_size)
        show(
            st.select_slider,
            label,
            options=stops,
            value="auto" if value is None else value,
            on_change=lambda stop: on_change(None if stop == "auto" else stop),
        )
    else:
        low, high, step = (declared.kind(n) for n in (declared.low, declared.high, declared.step))
        widget = st.slider if (high - low) / step <= _MOST_STOPS else st.number_input
        digits = "%g" if declared.kind is float else "%d"
        show(widget, label, min_value=low, max_value=high, step=step, format=digits)


def label_of(declared: Parameter) -> str:
    return declared.symbol.replace("_", " ")


def _stops(declared: Parameter, value: Any, pop_size: int) -> list[Any]:
    high = min(pop_size, declared.high) if declared.at_most_n else declared.high
    numbers = {*range(int(declared.low), int(high) + 1), value, declared.default} - {None}
    return (["auto"] if declared.default is None else []) + sorted(numbers)


def parameter_widgets(
    algorithm: Algorithm,
    *,
    pop_size: int,
    key: str,
    on_change: Callable[[str, Any], None],
    advanced: bool = False,
    columns: int = 1,
) -> None:
    """Widgets for an algorithm's plain or advanced parameters. `on_change` gets name and value."""
    chosen = [each for each in parameters_of(type(algorithm)) if each.advanced == advanced]
    for start in range(0, len(chosen), columns):
        for cell, declared in zip(st.columns(columns), chosen[start:], strict=False):
            with cell:
                parameter_widget(
                    declared,
                    getattr(algorithm, declared.name),
                    pop_size=pop_size,
                    key=f"{key}-{algorithm.name}-{declared.name}",
                    on_change=partial(on_change, declared.name),
                )
