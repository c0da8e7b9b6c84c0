"""What every page shares: its set-up, the header, and who is visiting."""

import re
import uuid
from pathlib import Path
from typing import Literal

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

PAGES = {
    "Explore": "app.py",
    "Learn": "pages/learn.py",
    "Tune": "pages/tune.py",
    "Compare": "pages/compare.py",
    "Paper": "pages/paper.py",
    "Own problem": "pages/own_problem.py",
}

_HERE = Path(__file__).parent
_PUNCTUATION = re.compile(r"([!-/:-@\[-`{-~])")


def start_page(
    title: str, *, sidebar: Literal["auto", "expanded", "collapsed"] = "auto"
) -> DeltaGenerator:
    """Set the page up and draw the header, which a page may add to. Call it first on every page."""
    st.set_page_config(
        page_title=f"{title} · MOIFF Explorer",
        page_icon=str(_HERE / "icon.svg"),
        layout="wide",
        initial_sidebar_state=sidebar,
    )
    st.html(_HERE / "shell.css")
    header = st.container(key="moiff-header", horizontal=True, vertical_alignment="center")
    with header:
        st.markdown("**MOIFF** Explorer", width="content")
        labels = [label for label, script in PAGES.items() if (_app_folder() / script).exists()]
        # Streamlit refuses links in an app of one page.
        for label in labels if len(labels) > 1 else []:
            key = "moiff-current-page" if label == title else None
            st.container(key=key, width="content").page_link(PAGES[label], label=label)
    return header


def _app_folder() -> Path:
    """The folder of app.py: beside the package in a checkout, maybe elsewhere once installed."""
    from streamlit.runtime.scriptrunner import get_script_run_ctx

    context = get_script_run_ctx()
    return Path(context.main_script_path).parent if context else _HERE.parent.parent


def visitor() -> str:
    """A name for this browser tab, by which the shared queue takes turns."""
    return str(st.session_state.setdefault("visitor", uuid.uuid4().hex))


def escape(text: object) -> str:
    """Make a user's text show as typed wherever Streamlit reads Markdown."""
    one_line = " ".join(str(text).split())
    escaped = _PUNCTUATION.sub(r"\\\1", one_line)
    # Streamlit finds :emoji: codes and addresses after unescaping; a word joiner hides them.
    return re.sub(r"(\\[:@]|www(?=\\\.))(?=\S)", "\\1\u2060", escaped)
