"""The open study: its file, its progress, and its results as they come in."""

import time

import streamlit as st

from moiff import limits
from moiff.studies.folder import StudyFolder
from moiff.studies.names import duration
from moiff.studies.store import RunCounts
from moiff.ui.compare.importing import show_import_dialog
from moiff.ui.compare.planner import show_planner
from moiff.ui.compare.views import show_results
from moiff.ui.compare.visit import (
    EXAMPLE,
    attempt,
    follow_link,
    has_notice,
    open_study,
    show_notice,
    study_of,
)
from moiff.ui.shell import escape
from moiff.ui.widgets import bound

_REFRESH_SECONDS = 1.5
_RUNS_FOR_A_PACE = 4
_WELCOME = (
    "**One run proves nothing.** This example gave each algorithm many seeds, to test which gaps "
    "are more than luck. Change it in the sidebar and run your own."
)


def show_compare() -> None:
    folder, number = follow_link()
    show_notice()
    with st.sidebar, st.container(gap="xsmall"):
        show_planner(folder, number)
        with st.expander("Open a study file"):
            _upload(folder)
    running = folder.is_running(number)
    live = st.fragment(_live_study, run_every=_REFRESH_SECONDS if running else None)
    live(folder, number, running)
    if st.session_state.pop("study_import_wanted", False):
        show_import_dialog(folder, number)


def _live_study(folder: StudyFolder, number: int, was_running: bool) -> None:
    # Only a run of the whole page starts or stops the timer, and moves the link and the sidebar.
    moved = st.session_state["study"] != number or number not in (EXAMPLE, *folder.numbers())
    if moved or has_notice() or was_running != folder.is_running(number):
        st.rerun()
    try:
        study = study_of(folder, number)
        status, menu = st.columns([7, 3], vertical_alignment="center")
        with status, st.container(horizontal=True, vertical_alignment="center"):
            if folder.numbers():
                _chooser(folder, number)
            _progress(folder, number, study.progress())
        with menu, st.container(horizontal=True, horizontal_alignment="right"):
            _file_menu(folder, number)
        show_results(study)
    except ValueError as error:
        st.error(escape(error))


def _chooser(folder: StudyFolder, number: int) -> None:
    bound(
        st.selectbox,
        "Study",
        key="study-chooser",
        value=number,
        on_change=open_study,
        options=[*folder.numbers(), EXAMPLE],
        format_func=lambda each: "Example" if each == EXAMPLE else f"Study {each}",
        label_visibility="collapsed",
        width=130,
    )


def _progress(folder: StudyFolder, number: int, progress: RunCounts) -> None:
    if number == EXAMPLE:
        st.markdown(_WELCOME, width="stretch")
        return
    work, ended = folder.last_started(number), progress.done + progress.failed
    text = f"{progress.done:,} of {progress.total:,} runs done"
    if progress.failed:
        text += f", {progress.failed:,} failed"
    if work and work.running:
        if work.n_recorded >= _RUNS_FOR_A_PACE:
            pace = (time.monotonic() - work.started_at) / work.n_recorded
            text += f", about {duration(pace * progress.planned)} to go"
        st.button("Stop", on_click=folder.stop, args=(number,), help="Finished runs are kept.")
        st.progress(ended / max(1, progress.total), text)
        return
    if progress.done < progress.total:
        st.button(
            "Resume",
            on_click=attempt,
            args=(lambda: folder.start(number),),
            help="Does the missing runs, and tries failed ones again.",
        )
    if work and work.error:
        text += f". Stopped: {escape(work.error)}"
    st.caption(f"{text}. Bookmark this page to find your studies again.")


def _file_menu(folder: StudyFolder, number: int) -> None:
    if st.button("Import fronts", help="Add another tool's results as one more column."):
        st.session_state["study_import_wanted"] = True
        st.rerun()  # A dialog of this fragment would close whenever the timer ran it.
    with st.popover("File", icon=":material/folder:"):
        st.download_button(
            "Download the study",
            lambda: study_of(folder, number).to_bytes(),
            file_name="example.db" if number == EXAMPLE else f"study-{number}.db",
            on_click="ignore",
            help="One SQLite file, which `moiff study` resumes and `moiff report` reads.",
        )
        if number != EXAMPLE:
            with st.popover("Delete"):
                st.button(f"Delete study {number} for good", on_click=folder.delete, args=(number,))
        st.caption(
            f"Your studies go on when this tab closes, and are kept for {limits.STUDY_DAYS} days "
            "after your last visit. This page's link opens them, for anyone who has it."
        )


def _upload(folder: StudyFolder) -> None:
    # A new key empties the widget, which frees the upload's memory.
    key = f"study-upload-{st.session_state.setdefault('study_uploads', 0)}"

    def adopt() -> None:
        if upload := st.session_state[key]:
            st.session_state["study_uploads"] += 1
            open_study(folder.adopt(upload.getvalue()))

    st.file_uploader(
        "One that you downloaded here, or made with `moiff study`",
        key=key,
        on_change=attempt,
        args=(adopt,),
        max_upload_size=limits.MAX_UPLOAD_MB,
    )
