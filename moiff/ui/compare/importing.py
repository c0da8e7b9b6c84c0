"""The dialog in which another tool's fronts join the open study."""

from collections.abc import Callable
from functools import partial

import streamlit as st

from moiff import limits
from moiff.studies.folder import StudyFolder
from moiff.studies.imports import LONGEST_NAME, importing_files, remove_import
from moiff.studies.names import instance_title, is_imported
from moiff.ui.compare.visit import attempt, change_study, notify, show_notice, study_of
from moiff.ui.shell import escape, visitor
from moiff.workers import Work, compute, shared_pool


@st.dialog("Import fronts from another tool", width="medium")
def show_import_dialog(folder: StudyFolder, number: int) -> None:
    study = study_of(folder, number)
    instances = study.query("SELECT problem, n_obj FROM instances")
    st.caption(
        "Each run's final objective values become a run of one more column, which is scored and "
        "tested like the rest. It is marked as imported, since its budget is unknown."
    )
    with st.container(horizontal=True):
        name = st.text_input(
            "Name of the column",
            placeholder="pymoo NSGA-III",
            max_chars=LONGEST_NAME,
            help="Use the same name again to add more runs, or another problem.",
        )
        instance = st.selectbox(
            "The problem that they solve",
            instances,
            index=0 if len(instances) == 1 else None,
            format_func=lambda each: instance_title(*each),
        )
    uploads = st.file_uploader(
        "A file of several runs, or a file for each run",
        accept_multiple_files=True,
        max_upload_size=limits.MAX_FRONT_BYTES // 2**20,
    )

    def add(own: int) -> None:
        if instance is None or not uploads:
            raise ValueError("choose the problem, and at least one file")
        files = [(upload.name, upload.getvalue()) for upload in uploads]
        folder.check_room(sum(len(data) for _, data in files) / 2**20)
        work = Work(importing_files, folder.study(own), name, *instance, files, key=object())
        summary, remarks = compute(shared_pool(), work, visitor(), forget=True)
        notify(" ".join([summary, *remarks]), is_warning=False)

    if st.button("Add to the study", type="primary"):
        _close_after(lambda: change_study(folder, number, add))
    for (label,) in study.query("SELECT label FROM algorithms"):
        if is_imported(label) and st.button(f"Remove {escape(label)}", type="tertiary"):
            _close_after(partial(remove_import, study, label))


def _close_after(action: Callable[[], object]) -> None:
    def act_and_close() -> None:
        with st.spinner("Working…"):
            action()
        st.rerun()

    attempt(act_and_close)
    show_notice()
