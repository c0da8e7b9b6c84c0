"""All at a glance: a small sweep of each parameter, the largest effect first."""

from pathlib import Path

import numpy as np
import streamlit as st

from moiff.indicators import INDICATORS
from moiff.studies.statistics import quartiles
from moiff.studies.tuning.effects import Scores, by_size, effects_of
from moiff.studies.tuning.grid import Grid
from moiff.ui.components import component
from moiff.ui.strips.pictures import picture_of, shared_scale
from moiff.ui.theme import style_of


def show_cards(grid: Grid, scores: Scores, measure: str, ruler: str) -> str | None:
    """Return the name of the parameter whose card has just been clicked."""
    effects, ranges = by_size(effects_of(grid, scores, measure)), {r.name: r for r in grid.ranges}
    medians = {each: quartiles(scores[each])[1] for each in grid.baselines if each in scores}
    pictures = []
    for effect in effects:
        swept = ranges[effect.name]
        # Evenly spaced, as the values of a logarithmic range or of a choice are meant to be.
        planned = swept.spread(grid.count)
        inset = 0.5 / len(planned) if swept.options else 0
        place = dict(
            zip(planned, np.linspace(inset, 1 - inset, len(planned)).tolist(), strict=True)
        )
        picture = picture_of(effect, swept, measure, [place[x] for x in effect.values])
        pictures.append(picture | {"default": place[swept.default]})
    baselines = [
        {
            "title": each.title,
            "median": float(median) if np.isfinite(median) else None,
            "color": style_of(each.name).color,
            "dash": style_of(each.name).dashes,
        }
        for each, median in medians.items()
    ]
    data = {
        "pictures": pictures,
        "baselines": baselines,
        "scale": shared_scale(effects, measure, list(medians.values())),
        "color": style_of(grid.base.algorithm.name).color,
        "axis": f"Final {INDICATORS[measure].axis}, {ruler} ruler",
    }
    with st.container(key="glance"):
        shown = component(Path(__file__).parent)(
            key="cards", data=data, on_open_change=lambda: None
        )
    return shown.get("open")
