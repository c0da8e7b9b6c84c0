"""Which shelf and study a tab has open. The link holds both, so they are found again."""

from collections.abc import Callable

import streamlit as st

from moiff import limits
from moiff.studies.shelf import Shelf
from moiff.ui.shell import escape


def follow_link() -> tuple[Shelf, int | None]:
    """The visitor's shelf and the number of the open study, if there is one."""
    state, linked = st.session_state, st.query_params.get("shelf")
    if linked and linked != state.get("shelf"):
        asked = st.query_params.get("study", "")[:9]
        state["shelf"], state["study"] = linked, int(asked) if asked.isdecimal() else None
        if not Shelf(linked).numbers():
            state["shelf"] = None  # A token is only ever made here, so that it is unguessable.
            state["study_notice"] = (
                f"This link has no studies. They are kept {limits.STUDY_DAYS} days."
            )
    shelf = Shelf(state.get("shelf"))
    numbers = shelf.numbers()
    number = state.get("study") if state.get("study") in numbers else max(numbers, default=None)
    state["shelf"], state["study"] = shelf.token, number
    query = {"shelf": shelf.token, "study": str(number)} if numbers else {}
    if query != st.query_params.to_dict():
        st.query_params.from_dict(query)
    return shelf, number


def open_study(number: int) -> None:
    st.session_state["study"] = number


def attempt(action: Callable[[], object]) -> None:
    """For a button's callback: a refusal becomes the page's notice."""
    try:
        action()
    except ValueError as error:
        st.session_state["study_notice"] = str(error)
    except OSError as error:  # Its own text would name a path on the server.
        st.session_state["study_notice"] = f"The server could not store that: {error.strerror}."


def show_notice() -> None:
    place = st.empty()
    if notice := st.session_state.pop("study_notice", None):
        place.warning(escape(notice[0].upper() + notice[1:]))
