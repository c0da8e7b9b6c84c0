"""A results table in the page. A click on a cell offers its best, median and worst run."""

from functools import partial
from pathlib import Path
from typing import Any

import streamlit as st

from moiff.studies import exports
from moiff.studies.tables import Table
from moiff.ui.components import component
from moiff.ui.shell import escape

_FORMAT_NAMES = {"csv": "CSV", "xlsx": "Excel", "md": "Markdown", "tex": "LaTeX"}


def show_table(table: Table, key: str) -> tuple[tuple[str, int, str], str] | None:
    """Once a run is picked, return its cell's key and "best", "median" or "worst"."""
    data = {
        "header": table.header,
        "rows": [[cell._asdict() for cell in row] for row in table.rows],
        "totals": [[cell._asdict() for cell in row] for row in table.totals],
    }
    state = component(Path(__file__).parent)(data=data, key=key, on_picked_change=lambda: None)
    st.caption(escape(table.caption))
    picked = state.get("picked")
    return (tuple(picked["key"]), picked["run"]) if picked else None


def download_buttons(table: Table, name: str, runs: Any = None) -> None:
    """A button for each format. The workbook gets a sheet of `runs` too."""
    for ending, label in _FORMAT_NAMES.items():
        st.download_button(
            label,
            partial(_file, table, ending, runs),
            file_name=f"{name}.{ending}",
            key=f"download-{name}-{ending}",
            icon=":material/download:",
            on_click="ignore",
            help=f"This table as {label}.",
        )


def _file(table: Table, ending: str, runs: Any) -> bytes:
    data = exports.FORMATS[ending]([table], runs)
    # Excel reads CSV as UTF-8 only if it starts with this mark.
    return b"\xef\xbb\xbf" + data if ending == "csv" and not data.isascii() else data
