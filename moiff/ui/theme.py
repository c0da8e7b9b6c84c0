"""One look for each algorithm, and figure defaults that suit both themes."""

from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

import streamlit as st

if TYPE_CHECKING:
    from plotly.graph_objects import Figure


@dataclass(frozen=True)
class Style:
    """A colour, with a Plotly dash and marker so that colour is never the only cue."""

    color: str
    dash: str
    marker: str

    def line(self, width: float = 2) -> dict[str, Any]:
        """The `line` of a Plotly trace."""
        return {"color": self.color, "dash": self.dash, "width": width}

    def faint(self, opacity: float) -> str:
        """The colour, seen through."""
        red, green, blue = bytes.fromhex(self.color[1:])
        return f"rgba({red},{green},{blue},{opacity})"


# After Okabe and Ito's colour-blind-safe palette, at lightnesses that show on white and on black.
STYLES = {
    "moiff": Style("#e0620d", "solid", "circle"),
    "moiff+": Style("#9467e0", "solid", "diamond"),
    "nsga3": Style("#1f83d0", "dash", "square"),
    "moead": Style("#009e73", "dot", "triangle-up"),
    "rvea": Style("#cc6fa5", "dashdot", "triangle-down"),
    "armoea": Style("#b8960c", "longdash", "cross"),
    "decal": Style("#45b0c9", "longdashdot", "x"),
}
# For further runs of an algorithm that is already shown.
FORK_STYLE = Style("#d12f55", "longdash", "star")
PIN_STYLES = (
    Style("#7a9a01", "longdashdot", "pentagon"),
    Style("#5b6ee1", "dot", "hexagon"),
    Style("#4f8f9d", "dashdot", "bowtie"),
    Style("#a0785a", "dash", "hourglass"),
)
NEUTRAL = "#8690a2"
GRID = "rgba(134,144,162,0.22)"


def style_of(algorithm: str) -> Style:
    """The look of an algorithm, by its registry name. One that has none is grey."""
    return STYLES.get(algorithm, Style(NEUTRAL, "solid", "circle-open"))


def styled(figure: "Figure", *, height: int = 380) -> "Figure":
    """Apply the shared layout. Backgrounds are clear and text is left to the theme in use."""
    figure.update_layout(
        height=height,
        margin={"l": 10, "r": 10, "t": 40, "b": 10},
        paper_bgcolor="rgba(0,0,0,0)",
        plot_bgcolor="rgba(0,0,0,0)",
        legend={"orientation": "h", "yanchor": "bottom", "y": 1.02, "x": 0, "title": None},
    )
    figure.update_xaxes(gridcolor=GRID, zeroline=False, automargin=True)
    figure.update_yaxes(gridcolor=GRID, zeroline=False, automargin=True)
    return figure


def show_figure(figure: "Figure", *, key: str, **options: Any) -> Any:
    """Draw a figure across the page. Its camera button saves an SVG named after `key`."""
    config = {"displaylogo": False, "toImageButtonOptions": {"format": "svg", "filename": key}}
    return st.plotly_chart(figure, key=key, width="stretch", config=config, **options)
