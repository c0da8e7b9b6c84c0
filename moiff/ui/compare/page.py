"""The open study: its file, its progress, and its results as they come in."""

import time

import streamlit as st

from moiff import limits
from moiff.studies.names import duration
from moiff.studies.shelf import Shelf
from moiff.studies.store import Progress
from moiff.ui.compare.views import show_results
from moiff.ui.compare.visit import attempt, open_study
from moiff.ui.shell import escape
from moiff.ui.widgets import bound

_REFRESH_SECONDS = 1.5
_WELCOME = """### One run proves nothing
A study runs every algorithm on every problem with many seeds, and tests which gaps are more than
luck. You get the tables that journals ask for, ranks, box plots and convergence curves.

Choose problems and algorithms in the sidebar, then press **Run a new study**.
Or open a study that you downloaded here or made with `moiff study`."""


def show_study(shelf: Shelf, number: int | None) -> None:
    if number is None:
        with st.container(width=680):
            st.markdown(_WELCOME, anchors=False)
            _upload(shelf)
        return
    running = _is_running(shelf, number)
    st.fragment(_live_study, run_every=_REFRESH_SECONDS if running else None)(
        shelf, number, running
    )


def _is_running(shelf: Shelf, number: int) -> bool:
    batch = shelf.batch(number)
    return batch is not None and batch.running


def _live_study(shelf: Shelf, number: int, was_running: bool) -> None:
    # Only a run of the whole page starts or stops the timer, and moves the link and the sidebar.
    moved = st.session_state["study"] != number or number not in shelf.numbers()
    if moved or was_running != _is_running(shelf, number):
        st.rerun()
    if notice := st.session_state.pop("study_notice", None):
        st.toast(escape(notice), duration="long")
    try:
        with st.container(horizontal=True, vertical_alignment="center"):
            _chooser(shelf, number)
            with st.popover("File", icon=":material/folder:"):
                _file_menu(shelf, number)
            study = shelf.study(number)
            progress = study.progress()
            _progress(shelf, number, progress)
        show_results(study, progress)
    except ValueError as error:
        st.error(escape(error))


def _chooser(shelf: Shelf, number: int) -> None:
    bound(
        st.selectbox,
        "Study",
        key="study-chooser",
        value=number,
        on_change=open_study,
        options=shelf.numbers(),
        format_func="Study {}".format,
        label_visibility="collapsed",
        width=130,
    )


def _progress(shelf: Shelf, number: int, progress: Progress) -> None:
    batch, ended = shelf.batch(number), progress.done + progress.failed
    text = f"{progress.done:,} of {progress.total:,} runs done"
    if progress.failed:
        text += f", {progress.failed:,} failed"
    if batch and batch.running:
        if batch.n_recorded >= 4:
            pace = (time.monotonic() - batch.started_at) / batch.n_recorded
            text += f", about {duration(pace * progress.planned)} to go"
        st.button("Stop", on_click=shelf.stop, args=(number,), help="Finished runs are kept.")
        st.progress(ended / progress.total, text)
        return
    if progress.done < progress.total:
        st.button(
            "Resume",
            on_click=attempt,
            args=(lambda: shelf.start(number),),
            help="Does the missing runs, and tries failed ones again.",
        )
    if batch and batch.error:
        text += f". Stopped: {escape(batch.error)}"
    st.caption(f"{text}. Bookmark this page to find your studies again.")


def _file_menu(shelf: Shelf, number: int) -> None:
    st.caption(
        f"Your studies go on when this tab closes, and are kept for {limits.STUDY_DAYS} days "
        "after your last visit. This page's link opens them, for anyone who has it."
    )
    with st.container(horizontal=True):
        st.download_button(
            "Download the study",
            lambda: shelf.study(number).to_bytes(),
            file_name=f"study-{number}.db",
            on_click="ignore",
            help="One SQLite file, which `moiff study` resumes and `moiff report` reads.",
        )
        with st.popover("Delete"):
            st.button(f"Delete study {number} for good", on_click=shelf.delete, args=(number,))
    _upload(shelf)


def _upload(shelf: Shelf) -> None:
    # A new key empties the widget, which frees the upload's memory.
    key = f"study-upload-{st.session_state.setdefault('study_uploads', 0)}"

    def adopt() -> None:
        if upload := st.session_state[key]:
            st.session_state["study_uploads"] += 1
            open_study(shelf.adopt(upload.getvalue()))

    st.file_uploader(
        "Open a study file",
        key=key,
        on_change=attempt,
        args=(adopt,),
        max_upload_size=limits.MAX_UPLOAD_MB,
    )
