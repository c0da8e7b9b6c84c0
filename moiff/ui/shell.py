"""What every page shares: its set-up, the header, and who is visiting."""

import re
import uuid
from pathlib import Path
from typing import Literal

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from moiff.files import plugins
from moiff.ui import streamlit_private
from moiff.workers import shared_pool

PAGES = {
    "Explore": "app.py",
    "Learn": "pages/learn.py",
    "Tune": "pages/tune.py",
    "Compare": "pages/compare.py",
    "Paper": "pages/paper.py",
    "Own problem": "pages/own_problem.py",
}

_HERE = Path(__file__).parent
# A wheel carries app.py and its pages inside the package.
SITE = _HERE.parent / "site" if (_HERE.parent / "site").is_dir() else _HERE.parents[1]
_PUNCTUATION = re.compile(r"([!-/:-@\[-`{-~])")


def start_page(
    title: str, *, sidebar: Literal["auto", "expanded", "collapsed"] = "auto"
) -> DeltaGenerator:
    """Set the page up and draw the header, which a page may add to. Call it first on every page."""
    shared_pool()  # Plain `streamlit run` has no earlier moment to start the workers.
    streamlit_private.adjust()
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
        folder = streamlit_private.app_folder() or SITE
        labels = [label for label, script in PAGES.items() if (folder / script).exists()]
        # Streamlit refuses links in an app of one page.
        for label in labels if len(labels) > 1 else []:
            key = "moiff-current-page" if label == title else None
            st.container(key=key, width="content").page_link(PAGES[label], label=label)
    try:
        plugins.load_named_by_host()
    except ValueError as error:
        st.error(escape(error))
        st.stop()
    return header


def visitor() -> str:
    """A name for this browser tab, by which the workers take turns."""
    return str(st.session_state.setdefault("visitor", uuid.uuid4().hex))


def escape(text: object) -> str:
    """Make a user's text show as typed wherever Streamlit reads Markdown."""
    one_line = " ".join(str(text).split())
    escaped = _PUNCTUATION.sub(r"\\\1", one_line)
    # Streamlit finds :emoji: codes and addresses after unescaping; a word joiner hides them.
    return re.sub(r"(\\[:@]|www(?=\\\.))(?=\S)", "\\1\u2060", escaped)
