"""A .moiff file in Explore. Its content lives in the shared cache, so memory stays bounded."""

import uuid
from typing import Any, NamedTuple, NoReturn

import streamlit as st
from streamlit.runtime.scriptrunner import get_script_run_ctx

from moiff.files.container import MAX_FILE_BYTES, Container
from moiff.files.run_file import read_saved
from moiff.runs.jobs import Once, shared_cache
from moiff.runs.race import Snapshot
from moiff.ui.player.entrants import Entrant, entrants_of
from moiff.ui.player.scene import describe_extent
from moiff.ui.shell import escape, visitor
from moiff.ui.state.cue import Cue
from moiff.ui.state.session import OPENED_FILE, change_cue, redraw_page
from moiff.ui.waiting import wait_for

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
    if file := st.session_state[_UPLOAD]:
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
            except ValueError as error:
                st.session_state["setup_notice"] = escape(f"Not opened: {file.name[:60]}: {error}")
            del st.session_state[_WAITING]
            _release(file.file_id)


def _release(file_id: str) -> None:
    """Streamlit would keep every upload in memory until the tab closes."""
    context = get_script_run_ctx()
    if context and hasattr(context.uploaded_file_mgr, "remove_file"):
        context.uploaded_file_mgr.remove_file(context.session_id, file_id)


def _read(name: str, data: bytes) -> str:
    container, key = Container(data), uuid.uuid4().hex

    def read() -> Opened:
        saved = read_saved(container)
        snapshot = saved.race.restored(saved.results, saved.curves)
        if not any(run.frames for run in snapshot.runs):
            raise ValueError("it holds no frame and no feasible solution, so nothing can be shown")
        return Opened(name, entrants_of(saved.race.runs, key), snapshot, describe_extent(snapshot))

    wait_for(Once(key, read, 2 * container.unpacked_size), lambda job: job.value, "Opening…")
    return key


def opened_file() -> Opened | None:
    """The file that Explore is playing, if any."""
    key = st.session_state.get(OPENED_FILE)
    if key is None:
        return None
    job: Once[Opened] = shared_cache().get(Once(key, _forgotten, 0))
    if job.value is None:
        del st.session_state[OPENED_FILE]
        st.session_state["setup_notice"] = "The server needed the room. Open your file again."
        st.rerun()
    return shared_cache().watch(job, visitor()).value


def _forgotten() -> NoReturn:
    raise ValueError("the file is no longer on the server")


def show_file_sidebar(opened: Opened) -> None:
    """The controls would not describe the file, so it is described in their place."""
    first = opened.entrants[0].settings
    with st.sidebar:
        st.markdown(f"Playing **{escape(opened.name)}**")
        st.caption(
            f"{escape(first.problem.title)}, M = {first.problem.n_obj}, N = {first.pop_size}, "
            f"{first.max_evals:,} evaluations, seed {first.seed}."
        )
        st.caption("\n".join(f"- {escape(entrant.name)}" for entrant in opened.entrants))
        if not all(result.trace for result in opened.snapshot.results):
            st.info("It was saved without `record=True`, so it holds the final solutions alone.")
        st.button("Close the file", on_click=st.session_state.pop, args=(OPENED_FILE, None))
