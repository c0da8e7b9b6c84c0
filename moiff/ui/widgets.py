"""Widgets that show a value kept elsewhere, and widgets derived from parameter declarations."""

from collections.abc import Callable
from functools import partial
from typing import Any

import numpy as np
import streamlit as st

from moiff.algorithms.base import Algorithm
from moiff.algorithms.parameters import Parameter, parameters_of, why_idle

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


def explanation(declared: Parameter, idle: str = "") -> str:
    """A parameter's meaning, equation and default, as Markdown."""
    parts = [f"**{idle}**" if idle else "", declared.meaning]
    if declared.equation:
        parts.append(f"$\\displaystyle {declared.equation}$")
    parts.append(f"Default: {declared.unset if declared.default is None else declared.default}")
    return "\n\n".join(filter(None, parts))


def parameter_widget(
    declared: Parameter,
    algorithm: Algorithm,
    *,
    pop_size: int,
    key: str,
    on_change: Callable[[Any], None],
) -> None:
    """The widget that suits a parameter, greyed out while the parameter does nothing."""
    value, idle = getattr(algorithm, declared.name), why_idle(declared, algorithm.values())
    show = partial(
        bound,
        label=_named(declared),
        key=key,
        value=value,
        on_change=on_change,
        help=explanation(declared, idle),
        disabled=bool(idle),
    )
    if declared.kind is bool:
        show(st.toggle)
    elif declared.kind is str:
        show(st.selectbox, options=declared.choices, format_func=_in_words)
    elif _has_stops(declared):
        show(
            st.select_slider,
            options=_stops(declared, value, pop_size),
            format_func=lambda stop: stop if isinstance(stop, str) else f"{stop:g}",
            value=declared.unset if value is None else value,
            on_change=lambda stop: on_change(None if stop == declared.unset else stop),
        )
    else:
        low, high, step = (declared.kind(n) for n in (declared.low, declared.high, declared.step))
        widget = st.slider if (high - low) / step <= _MOST_STOPS else st.number_input
        digits = "%g" if declared.kind is float else "%d"
        show(widget, min_value=low, max_value=high, step=step, format=digits)


def label_of(declared: Parameter) -> str:
    return _in_words(declared.symbol)


def _named(declared: Parameter) -> str:
    symbol = label_of(declared)
    return f"{symbol} · {declared.short}" if declared.short else symbol


def _in_words(name: str) -> str:
    return name.replace("_", " ")


def widget_key(prefix: str, algorithm: Algorithm, declared: Parameter) -> str:
    return f"{prefix}-{algorithm.name}-{declared.name}"


def place_on_slider(declared: Parameter, number: float, pop_size: int) -> float:
    """How far along its slider a number lies, from 0 to 1."""
    if not _has_stops(declared):
        return (number - declared.low) / (declared.high - declared.low or 1)
    stops = _stops(declared, None, pop_size)
    places, numbers = zip(
        *((i, n) for i, n in enumerate(stops) if n != declared.unset), strict=True
    )
    return float(np.interp(number, numbers, places)) / max(1, len(stops) - 1)


def _has_stops(declared: Parameter) -> bool:
    return bool(declared.unset or declared.at_most_n or declared.log)


def _stops(declared: Parameter, value: Any, pop_size: int) -> list[Any]:
    """The stops of a slider that is not evenly spaced, or that has a word for None at one end."""
    high = min(pop_size, declared.high) if declared.at_most_n else declared.high
    if declared.log:
        usual = [stop for stop in declared.log_stops() if stop <= high]
    else:
        count = min(int((high - declared.low) / declared.step + 1e-9), _MOST_STOPS * 3)
        usual = [
            declared.kind(round(declared.low + i * declared.step, 10)) for i in range(count + 1)
        ]
    numbers = sorted({*usual, value, declared.default} - {None})
    if declared.unset == "auto":
        return [declared.unset, *numbers]
    return [*numbers, declared.unset] if declared.unset else numbers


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
        for cell, declared in zip(st.columns(columns, gap="xsmall"), chosen[start:], strict=False):
            with cell:
                parameter_widget(
                    declared,
                    algorithm,
                    pop_size=pop_size,
                    key=widget_key(key, algorithm, declared),
                    on_change=partial(on_change, declared.name),
                )
