"""Which folder and study a tab has open. The link holds both, so they are found again."""

from collections.abc import Callable

import streamlit as st

from moiff import limits
from moiff.studies.example import example_study
from moiff.studies.folder import StudyFolder
from moiff.studies.store import Study
from moiff.ui.shell import escape

EXAMPLE = 0  # its number; a visitor's own studies count from 1
_TOKEN_IN_LINK = "shelf"


def follow_link(kind: str = "study") -> tuple[StudyFolder, int]:
    """The visitor's folder and the number of the open study of this kind, or else 0."""
    state, linked = st.session_state, st.query_params.get(_TOKEN_IN_LINK)
    if linked and (linked != state.get("study_token") or kind not in state):
        asked = st.query_params.get(kind, "")[:9]
        # A token is only ever made here, so that it is unguessable.
        if StudyFolder(linked, kind).numbers():
            state["study_token"], state[kind] = linked, int(asked) if asked.isdecimal() else None
        else:
            notify(f"This link has no studies. They are kept {limits.STUDY_DAYS} days.")
    folder = StudyFolder(state.get("study_token"), kind)
    numbers = folder.numbers()
    number = state[kind] if state.get(kind) in (EXAMPLE, *numbers) else max(numbers, default=0)
    state["study_token"], state[kind] = folder.token, number
    query = {k: v for k, v in st.query_params.items() if k not in (_TOKEN_IN_LINK, kind)}
    query |= {_TOKEN_IN_LINK: folder.token, kind: str(number)} if numbers else {}
    if query != st.query_params.to_dict():
        st.query_params.from_dict(query)
    return folder, number


def open_study(number: int, kind: str = "study") -> None:
    st.session_state[kind] = number


def study_of(folder: StudyFolder, number: int) -> Study:
    return example_study() if number == EXAMPLE else folder.study(number)


def change_study(folder: StudyFolder, number: int, change: Callable[[int], object]) -> None:
    """`change` gets the study's number. For the example that is a copy's, kept if all goes well."""
    own = folder.adopt(example_study().to_bytes()) if number == EXAMPLE else number
    try:
        change(own)
    except Exception:
        if number == EXAMPLE:
            folder.delete(own)
        raise
    open_study(own)


def attempt(action: Callable[[], object]) -> None:
    """For a button's callback: a refusal becomes the page's notice."""
    try:
        action()
    except ValueError as error:
        notify(str(error))
    except OSError as error:  # Its own text would name a path on the server.
        notify(f"The server could not store that: {error.strerror}.")


def notify(text: str, is_warning: bool = True) -> None:
    st.session_state["study_notice"] = text, is_warning


def has_notice() -> bool:
    return "study_notice" in st.session_state


def show_notice() -> None:
    place = st.empty()
    if has_notice():
        text, is_warning = st.session_state.pop("study_notice")
        if is_warning:
            place.warning(escape(text[0].upper() + text[1:]))
        else:
            place.info(escape(text))
