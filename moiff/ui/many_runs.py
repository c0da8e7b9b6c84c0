"""What Compare and Tune share: results worked out on the queue, and the way to Explore."""

from collections.abc import Callable, Hashable
from dataclasses import replace
from typing import Any, NoReturn, TypeVar

import streamlit as st
from plotly.graph_objects import Figure

from moiff.indicators import RULERS
from moiff.runs.queue import Work, shared_queue
from moiff.runs.settings import RunSettings
from moiff.ui.shell import visitor
from moiff.ui.state.session import current_setup, open_in_explore
from moiff.ui.theme import show_figure

Value = TypeVar("Value")


def clicked_point(figure: Figure, key: str) -> Any:
    """Draw a figure. Return the custom data of a point that was clicked, or None."""
    event = show_figure(figure, key=key, on_select="rerun", selection_mode="points")
    return next(
        (each["customdata"] for each in event.selection.points if "customdata" in each), None
    )


def watch(run: RunSettings, ruler: str) -> NoReturn:
    """Play a run in Explore, under the ruler that it was shown with."""
    setup = current_setup().with_run(run)
    open_in_explore(replace(setup, ruler=ruler) if ruler in RULERS else setup)


def computed(name: str, key: Hashable, function: Callable[[], Value]) -> Value:
    """The function's value, from the shared queue. The last one of each name is kept."""
    kept: dict[str, Any] = st.session_state.setdefault("computed", {})
    if name not in kept or kept[name][0] != key:
        task = shared_queue().submit(_call(function), visitor=visitor())
        task.wait()
        if task.error:
            raise task.error
        kept[name] = key, task.result
    return kept[name][1]


def _call(function: Callable[[], object]) -> Work:
    yield from ()
    return function()
