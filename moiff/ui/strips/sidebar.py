"""The strips under Explore's sliders: what to compute, what to show meanwhile, and a click."""

from dataclasses import replace
from pathlib import Path
from typing import Any

import streamlit as st

from moiff import limits
from moiff.indicators import INDICATORS
from moiff.runs.settings import RunSettings
from moiff.studies.names import duration
from moiff.studies.tuning.grid import GLANCE_SEEDS
from moiff.studies.tuning.strips import Strips, grid_for_strips, measure_for_strips
from moiff.ui.components import component
from moiff.ui.shell import visitor
from moiff.ui.state.session import change_setup, page_is_behind, page_runs, redraw_if_missed
from moiff.ui.state.setup import Setup
from moiff.ui.strips.pictures import picture_of, shared_scale
from moiff.ui.theme import style_of
from moiff.ui.widgets import place_on_slider, widget_key
from moiff.workers import shared_pool

_KEY = "strips"
_PAUSE_MS, _PAUSE_IN_A_CLASS_MS = 500, 8000


@st.fragment
def show_strips(setup: Setup, *, wanted: bool) -> None:
    """Call it below the sliders of the first algorithm."""
    if page_is_behind():
        st.rerun()
    pool, strips = shared_pool(), None
    shown, pause, waits = [], None, False
    if wanted and pool.others_at_work(visitor()) > pool.size:
        # No worker is idle, and even planning the strips would take time from the class.
        shown, pause = _as_last_shown(setup), _PAUSE_IN_A_CLASS_MS
    elif strips := _strips_of(setup if wanted else None):
        waits = _advance(strips)
        shown = _described(strips)
        st.session_state["strips_last_shown"] = _subject(setup), shown
        pause = None if waits or strips.settled else _PAUSE_MS
    component(Path(__file__).parent, isolate_styles=False)(
        key=_KEY,
        data={
            "strips": shown,
            "color": style_of(setup.algorithm.name).color,
            "title": INDICATORS[measure_for_strips(setup.problem)].title,
            "pause": pause,
            "pageRun": page_runs(),
        },
        on_asked_change=lambda: redraw_if_missed(st.session_state[_KEY].get("asked")),
        on_pick_change=_pick,
    )
    if strips and waits:
        _offer(strips)
    elif shown:
        _legend(setup)


def _advance(strips: Strips) -> bool:
    """Return whether they wait for a click instead, as they would take long."""
    if st.session_state.get("strips_allowed") != strips.grid:
        strips.advance(compute=False)
        if strips.seconds > limits.STRIP_SECONDS:
            return True
    st.session_state["strips_allowed"] = strips.grid
    strips.advance()
    return False


def _subject(setup: Setup) -> tuple[RunSettings, str]:
    return replace(setup.runs[0], seed=1), setup.ruler


def _as_last_shown(setup: Setup) -> list[dict[str, Any]]:
    subject, shown = st.session_state.get("strips_last_shown", (None, []))
    if subject == _subject(setup):
        return shown
    if strips := st.session_state.get("strips_under_way"):
        strips.leave()
    return [each | {"stale": True, "settled": False} for each in shown]


def _strips_of(setup: Setup | None) -> Strips | None:
    grid = setup and grid_for_strips(setup.runs[0])
    strips: Strips | None = st.session_state.get("strips_under_way")
    if strips and setup and (strips.grid, strips.ruler) == (grid, setup.ruler):
        return strips
    if strips:
        strips.leave()
    strips = Strips(shared_pool(), visitor(), grid, setup.ruler) if setup and grid else None
    st.session_state["strips_under_way"] = strips
    return strips


def _described(strips: Strips) -> list[dict[str, Any]]:
    """A strip stays until its successor is as good. It is stale if its runs are no longer these."""
    grid, kept = strips.grid, st.session_state.setdefault("strips_shown", {})
    scale, described = shared_scale(strips.effects.values(), strips.measure), []
    for swept in grid.ranges:
        key = widget_key("setup", grid.base.algorithm, swept.declared)
        own = [grid.run(point.algorithm, 1) for point in grid.points if point.group == swept.name]
        runs, n_seeds, shown = kept.get(key, (None, 0, {"picture": None, "scale": None}))
        is_current = runs == (own, strips.ruler)
        effect = strips.effects.get(swept.name)
        if effect and (not is_current or effect.n_seeds >= n_seeds):
            places = [place_on_slider(swept.declared, x, grid.base.pop_size) for x in effect.values]
            shown = {"picture": picture_of(effect, swept, strips.measure, places), "scale": scale}
            kept[key], is_current = ((own, strips.ruler), effect.n_seeds, shown), True
        state = {"stale": bool(shown["picture"]) and not is_current, "settled": strips.settled}
        described.append({"key": key, "name": swept.name, **shown, **state})
    return described


def _offer(strips: Strips) -> None:
    st.button(
        f"Measure their effects (about {duration(strips.seconds)})",
        on_click=st.session_state.update,
        args=({"strips_allowed": strips.grid},),
        width="stretch",
    )


def _legend(setup: Setup) -> None:
    indicator = INDICATORS[measure_for_strips(setup.problem)]
    st.caption(
        f"Strips: final {indicator.axis}. Click one to take a value.",
        help=f"The line is the median of {GLANCE_SEEDS} seeds, and the band holds their middle "
        "half. All strips have one scale, so a flat one hardly matters here. A strip takes colour, "
        "and a ring at its best value, once its effect is more than luck (ANOVA at 5%, with "
        "Holm's correction). A pale one was measured with earlier settings.",
    )


def _pick() -> None:
    pick, strips = st.session_state[_KEY].get("pick"), st.session_state.get("strips_under_way")
    if not (pick and strips):
        return
    values = {
        each.name: each.value(pick["x"]) for each in strips.grid.ranges if each.name == pick["name"]
    }
    change_setup(lambda setup: setup.with_values(strips.grid.base.algorithm.name, **values))
