"""The one way to show a Plotly figure: with a button that exports it for a slide or a paper."""

from pathlib import Path
from typing import TYPE_CHECKING, Any

import streamlit as st

from moiff.ui.components import component

if TYPE_CHECKING:
    from plotly.graph_objects import Figure

# Plotly's bar would cover the legend, and its camera would save the theme's text on a clear ground.
_CONFIG = {"displayModeBar": False}


def show_chart(figure: "Figure", *, key: str, caption: str, note: str = "", **options: Any) -> Any:
    """Draw a figure across the page, and return what `st.plotly_chart` does with the `options`.

    `caption` is plain text that goes with an export, and names the problem, the settings, the
    seeds and the ruler. `note` is Markdown for below the figure. Files are named after `key`.
    """
    with st.container(gap=None):
        event = st.plotly_chart(figure, key=key, width="stretch", config=_CONFIG, **options)
        with st.container(horizontal=True, horizontal_alignment="right", wrap=False):
            if note:
                st.caption(note, width="stretch")
            data = {"key": key, "caption": caption}
            component(Path(__file__).parent)(data=data, key=f"export-{key}", width="content")
    return event
