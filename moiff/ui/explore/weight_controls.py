"""The sidebar's controls for the weight vectors, and for N, which is their number."""

from dataclasses import replace

import streamlit as st

from moiff import checks, limits
from moiff.decomposition.weights_setting import LEAST_REACH
from moiff.files.weights_file import read_weights
from moiff.ui.shell import escape
from moiff.ui.state.controls import setup_control
from moiff.ui.state.session import change_setup
from moiff.ui.state.setup import Setup

_KINDS = {"lattice": "Lattice", "even": "Even", "own": "Your file"}
# The lattice may drop this share of the N asked for before even weights are offered.
_LITTLE_LOSS = 0.1
_UPLOAD = "weights-upload"


def show_weights_in_use(setup: Setup) -> None:
    """What a visitor must not overlook while the controls are folded away."""
    wanted, size = setup.pop_size, setup.runs[0].pop_size
    if wanted not in (None, size):
        st.caption(f"N is {size}: no larger lattice of weight vectors fits in {wanted}.")
    if wanted and size < (1 - _LITTLE_LOSS) * wanted:
        st.button(
            f"Use {wanted} even weights",
            on_click=change_setup,
            args=(lambda setup: setup.with_weights("even"),),
            width="stretch",
        )
    if setup.weights.focus is not None:
        st.button(
            "Spread the weights again",
            on_click=change_setup,
            args=(lambda setup: setup.with_focus(None),),
            help=f"They are now focused on ({_listed(setup.weights.focus)}).",
            width="stretch",
        )


def show_weight_controls(setup: Setup) -> None:
    weights = setup.weights
    setup_control(
        st.number_input,
        "Population size N",
        setup.pop_size or setup.runs[0].pop_size,
        lambda setup, size: replace(setup, pop_size=size),
        step=10,
        disabled=bool(weights.own),
        help="One solution for each weight vector.",
    )
    setup_control(
        st.segmented_control,
        "Weights",
        weights.kind,
        lambda setup, kind: setup if kind == "own" else setup.with_weights(kind),
        options=[kind for kind in _KINDS if kind != "own" or weights.own],
        format_func=_KINDS.get,
        required=True,
        help="A lattice is regular, but comes only in certain sizes. Even weights are exactly N.",
    )
    setup_control(
        st.text_input,
        "Focus",
        _listed(weights.focus or ()),
        _focus_on,
        placeholder=_listed([3] + [1] * (setup.problem.n_obj - 1)),
        help="A number for each objective. The weights gather around this direction. "
        "A click in the Weights view sets it too.",
    )
    if weights.focus is not None:
        setup_control(
            st.slider,
            "Reach",
            weights.reach,
            lambda setup, reach: setup.with_focus(setup.weights.focus, max(reach, LEAST_REACH)),
            min_value=0.0,
            max_value=1.0,
            step=0.05,
            help="How much of their spread the focused weights keep.",
        )
    st.file_uploader(
        "Your own vectors",
        key=_UPLOAD,
        on_change=_take_upload,
        max_upload_size=limits.MAX_FRONT_BYTES // 2**20,
        help="A vector a row, in any layout that a front may have. Their number becomes N.",
    )


def _listed(numbers: tuple[float, ...] | list[int]) -> str:
    return ", ".join(f"{number:.3g}" for number in numbers)


def _focus_on(setup: Setup, text: str) -> Setup:
    return setup.with_focus(checks.listed_numbers("focus", text) if text.strip() else None)


def _take_upload() -> None:
    def with_file(setup: Setup) -> Setup:
        vectors, remarks = read_weights(file.getvalue(), setup.problem.n_obj)
        for remark in remarks:
            st.toast(escape(remark), duration="long")
        return setup.with_weights(vectors)

    if file := st.session_state[_UPLOAD]:
        change_setup(with_file)
