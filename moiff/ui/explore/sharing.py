"""Taking a finished race away: as files, and as a link, a command or Python."""

import re
from collections.abc import Callable, Sequence

import streamlit as st

from moiff.files.run_file import Saved, write_saved
from moiff.files.run_tables import curves_csv, frames_csv, population_csv
from moiff.runs.result import Result
from moiff.runs.settings import RunSettings
from moiff.ui.player.entrants import Entrant
from moiff.ui.player.standalone import standalone_html
from moiff.ui.reproduce import show_recipe
from moiff.ui.state.session import current_setup
from moiff.ui.waiting import on_download
from moiff.workers.race import Snapshot

_TYPES = {"moiff": "application/octet-stream", "html": "text/html", "csv": "text/csv"}


def show_sharing(entrants: Sequence[Entrant], snapshot: Snapshot) -> None:
    stem, labels = _stem(entrants[0].settings), [entrant.label for entrant in entrants]
    saved = Saved(snapshot.results, [run.scores for run in snapshot.runs], snapshot.race.ruler)
    files = {
        "Run (.moiff)": (
            f"{stem}.moiff",
            on_download(write_saved, saved),
            "Every panel's settings, frames and curves, for **Open a run** and `moiff.load`.",
        ),
        "Player (.html)": (
            f"{stem}.html",
            on_download(standalone_html, entrants, snapshot),
            "One file that plays in any browser, with no server or network.",
        ),
        "Curves (.csv)": (
            f"{stem}-curves.csv",
            on_download(curves_csv, labels, saved),
            "Every indicator at every checkpoint. The populations are under **Scores**.",
        ),
    }
    for label, (name, make, meaning) in files.items():
        with st.container(horizontal=True, vertical_alignment="center"):
            _download(label, name, make, width=150)
            st.markdown(meaning)
    st.caption("For a picture, a GIF or a video, use **Export** in the player.")
    if not entrants[0].file:
        show_recipe(current_setup())


def show_population_downloads(entrant: Entrant, result: Result) -> None:
    stem = _stem(result.settings, entrant.label)
    final = "The feasible, non-dominated solutions: their objectives, then their variables."
    _download(
        "Final population (.csv)", f"{stem}.csv", on_download(population_csv, result), help=final
    )
    if result.trace:
        every = "Each recorded population, with its iteration, in single precision."
        _download(
            "Every frame (.csv)", f"{stem}-frames.csv", on_download(frames_csv, result), help=every
        )


def _stem(settings: RunSettings, label: str = "") -> str:
    problem = settings.problem
    words = f"{label} {problem.name[:40]} m{problem.n_obj} seed{settings.seed}"
    return "-".join(re.findall(r"[\w+]+", words.lower().replace("/", "")))


def _download(
    label: str, name: str, make: Callable[[], bytes], help: str | None = None, width: int = 0
) -> None:
    st.download_button(
        label,
        make,
        file_name=name,
        mime=_TYPES[name.rpartition(".")[2]],
        on_click="ignore",
        help=help,
        width=width or "content",
    )
