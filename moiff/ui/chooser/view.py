"""A final set to brush, the rows inside the brushes, and their downloads."""

import json
import zlib
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
import streamlit as st

from moiff.files.run_tables import with_origin
from moiff.files.tables import as_workbook
from moiff.runs.result import Result
from moiff.ui.chooser.knee import find_knee
from moiff.ui.components import component
from moiff.ui.theme import style_of
from moiff.version import __version__

FOLDER = Path(__file__).parent


@st.fragment
def show_choice(result: Result, key: str = "choice") -> None:
    """Let the visitor narrow a result down to the solutions that suit them."""
    if len(result.F) == 0:
        st.info("There is no feasible solution to choose from.")
        return
    problem = result.settings.problem
    knee, rule = find_knee(result.F * problem.signs)
    set_id = zlib.crc32(result.F.tobytes())
    data = {
        "id": set_id,
        "names": problem.objective_names,
        "maximize": problem.maximize,
        "F": result.F.tolist(),
        "knee": knee,
        "isBrushed": bool(st.session_state.get(key, {}).get("brushed")),
        "color": style_of(result.settings.algorithm.name).color,
    }
    state = component(FOLDER)(key=key, data=data, on_brushed_change=lambda: None)
    brushed = state.get("brushed") or {}
    everything = range(len(result.F))
    inside = set(brushed["rows"] if brushed.get("id") == set_id else everything)
    # The knee comes first, where it is seen without scrolling.
    rows = sorted(inside.intersection(everything), key=lambda row: (row != knee, row))
    table = chosen_table(result, rows, knee)
    with st.container(horizontal=True, vertical_alignment="center"):
        st.markdown(f"**{len(rows)} of {len(result.F)} solutions chosen**", width="content")
        _downloads(result, table, key)
    st.dataframe(_for_screen(table), hide_index=True, height=min(250, 38 + 35 * len(rows)))
    st.caption(f"The knee is solution {knee + 1}. {rule}")


def chosen_table(result: Result, rows: list[int], knee: int) -> list[list[Any]]:
    """A header, then a row for each solution: number, objectives, variables and the knee's mark."""
    problem, values = result.settings.problem, np.hstack([result.F, result.X])
    header = ["solution", *problem.objective_names, *problem.variable_names, "knee"]
    body = [[row + 1, *values[row].tolist(), "yes" if row == knee else "no"] for row in rows]
    return [header, *body]


def _for_screen(table: list[list[Any]]) -> pd.DataFrame:
    # The grid needs distinct headings, and an objective may be called "knee".
    header = [f"{table[0][0]}\u2060", *table[0][1:-1], f"{table[0][-1]}\u2060"]
    frame = pd.DataFrame(table[1:], columns=header)
    return frame[[header[0], header[-1], *header[1:-1]]]


def _downloads(result: Result, table: list[list[Any]], key: str) -> None:
    settings = result.settings
    about: list[list[Any]] = [
        ["MOIFF Explorer", __version__],
        ["problem", settings.problem.title],
        ["algorithm", settings.algorithm.name],
        ["parameters", json.dumps(settings.algorithm.values())],
        ["population", settings.pop_size],
        ["evaluations", settings.max_evals],
        ["seed", settings.seed],
    ]
    if fork := settings.fork:
        about.append([f"after iteration {fork.iteration}", json.dumps(fork.algorithm.values())])
    stem = f"{settings.algorithm.name}-{settings.problem.name}-seed{settings.seed}-chosen"
    writers = {
        "csv": lambda: with_origin(table, {"run": settings}),
        "xlsx": lambda: as_workbook({"Solutions": table, "Run": about}),
    }
    for suffix, write in writers.items():
        st.download_button(
            f"Download chosen (.{suffix})",
            write,
            file_name=f"{stem}.{suffix}",
            key=f"{key}-{suffix}",
            on_click="ignore",
            disabled=len(table) == 1,
            help="The chosen solutions: their objectives, then their variables.",
        )
