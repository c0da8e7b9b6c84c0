"""Starting, following and stopping a tuning. Each is a study in the visitor's folder."""

from collections.abc import Callable
from contextlib import suppress
from functools import partial
from typing import Any

import streamlit as st

from moiff import limits
from moiff.studies.estimate import estimate
from moiff.studies.folder import StudyFolder, check_limits
from moiff.studies.store import Study
from moiff.studies.tuning.stored import read_tuning, tuning_csv, write_tuning
from moiff.studies.tuning.tuning import Tuning, failures_in
from moiff.ui.compare.visit import attempt, open_study
from moiff.ui.shell import escape
from moiff.ui.state.session import page_is_behind
from moiff.ui.tune.remarks import where
from moiff.ui.waiting import on_download
from moiff.workers import compute, shared_pool

KIND = "tuning"
_UNASKED_SECONDS = 40
_REFRESH_SECONDS = 0.6
_FIRST_RESULTS_SECONDS = 0.3


def tunings_in(folder: StudyFolder) -> dict[int, Tuning]:
    """By number, the oldest first. One that can no longer be read is left out."""
    found = {}
    for number in folder.numbers():
        with suppress(ValueError):
            found[number] = read_tuning(folder.study(number))
    return found


def start(folder: StudyFolder, number: int) -> None:
    """Begin it or go on with it, in the place of any other tuning of this visitor's."""
    study = folder.study(number)
    tuning = read_tuning(study)
    on_workers = partial(compute, shared_pool(), visitor=folder.token, forget=True)
    folder.start(number, tuning.rounds(study, on_workers), tuning.keep)
    open_study(number, KIND)
    if work := folder.last_started(number):
        work.wait(_FIRST_RESULTS_SECONDS)


def _create(folder: StudyFolder, tuning: Tuning, *, asked: bool) -> None:
    """One that began unasked is quick to do again, so it makes way for the next of its way."""
    for number, each in tunings_in(folder).items():
        if each.way == tuning.way and folder.study(number).description("unasked"):
            folder.delete(number)
    number = folder.create()
    write_tuning(folder.study(number), tuning)
    folder.study(number).describe("unasked", not asked)
    start(folder, number)


def offer(
    folder: StudyFolder, way: str, label: str, make: Callable[[], Tuning], *, eager: bool = False
) -> int | None:
    """The number of the tuning to show: the one that the controls describe, or else the last.

    If there is none yet, a button starts it. An `eager` one that is quick starts by itself.
    """
    tunings = {number: each for number, each in tunings_in(folder).items() if each.way == way}
    opened = st.session_state.get(KIND)
    last = opened if opened in tunings else max(tunings, default=None)
    try:
        wanted = make()
        found = check_limits(estimate(wanted.workload(), wanted.keep, shared_pool().size))
    except ValueError as error:
        st.warning(escape(error))
        return last
    if matches := [number for number, each in tunings.items() if each == wanted]:
        return matches[-1]
    if eager and found.seconds <= _UNASKED_SECONDS and not _would_interrupt(folder):
        attempt(partial(_create, folder, wanted, asked=False))
        return next((n for n, each in tunings_in(folder).items() if each == wanted), None)
    create = partial(_create, folder, wanted, asked=True)
    st.button(label, type="primary", on_click=attempt, args=(create,))
    st.caption(f"{found}.{' Below are the results of earlier settings.' if last else ''}")
    return last


def _would_interrupt(folder: StudyFolder) -> bool:
    running = filter(folder.is_running, folder.numbers())
    return not all(folder.study(number).description("unasked") for number in running)


def follow(
    folder: StudyFolder, number: int, show: Callable[[Any, Study], None], ruler: str
) -> None:
    """Show a tuning's results, and again every moment while it runs."""
    running = folder.is_running(number)
    live = st.fragment(_live, run_every=_REFRESH_SECONDS if running else None)
    live(folder, number, show, ruler, running)


def _live(
    folder: StudyFolder,
    number: int,
    show: Callable[[Any, Study], None],
    ruler: str,
    was_running: bool,
) -> None:
    # Only a run of the whole page starts or stops the timer, and moves the link.
    if (
        number not in folder.numbers()
        or folder.is_running(number) != was_running
        or page_is_behind()
    ):
        st.rerun()
    study = folder.study(number)
    tuning = read_tuning(study)
    with st.container(key="tuning-status", horizontal=True, vertical_alignment="center"):
        _progress(folder, number, tuning, was_running)
        _file_menu(folder, number, ruler)
    try:
        show(tuning, study)
    except ValueError as error:
        st.error(escape(error))
    work = folder.last_started(number)
    errors = failures_in(study)
    if work and work.error:
        st.warning(escape(f"Stopped: {work.error}"))
    elif errors:
        st.warning(escape(f"Failed runs, counted as worst: {len(errors)}. {errors[0]}"))


def _progress(folder: StudyFolder, number: int, tuning: Tuning, running: bool) -> None:
    study = folder.study(number)
    progress, share = study.progress(), tuning.share_done(study)
    count = f"{progress.done + progress.failed:,} runs"
    if running:
        st.button("Stop", on_click=folder.stop, args=(number,), help="Finished runs are kept.")
        st.progress(share, f"{count} so far")
    elif share < 1:
        st.button("Continue", on_click=attempt, args=(partial(start, folder, number),))
        st.caption(escape(f"Stopped after {count} on {where(tuning)}."), width="stretch")
    else:
        st.caption(escape(f"Finished: {count} on {where(tuning)}."), width="stretch")


def _file_menu(folder: StudyFolder, number: int, ruler: str) -> None:
    study = folder.study(number)
    with st.popover("File", icon=":material/folder:"):
        make_csv: Any = on_download(tuning_csv, study, ruler)
        st.download_button(
            "Download as CSV",
            make_csv,
            file_name=f"tuning-{number}.csv",
            on_click="ignore",
            help="A row for each run.",
        )
        st.download_button(
            "Download the study",
            study.to_bytes,
            file_name=f"tuning-{number}.db",
            on_click="ignore",
            help="One SQLite file, which Compare opens and `moiff report` reads.",
        )
        st.button("Delete it for good", on_click=folder.delete, args=(number,))
        st.caption(
            f"A tuning goes on when this tab closes, and is kept for {limits.STUDY_DAYS} days "
            "after your last visit. This page's link opens it, for anyone who has it."
        )
