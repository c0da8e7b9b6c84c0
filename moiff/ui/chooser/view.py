"""A final set to narrow down, the solutions that are left, and ways to take them away."""

import json
import zlib
from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path
from typing import Any

import numpy as np
import streamlit as st

from moiff.files.chosen import chosen_csv, chosen_workbook, design_text
from moiff.runs.result import Result
from moiff.ui.components import component
from moiff.ui.theme import style_of
from moiff.ui.waiting import on_download

FOLDER = Path(__file__).parent
_MOST_VARIABLES = 40  # in the table on the page


@st.fragment
def show_choice(result: Result, key: str = "choice") -> None:
    """Let the visitor narrow a result down to the solutions that suit them."""
    if len(result.F) == 0:
        st.info("There is no feasible solution to choose from.")
        return
    problem, color = result.settings.problem, style_of(result.settings.algorithm.name).color
    names = [*problem.objective_names, *problem.variable_names[:_MOST_VARIABLES]]
    values = np.hstack([result.F, result.X[:, :_MOST_VARIABLES]])
    set_id = zlib.crc32(values.tobytes() + json.dumps([names, color, problem.maximize]).encode())
    data = {"id": set_id, "names": names, "values": values.tolist(), "color": color}
    state = component(FOLDER)(
        key=key, data=data | {"maximize": problem.maximize}, on_chosen_change=lambda: None
    )
    rows, knee, selected = _checked(state.get("chosen"), set_id, len(values))
    with st.container(horizontal=True, vertical_alignment="center"):
        st.markdown(f"**{len(rows)} of {len(values)} solutions chosen**", width="content")
        _copy_button(result, selected, key)
        _downloads(result, rows, knee, key)
    if problem.n_var > _MOST_VARIABLES:
        st.caption(f"The table shows {_MOST_VARIABLES} variables. Copies and downloads hold all.")


def _checked(chosen: Any, set_id: int, n_rows: int) -> tuple[list[int], int | None, int | None]:
    """The rows within the limits, the knee and the selected row, as the browser last sent them."""
    if not chosen or chosen.get("id") != set_id:
        return list(range(n_rows)), None, None
    rows = sorted(set(range(n_rows)).intersection(chosen["rows"]))
    knee, selected = (
        chosen[name] if chosen[name] in rows else None for name in ("knee", "selected")
    )
    return rows, knee, selected


def _copy_button(result: Result, row: int | None, key: str) -> None:
    data = {
        "label": "Copy solution" if row is None else f"Copy solution {row + 1}",
        "text": "" if row is None else design_text(result, row),
        "help": "The selected solution's objectives and variables, with every digit.",
    }
    component(FOLDER, "copy.js")(key=f"{key}-copy", data=data, width=160)


def _downloads(result: Result, rows: Sequence[int], knee: int | None, key: str) -> None:
    settings = result.settings
    stem = f"{settings.algorithm.name}-{settings.problem.name}-seed{settings.seed}-chosen"
    for suffix, write in {"csv": chosen_csv, "xlsx": chosen_workbook}.items():
        st.download_button(
            f"Download chosen (.{suffix})",
            on_download(write, replace(result, trace=None), rows, knee),
            file_name=f"{stem}.{suffix}",
            key=f"{key}-{suffix}",
            on_click="ignore",
            disabled=not rows,
            help="The solutions within the limits: their objectives, then their variables.",
        )
