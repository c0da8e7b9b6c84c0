"""One look for each algorithm, and figure defaults that suit both themes."""

from dataclasses import dataclass
from itertools import cycle
from typing import TYPE_CHECKING, Any

from moiff.algorithms import ALGORITHMS

if TYPE_CHECKING:
    from plotly.graph_objects import Figure

_DASHES = {
    "solid": [],
    "dash": [7, 4],
    "dot": [2, 3],
    "dashdot": [7, 3, 2, 3],
    "longdash": [12, 4],
    "longdashdot": [12, 3, 2, 3],
}


@dataclass(frozen=True)
class Style:
    """A colour, with a Plotly dash and marker so that colour is never the only cue."""

    color: str
    dash: str
    marker: str

    def line(self, width: float = 2) -> dict[str, Any]:
        """The `line` of a Plotly trace."""
        return {"color": self.color, "dash": self.dash, "width": width}

    @property
    def dashes(self) -> list[int]:
        """The dash as lengths, for a canvas or SVG."""
        return _DASHES[self.dash]

    def faint(self, opacity: float) -> str:
        """The colour, seen through."""
        red, green, blue = bytes.fromhex(self.color[1:])
        return f"rgba({red},{green},{blue},{opacity})"


# After Okabe and Ito's palette, and widened so that all these colours differ for a viewer without
# red-green vision too, at lightnesses that show on white and on black.
STYLES = {
    "moiff": Style("#e0620d", "solid", "circle"),
    "moiff+": Style("#4947e1", "solid", "diamond"),
    "nsga3": Style("#0979c3", "dash", "square"),
    "moead": Style("#239778", "dot", "triangle-up"),
    "rvea": Style("#f38cb9", "dashdot", "triangle-down"),
    "armoea": Style("#d0ad16", "longdash", "cross"),
    "decal": Style("#25c9d0", "longdashdot", "x"),
    "nsga2": Style("#845936", "dashdot", "triangle-left"),
    "tdea": Style("#9d87ff", "longdash", "triangle-right"),
    "moead-de": Style("#376a5b", "dash", "diamond-tall"),
}
FORK_STYLE = Style("#e60e64", "longdash", "star")
# For further runs of an algorithm that is already shown; users' own algorithms start from the end.
PIN_STYLES = (
    Style("#a23779", "longdashdot", "pentagon"),
    Style("#83bf6f", "dot", "hexagon"),
    Style("#b47998", "dashdot", "bowtie"),
    Style("#09c4f6", "dash", "hourglass"),
)
NEUTRAL = "#8690a2"
GRID = "rgba(134,144,162,0.22)"


def style_of(algorithm: str) -> Style:
    """The look of an algorithm, by its registry name. What is not registered is grey."""
    own = [name for name in ALGORITHMS if name not in STYLES]
    styles = STYLES | dict(zip(own, cycle(reversed(PIN_STYLES))))
    return styles.get(algorithm, Style(NEUTRAL, "solid", "circle-open"))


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
