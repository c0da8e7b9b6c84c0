"""The draft's tables. Each mistake stands right under the row that has it."""

from collections.abc import Sequence
from dataclasses import asdict, replace
from functools import partial
from typing import Any

import pandas as pd
import streamlit as st

from moiff.problems.formulas.build import MAX_NAME_LENGTH, ROW_COUNTS, Mistake
from moiff.problems.formulas.definition import GOALS, Constraint, Objective, Term, Variable
from moiff.ui.own_problem import shelf
from moiff.ui.shell import escape
from moiff.ui.widgets import bound

_NEW_ROWS = {"terms": Term("", ""), "objectives": Objective("", ""), "constraints": Constraint("")}
_EXAMPLES = {"terms": "x * y", "objectives": "x^2 + sin(y)", "constraints": "x + y <= 1"}
_MEANINGS = {
    "variables": "Formulas use the name; plots show the label.",
    "terms": "Optional names for parts that recur. Each may use the terms above it.",
    "objectives": "What to make small or large.",
    "constraints": "Optional inequalities that every solution must meet.",
}
_MOST_MISTAKES_SHOWN = 5


def edit_variables(mistakes: Sequence[Mistake]) -> None:
    _heading("variables")
    key = f"own-variables-{shelf.revision()}"
    # The editor keeps its edits relative to the table that it was first given.
    if key not in st.session_state:
        rows = [asdict(variable) for variable in shelf.draft().variables]
        table = pd.DataFrame(rows, columns=["name", "lower", "upper", "label"])
        kinds = {"name": "string", "lower": float, "upper": float, "label": "string"}
        st.session_state["own_variables_table"] = table.astype(kinds)
    column = st.column_config
    edited = st.data_editor(
        st.session_state["own_variables_table"],
        key=key,
        num_rows="dynamic",
        hide_index=True,
        column_config={
            "name": column.TextColumn("Name", max_chars=MAX_NAME_LENGTH),
            "lower": column.NumberColumn("Lower", default=0.0, format="%g"),
            "upper": column.NumberColumn("Upper", default=1.0, format="%g"),
            "label": column.TextColumn("Label", max_chars=MAX_NAME_LENGTH),
        },
    )
    variables = tuple(_variable(**row) for row in edited.to_dict("records"))
    # Compared as text, because a missing bound is NaN, which equals nothing.
    if repr(variables) != repr(shelf.draft().variables):
        shelf.set_draft(replace(shelf.draft(), variables=variables))
        st.rerun()
    show_mistakes([str(each) for each in mistakes if each.table == "variables"])


def _variable(name: Any, lower: Any, upper: Any, label: Any) -> Variable:
    name, label = ("" if pd.isna(text) else str(text).strip() for text in (name, label))
    lower, upper = (float("nan" if pd.isna(value) else value) for value in (lower, upper))
    return Variable(name, lower, upper, label)


def edit_formulas(table: str, mistakes: Sequence[Mistake]) -> None:
    """The terms, the objectives or the constraints."""
    rows = getattr(shelf.draft(), table)
    own = [each for each in mistakes if each.table == table]
    _heading(table)
    for index, row in enumerate(rows[: ROW_COUNTS[table][1]]):
        with st.container(key=f"own-{table}-{index}", gap="xxsmall"):
            _edit_row(table, index, row)
            if row != _NEW_ROWS[table]:
                show_mistakes([each.message for each in own if each.row == index])
    show_mistakes([each.message for each in own if each.row is None])
    st.button(
        f"Add {'an' if table == 'objectives' else 'a'} {table[:-1]}",
        icon=":material/add:",
        type="tertiary",
        on_click=_splice,
        args=(table, len(rows), [_NEW_ROWS[table]]),
        disabled=len(rows) >= ROW_COUNTS[table][1],
    )


def _edit_row(table: str, index: int, row: Any) -> None:
    place = f"{table[:-1]} {index + 1}"

    def cell(widget: Any, field: str, **options: Any) -> None:
        bound(
            widget,
            f"{field.capitalize()} of {place}",
            key=f"own-{table}-{index}-{field}",
            value=getattr(row, field),
            on_change=partial(_change, table, index, field),
            label_visibility="collapsed",
            **options,
        )

    with st.container(horizontal=True, vertical_alignment="center", gap="xsmall"):
        if table != "constraints":
            cell(st.text_input, "name", width=170, placeholder="name")
        cell(st.text_input, "formula", placeholder=f"such as {_EXAMPLES[table]}")
        if table == "objectives":
            cell(st.selectbox, "goal", options=GOALS, width=125)
        remove = partial(_splice, table, index, [])
        st.button("Remove", key=f"own-{table}-{index}-remove", type="tertiary", on_click=remove)


def _change(table: str, index: int, field: str, value: str) -> None:
    rows = getattr(shelf.draft(), table)
    if index < len(rows):
        _splice(table, index, [replace(rows[index], **{field: value.strip()})])


def _splice(table: str, index: int, new_rows: list[Any]) -> None:
    rows = getattr(shelf.draft(), table)
    changed: dict[str, Any] = {table: (*rows[:index], *new_rows, *rows[index + 1 :])}
    shelf.set_draft(replace(shelf.draft(), **changed))


def _heading(table: str) -> None:
    st.markdown(f"**{table.capitalize()}** &nbsp; :gray[{_MEANINGS[table]}]")


def show_mistakes(messages: Sequence[str]) -> None:
    for message in messages[:_MOST_MISTAKES_SHOWN]:
        st.markdown(f":red[:material/error: {escape(message[0].upper() + message[1:])}]")
