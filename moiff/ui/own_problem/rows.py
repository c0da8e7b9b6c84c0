"""The fields of one row of the draft: a variable, a term, an objective or a constraint."""

import math
import re
from collections.abc import Callable
from dataclasses import replace
from typing import Any, NamedTuple

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from moiff import limits
from moiff.problems.formulas.definition import (
    LARGEST_BOUND,
    VARIABLE_TYPES,
    Variable,
    unquoted,
)
from moiff.problems.goals import GOALS
from moiff.ui.widgets import bound

_LISTED = "one of"
_RANGE_WIDTH = 212  # of the two bounds together, or of a list
_EXAMPLES = {"terms": "x * y", "objectives": "x^2 + sin(y)", "constraints": "x + y <= 1"}


class Place(NamedTuple):
    table: str
    number: int  # from 0
    # Takes a function from the row as it is by then to the row as it should be.
    change: Callable[[Callable[[Any], Any]], None]

    def field(
        self,
        widget: Callable[..., Any],
        name: str,
        value: Any,
        edit: Callable[[Any, Any], Any] | None = None,
        **options: Any,
    ) -> None:
        """A widget. `edit(row, entered)` gives the new row; without it, `name` is set."""

        def set_by_name(row: Any, entered: str) -> Any:
            return replace(row, **{name: entered.strip()})

        bound(
            widget,
            f"{name.capitalize()} of {self.table[:-1]} {self.number + 1}",
            key=f"own-{self.table}-{self.number}-{name}",
            value=value,
            on_change=lambda entered: self.change(lambda row: (edit or set_by_name)(row, entered)),
            label_visibility="collapsed",
            **options,
        )


def row_of_fields(key: str, **options: Any) -> DeltaGenerator:
    return st.container(
        key=key, horizontal=True, vertical_alignment="center", gap="xsmall", **options
    )


def formula_fields(place: Place, row: Any) -> None:
    if place.table != "constraints":
        place.field(st.text_input, "name", row.name, width=140, placeholder="name")
    example = f"such as {_EXAMPLES[place.table]}"
    place.field(st.text_input, "formula", row.formula, placeholder=example)
    if place.table == "objectives":
        place.field(st.selectbox, "goal", row.goal, options=GOALS, width=120)


def variable_fields(place: Place, row: Variable) -> None:
    name = f"{row.name}[1..{row.count}]" if row.count else row.name
    place.field(st.text_input, "name", name, _renamed, width=90, placeholder="name")
    kind = row.type if row.values is None else _LISTED
    place.field(st.selectbox, "type", kind, _retyped, options=(*VARIABLE_TYPES, _LISTED), width=105)
    if row.values is None:
        with row_of_fields(f"own-bounds-{place.number}", width=_RANGE_WIDTH):
            _bound_field(place, "lower", row.lower)
            st.markdown(":gray[to]", width="content")
            _bound_field(place, "upper", row.upper)
    else:
        text = ", ".join(str(value).removesuffix(".0") for value in row.values)
        options: dict[str, Any] = {"width": _RANGE_WIDTH, "placeholder": "such as 6, 8, 10"}
        place.field(st.text_input, "values", text, _relisted, **options)
    place.field(st.text_input, "label", row.label, placeholder="label for plots")


def _bound_field(place: Place, end: str, value: float) -> None:
    def edit(row: Any, entered: float | None) -> Any:
        usable = entered is not None and abs(entered) <= LARGEST_BOUND
        return replace(row, **{end: entered if usable else math.nan})

    shown = None if math.isnan(value) else value
    place.field(st.number_input, end, shown, edit, format="%g", width=90, placeholder=end)


def _renamed(row: Variable, text: str) -> Variable:
    indexed = re.fullmatch(r"(.*?) *\[ *1 *(?:\.{2,3}|…|:) *([0-9]{1,9}) *\]", text.strip())
    if indexed and 1 <= int(indexed[2]) <= limits.MAX_VARIABLES:
        return replace(row, name=indexed[1], count=int(indexed[2]))
    return replace(row, name=text.strip(), count=None)


def _retyped(row: Variable, kind: str) -> Variable:
    if kind == _LISTED:
        ends = tuple(end for end in (row.lower, row.upper) if not math.isnan(end))
        return _with_values(row, ends)
    if numbers := [value for value in row.values or () if not isinstance(value, str)]:
        row = replace(row, lower=min(numbers), upper=max(numbers))
    return replace(row, type=kind, values=None)


def _relisted(row: Variable, text: str) -> Variable:
    # Beside another separator, a comma between digits may be a decimal mark, so it is no cut.
    entries = re.split(r"\s*,\s+|\s+,|[;\s]+", text.strip(" ,;[]{}()"))
    entries = entries[0].split(",") if len(entries) == 1 else entries
    return _with_values(row, tuple(unquoted(entry) for entry in entries if entry))


def _with_values(row: Variable, values: tuple[float | str, ...]) -> Variable:
    return Variable(row.name, label=row.label, values=values, count=row.count)
