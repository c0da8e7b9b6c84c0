"""What Compare and Tune share: a click on a figure, and the way from there to Explore."""

from dataclasses import replace
from typing import Any, NoReturn

from plotly.graph_objects import Figure

from moiff.indicators import RULERS
from moiff.runs.settings import RunSettings
from moiff.ui.charts import show_chart
from moiff.ui.state.session import current_setup, open_in_explore


def clicked_point(figure: Figure, key: str, caption: str) -> Any:
    """Draw a figure. Return the custom data of a point that was clicked, or None."""
    event = show_chart(figure, key=key, caption=caption, on_select="rerun", selection_mode="points")
    return next(
        (each["customdata"] for each in event.selection.points if "customdata" in each), None
    )


def watch(run: RunSettings, ruler: str) -> NoReturn:
    """Play a run in Explore, under the ruler that it was shown with."""
    setup = current_setup().with_run(run)
    open_in_explore(replace(setup, ruler=ruler) if ruler in RULERS else setup)
