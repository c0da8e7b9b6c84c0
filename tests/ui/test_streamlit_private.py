"""What the app takes from outside Streamlit's public interface is still there, and only there."""

import re
from pathlib import Path
from unittest.mock import Mock

import pytest
from streamlit.runtime import RuntimeState
from streamlit.runtime.pages_manager import PagesManager
from streamlit.runtime.scriptrunner import RerunData
from streamlit.testing.v1 import AppTest

from moiff.ui import streamlit_private

ROOT = Path(__file__).parents[2]


def page():
    import streamlit as st

    from moiff.ui import streamlit_private
    from moiff.ui.shell import start_page

    start_page("Explore")
    streamlit_private.release_upload("no such file")
    st.text(f"{streamlit_private.app_folder() is not None} {streamlit_private.app_is_stopping()}")


def test_every_name_exists():
    found = {name: streamlit_private._find(name) for name in streamlit_private.NAMES}
    assert None not in found.values()
    assert {"STOPPING", "STOPPED"} <= set(RuntimeState.__members__)
    assert "uploaded_file_mgr" in found["context"].__globals__["ScriptRunContext"].__annotations__
    assert AppTest.from_function(page, default_timeout=120).run().text[0].value == "True False"


def test_a_late_call_from_the_page_before_does_not_undo_a_click():
    streamlit_private.adjust()
    requests = streamlit_private._find("requests")()
    requests.request_rerun(RerunData(page_script_hash="tune"))
    assert requests.request_rerun(RerunData(page_script_hash="explore", fragment_id="feed"))
    assert requests.on_scriptrunner_ready().rerun_data.page_script_hash == "tune"
    requests.request_rerun(RerunData(page_script_hash="tune", fragment_id="progress"))
    assert requests.on_scriptrunner_ready().rerun_data.fragment_id_queue == ["progress"]


def test_a_late_call_that_is_due_is_not_run():
    streamlit_private.adjust()
    late = RerunData(page_script_hash="explore", fragment_id_queue=["feed"])
    runner = Mock(_pages_manager=PagesManager("app.py"))
    runner._pages_manager.set_current_page_script_hash("tune")
    streamlit_private._find("runner")._run_script(runner, late)
    assert runner.method_calls == []


def test_a_page_is_drawn_without_any_of_them(monkeypatch):
    renamed = {name: f"{place}_renamed" for name, place in streamlit_private.NAMES.items()}
    monkeypatch.setattr(streamlit_private, "NAMES", renamed)
    monkeypatch.setattr(streamlit_private, "adjust", streamlit_private.adjust.__wrapped__)
    monkeypatch.setattr("moiff.ui.shell.PAGES", {})  # which a lone script could not link to
    tab = AppTest.from_function(page, default_timeout=120).run()
    assert [text.value for text in tab.text] == ["False False"]


@pytest.mark.parametrize("folder", ["moiff", "pages"])
def test_no_other_module_uses_any(folder):
    private = re.compile(r"streamlit\.(runtime|web|proto)|net_util|get_script_run_ctx|\bst\._")
    users = {
        path.name
        for path in (ROOT / folder).rglob("*.py")
        if private.search(path.read_text(encoding="utf-8"))
    }
    assert users <= {"streamlit_private.py"}
