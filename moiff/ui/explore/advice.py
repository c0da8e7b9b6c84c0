"""What Explore says under a race that its units may have decided."""

from dataclasses import replace

import streamlit as st

from moiff.algorithms.scaling import with_scaling
from moiff.indicators import Ruler
from moiff.runs.units import units_remark
from moiff.ui.shell import escape
from moiff.ui.state.session import change_setup
from moiff.ui.state.setup import Setup


def show_units_advice(setup: Setup, ruler: Ruler | None) -> None:
    if ruler is None:
        return
    front = ruler.origin + ruler.reference * ruler.unit
    if remark := units_remark(setup.problem, front, (*setup.algorithms, *setup.pins)):
        with st.container(key="units-advice", horizontal=True, vertical_alignment="center"):
            st.markdown(f":orange[:material/warning:] {escape(remark)}", width="content")
            st.button(
                "Scale the objectives",
                on_click=change_setup,
                args=(_scaled,),
                help="They then divide each objective by its range. As published, they do not.",
            )


def _scaled(setup: Setup) -> Setup:
    first, *others = map(with_scaling, setup.algorithms)
    pins = tuple(dict.fromkeys(map(with_scaling, setup.pins)))
    return replace(setup, algorithm=first, baselines=tuple(others), pins=pins)
