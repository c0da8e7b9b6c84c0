"""Tables 5 to 11."""

from pathlib import Path

import streamlit as st

from moiff.studies import exports
from moiff.studies.paper import findings, summary
from moiff.studies.paper.beside import AGREES, DIFFERS, TABLES, Beside, beside
from moiff.studies.paper.experiment import N_SEEDS, runnable
from moiff.studies.paper.published import MISPRINT_NOTE
from moiff.studies.paper.shipped import Shipped
from moiff.ui.compare.table import FORMAT_NAMES, download_button
from moiff.ui.components import component
from moiff.ui.paper.live import CellKey, show_cell
from moiff.ui.paper.parts import paper_ruler, show_position_note, show_small_table, worked_out
from moiff.ui.shell import escape
from moiff.ui.state.remembered import choice
from moiff.ui.waiting import on_download

_RANKS = 7
_TITLES = {number: layout.title for number, layout in TABLES.items()} | {_RANKS: "Ranks"}
_NAMES = {str(number): f"{number}: {_TITLES[number]}" for number in sorted(_TITLES)}
_WHO_IS_JUDGED = {
    "dense": "MOIFF's published numbers appear to use `targets`: choose it to check them.",
    "targets": "The baselines' published numbers appear to use `dense`: choose it to check them.",
}


def show_tables(results: Shipped) -> None:
    with st.container(horizontal=True):
        number = int(choice("Table", "paper-table", _NAMES, "Numbered as in the paper."))
        ruler = paper_ruler()
    if number == _RANKS:
        show_small_table(worked_out(summary.table_7, results, ruler))
        st.markdown(
            "The published ranks come from Tables 5 and 6, which appear to mix two rulers. "
            "Ours measure all five algorithms by one."
        )
        return
    table, (_, suite, indicator) = worked_out(beside, results, number, ruler), TABLES[number]
    st.markdown(_key(table, indicator, ruler))
    picked = _show_grid(table)
    st.caption(f"{escape(table.caption)} {findings.RULES.get(indicator, '')}")
    with st.container(horizontal=True):
        for ending in FORMAT_NAMES:
            file = on_download(exports.table_file, ending, table.as_table())
            download_button(f"table-{number}", ending, file)
    if suite == "wfg":
        show_position_note(results)
        st.caption(MISPRINT_NOTE)
    if picked:
        show_cell(results, picked, indicator, ruler)


def _key(table: Beside, indicator: str, ruler: str) -> str:
    text = "Ours is above, the paper's below. **Click a cell to run it again.**"
    if indicator not in findings.RULES:
        return text
    counts = f":green[✓ {table.count(AGREES)} agree], :red[✗ {table.count(DIFFERS)} differ]."
    return f"{text} {counts} {_WHO_IS_JUDGED[ruler]}"


def _show_grid(table: Beside) -> CellKey | None:
    """Return the key of a cell that was clicked."""
    rows = [
        {"labels": labels, "pairs": [pair._asdict() | pair.ours._asdict() for pair in pairs]}
        for labels, pairs in table.rows
    ]
    data = {"header": table.header, "rows": rows, "seeds": N_SEEDS}
    mount = component(Path(__file__).with_name("grid"))
    picked = mount(data=data, key="paper-grid", on_picked_change=lambda: None).get("picked")
    offered = [pair.ours.key for _, pairs in table.rows for pair in pairs]
    key = tuple(picked or ())
    return key if key in offered and key[2] in runnable() else None
