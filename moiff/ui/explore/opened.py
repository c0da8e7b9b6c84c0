"""A .moiff file in Explore. Its content lives in the shared cache, so memory stays bounded."""

import uuid
from typing import Any, NamedTuple

import streamlit as st

from moiff.files.container import MAX_FILE_BYTES, Container
from moiff.files.run_tables import options_of
from moiff.ui.explore.opening import open_race
from moiff.ui.explore.results import describe_setting
from moiff.ui.own_problem import receive
from moiff.ui.player.entrants import Entrant, entrants_of
from moiff.ui.shell import escape, visitor
from moiff.ui.state.cue import Cue
from moiff.ui.state.session import OPENED_FILE, change_cue, redraw_page
from moiff.ui.streamlit_private import release_upload
from moiff.ui.waiting import result_of
from moiff.workers import Work, shared_pool
from moiff.workers.race import Snapshot

_MENU = "open-menu"
_UPLOAD = "run-file"
_WAITING = "run_file_waiting"


class Opened(NamedTuple):
    name: str
    entrants: list[Entrant]
    snapshot: Snapshot
    extent: dict[str, Any] | None


def show_open_menu() -> None:
    menu = st.popover("Open a run", type="tertiary", key=_MENU, on_change=redraw_page)
    if menu.open:
        menu.file_uploader(
            "A .moiff file. It plays as it was saved, and nothing is run.",
            key=_UPLOAD,
            on_change=_take_upload,
            max_upload_size=MAX_FILE_BYTES // 2**20,
            width=380,
        )


def _take_upload() -> None:
    redraw_page()
    # Once an upload has been released, the widget reports a mere placeholder for it.
    if hasattr(file := st.session_state[_UPLOAD], "getvalue"):
        st.session_state[_WAITING] = file
        st.session_state[_MENU] = False


def open_upload() -> None:
    """Read a file that has just come. If it is refused, what was playing stays."""
    with st.empty():  # one place, with or without a wait, or the player would be remounted
        if file := st.session_state.get(_WAITING):
            try:
                st.session_state[OPENED_FILE] = _read(file.name[:60], file.getvalue())
                st.session_state["setup_notice"] = ""
                change_cue(Cue())
                if opened := opened_file():
                    receive(opened.entrants[0].settings.problem)
            except ValueError as error:
                st.session_state["setup_notice"] = escape(f"Not opened: {file.name[:60]}: {error}")
            del st.session_state[_WAITING]
            release_upload(file.file_id)


def _read(name: str, data: bytes) -> tuple[str, str]:
    """The file's name, and the key under which the cache holds its race."""
    key, size = uuid.uuid4().hex, Container(data).unpacked_size
    result_of(Work(open_race, data, key=key, size=size), "Opening…")
    return name, key


def opened_file() -> Opened | None:
    """The file that Explore is playing, if any."""
    if st.session_state.get(OPENED_FILE) is None:
        return None
    name, key = st.session_state[OPENED_FILE]
    pool, work = shared_pool(), Work(open_race, key=key)
    restored = pool.peek(work).value
    if restored is None:
        del st.session_state[OPENED_FILE]
        st.session_state["setup_notice"] = "The server needed the room. Open your file again."
        st.rerun()
    pool.ask(work, visitor())  # which keeps it in the cache
    return Opened(name, entrants_of(restored.snapshot.race.runs, key), *restored)


def show_file_sidebar(opened: Opened) -> None:
    """The controls would not describe the file, so it is described in their place."""
    first = opened.entrants[0].settings
    with st.sidebar:
        st.markdown(f"Playing **{escape(opened.name)}**")
        st.caption(escape(describe_setting(first)))
        for option, words in options_of(first).items():
            st.caption(escape(f"{option.capitalize()}: {words}."))
        st.caption("\n".join(f"- {escape(entrant.name)}" for entrant in opened.entrants))
        if not all(result.trace for result in opened.snapshot.results):
            st.info("It was saved without `record=True`, so it holds the final solutions alone.")
        st.button("Close the file", on_click=st.session_state.pop, args=(OPENED_FILE, None))
