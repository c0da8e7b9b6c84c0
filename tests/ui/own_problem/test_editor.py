"""The editor's rows, and the problems that arrive in it."""

from dataclasses import replace

from streamlit.testing.v1 import AppTest

from moiff.problems.formulas.build import build_problem
from moiff.problems.formulas.definition import Variable
from moiff.ui.own_problem.drafts import EXAMPLE


def editor():
    from unittest.mock import patch

    import streamlit as st

    from moiff.ui.own_problem import drafts, receive
    from moiff.ui.own_problem.page import show_own_problem

    if "from_a_file" in st.session_state:
        receive(st.session_state.pop("from_a_file"))
    with patch.object(drafts, "keep_draft_in_the_tab"):  # which needs a browser
        show_own_problem()


def press(app, label):
    next(button for button in app.button if button.label == label).click().run()


def test_a_variable_changes_its_kind_and_keeps_its_range():
    app = AppTest.from_function(editor, default_timeout=120).run()
    app.selectbox("own-variables-1-type").select("one of").run()
    app.text_input("own-variables-1-values").input("[12,6,7.5]").run()
    assert app.session_state["own_draft_problem"].choices == {1: (6, 7.5, 12)}
    app.selectbox("own-variables-1-type").select("integer").run()
    assert app.session_state["own_draft"].variables[1] == Variable("h", 6, 12, "height", "integer")
    assert app.success[0].value.startswith("Ready")


def test_a_long_problem_arrives_and_the_draft_can_be_had_back():
    app = AppTest.from_function(editor, default_timeout=120).run()
    app.text_input("own-name").input("Mine").run()
    more = tuple(Variable(f"v{n}", 0.0, 1.0) for n in range(41))
    long = replace(EXAMPLE, name="Long", variables=(*EXAMPLE.variables, *more))
    app.session_state["from_a_file"] = build_problem(long)
    assert app.run().session_state["own_draft"] == long
    assert len(app.number_input) == 2 * 20
    press(app, "Add a variable")
    assert [field.value for field in app.text_input if field.label.startswith("Name of v")] == [
        *("v38", "v39", "v40", "")
    ]
    press(app, "Back to Mine")
    assert app.session_state["own_draft"] == replace(EXAMPLE, name="Mine") and not app.exception
