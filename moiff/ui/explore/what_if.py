"""Controls for other futures of the first algorithm: its fork, and pinned settings."""

from dataclasses import replace
from functools import partial
from typing import Any

import streamlit as st

from moiff.algorithms.base import Algorithm
from moiff.algorithms.parameters import parameters_of
from moiff.ui.player.entrants import describe_changes
from moiff.ui.shell import escape
from moiff.ui.state.session import change_setup, redraw_page
from moiff.ui.state.setup import MAX_PINS, Setup
from moiff.ui.widgets import parameter_widgets


def fork_at(iteration: int) -> None:
    """Fork here. A fork that is already there moves, and keeps its values."""
    change_setup(lambda setup: replace(setup, fork_at=iteration))


def show_fork(setup: Setup) -> None:
    if setup.fork is None:
        return
    widgets = partial(
        parameter_widgets,
        setup.fork.algorithm,
        pop_size=setup.runs[0].pop_size,
        key="fork",
        on_change=_change_fork,
    )
    with st.container(key="fork-controls", border=True, gap="xsmall"):
        st.markdown(f"**What if, after iteration {setup.fork.iteration}…**")
        st.caption("Change a value. Both futures play side by side.")
        widgets(columns=2)
        if any(each.advanced for each in parameters_of(type(setup.algorithm))):
            switches = st.expander("Its switches", key="fork-switches", on_change=redraw_page)
            if switches.open:
                with switches:
                    widgets(advanced=True)
        st.button(
            "Remove the fork", on_click=change_setup, args=(Setup.without_fork,), width="stretch"
        )


def _change_fork(name: str, value: Any) -> None:
    change_setup(lambda setup: setup.with_fork_values(**{name: value}))


def show_pin_button(setup: Setup) -> None:
    pinned = setup.algorithm in setup.pins
    st.button(
        "Pinned" if pinned else "Pin",
        on_click=change_setup,
        args=(lambda setup: replace(setup, pins=(*setup.pins, setup.algorithm)),),
        disabled=pinned or len(setup.pins) == MAX_PINS,
        help=f"Keeps these values in a panel of their own while you try others. Up to {MAX_PINS}.",
    )


def show_pins(setup: Setup) -> None:
    for index, pin in enumerate(setup.pins):
        st.button(
            escape(f"Unpin {pin.title} ({describe_changes(pin) or 'defaults'})"),
            key=f"unpin-{index}",
            on_click=change_setup,
            args=(partial(_without_pin, pin),),
            type="tertiary",
        )


def _without_pin(pin: Algorithm, setup: Setup) -> Setup:
    return replace(setup, pins=tuple(each for each in setup.pins if each != pin))
