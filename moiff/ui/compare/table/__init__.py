"""A results table in the page. A click on a cell offers its best, median and worst run."""

from collections.abc import Callable
from pathlib import Path

import streamlit as st

from moiff.files.tables import Cell, Table
from moiff.studies.names import is_imported
from moiff.ui.components import component

FORMAT_NAMES = {"csv": "CSV", "xlsx": "Excel", "md": "Markdown", "tex": "LaTeX"}


def show_table(table: Table, key: str) -> tuple[tuple[str, int, str], str] | None:
    """Once a run is picked, return its cell's key and "best", "median" or "worst"."""
    data = {
        "header": table.header,
        "rows": [[_plain(cell) for cell in row] for row in table.rows],
        "totals": [[_plain(cell) for cell in row] for row in table.totals],
    }
    state = component(Path(__file__).parent)(data=data, key=key, on_picked_change=lambda: None)
    picked = state.get("picked")
    return (tuple(picked["key"]), picked["run"]) if picked else None


def _plain(cell: Cell) -> dict[str, object]:
    """An imported run cannot be played, so its cell gets no key."""
    return (cell._replace(key=None) if cell.key and is_imported(cell.key[2]) else cell)._asdict()


def download_button(name: str, ending: str, data: Callable[[], bytes]) -> None:
    st.download_button(
        FORMAT_NAMES[ending],
        data,
        file_name=f"{name}.{ending}",
        key=f"download-{name}-{ending}",
        icon=":material/download:",
        type="tertiary",
        on_click="ignore",
        help=f"This table as {FORMAT_NAMES[ending]}.",
    )
