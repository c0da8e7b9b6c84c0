"""The draft's tables. Each mistake stands right under the row that has it."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import partial
from typing import Any

import streamlit as st

from moiff.problems.formulas.build import ROW_COUNTS, Mistake
from moiff.problems.formulas.definition import Constraint, Objective, Term, Variable
from moiff.ui.own_problem import drafts
from moiff.ui.own_problem.rows import Place, formula_fields, row_of_fields, variable_fields
from moiff.ui.shell import escape

_NEW_ROWS = {
    "variables": Variable("", 0.0, 1.0),
    "terms": Term("", ""),
    "objectives": Objective("", ""),
    "constraints": Constraint(""),
}
_MEANINGS = {
    "variables": "What may be chosen. A name like x\\[1..30\\] makes thirty alike.",
    "terms": "Optional names for parts that recur.",
    "objectives": "What to make small or large.",
    "constraints": "Optional inequalities that every solution must meet.",
}
_ROWS_AT_A_TIME = 20  # a file may hold a thousand, whose fields would take long to draw
_MOST_MISTAKES_SHOWN = 5


def edit_table(table: str, mistakes: Sequence[Mistake]) -> None:
    rows = getattr(drafts.draft(), table)
    own = [each for each in mistakes if each.table == table]
    fields = variable_fields if table == "variables" else formula_fields
    st.markdown(f"**{table.capitalize()}** &nbsp; :gray[{_MEANINGS[table]}]")
    for number in _rows_in_view(table, len(rows)):
        with st.container(key=f"own-{table}-{number}", gap="xxsmall"):
            with row_of_fields(f"own-fields-{table}-{number}"):
                fields(Place(table, number, partial(_change, table, number)), rows[number])
                remove = partial(_splice, table, number, [])
                key = f"own-{table}-{number}-remove"
                st.button("Remove", key=key, type="tertiary", on_click=remove)
            if rows[number] not in (_NEW_ROWS[table], *drafts.BLANK.objectives):  # not begun yet
                show_mistakes([each.message for each in own if each.row == number])
    show_mistakes([each.message for each in own if each.row is None])
    st.button(
        f"Add {'an' if table == 'objectives' else 'a'} {table[:-1]}",
        icon=":material/add:",
        type="tertiary",
        on_click=partial(_add, table, len(rows)),
        disabled=len(rows) >= ROW_COUNTS[table][1],
    )


def show_mistakes(messages: Sequence[str]) -> None:
    for message in messages[:_MOST_MISTAKES_SHOWN]:
        # No capital is added: the message may start with a name, whose case matters.
        st.markdown(f":red[:material/error: {escape(message)}]")


def _rows_in_view(table: str, n_rows: int) -> range:
    if n_rows <= _ROWS_AT_A_TIME:
        return range(n_rows)
    first = st.selectbox(
        f"The {table} shown",
        range(0, n_rows, _ROWS_AT_A_TIME),
        format_func=lambda first: f"From row {first + 1}",
        key=f"own-{table}-first",
        label_visibility="collapsed",
        width=180,
    )
    return range(first, min(first + _ROWS_AT_A_TIME, n_rows))


def _add(table: str, n_rows: int) -> None:
    _splice(table, n_rows, [_NEW_ROWS[table]])
    st.session_state[f"own-{table}-first"] = n_rows - n_rows % _ROWS_AT_A_TIME


def _change(table: str, number: int, edit: Callable[[Any], Any]) -> None:
    rows = getattr(drafts.draft(), table)
    if number < len(rows):
        _splice(table, number, [edit(rows[number])])


def _splice(table: str, number: int, new_rows: list[Any]) -> None:
    rows = getattr(drafts.draft(), table)
    changed: dict[str, Any] = {table: (*rows[:number], *new_rows, *rows[number + 1 :])}
    drafts.set_draft(replace(drafts.draft(), **changed))
