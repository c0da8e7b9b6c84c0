"""The player in a Streamlit page, fed with a race while it is computed."""

import struct
from collections.abc import Sequence
from pathlib import Path
from typing import Any

import streamlit as st

from moiff.ui.components import component
from moiff.ui.player.backdrop import describe_weights, weights_of
from moiff.ui.player.entrants import Entrant
from moiff.ui.player.live_race import Backdrop, LiveRace, status_line
from moiff.ui.player.packet import write_packet, write_status
from moiff.ui.player.scene import describe_scene, recordings_of
from moiff.ui.shell import visitor
from moiff.ui.state.cue import Cue
from moiff.ui.state.session import page_runs, redraw_if_missed, redraw_page
from moiff.ui.waiting import result_of
from moiff.workers import BusyError, Work, shared_pool
from moiff.workers.race import Race, Snapshot

FOLDER = Path(__file__).parent
# A run's first packet is small, so that it starts at once.
_FIRST_PACKET_BYTES = 300_000
_PACKET_BYTES = 2_000_000
_FEED = "player-feed"
_REQUEST = "player-request"
_LIVE = "live_race"


def show_player() -> None:
    """Draw the player. Keep what is above it the same from run to run, or it is remounted."""
    component(FOLDER)(key="player")


def feed_player(entrants: Sequence[Entrant], ruler: str, cue: Cue) -> Snapshot | None:
    """Send the player what it lacks. Call it in a fragment, which the player reruns to ask again.

    Returns the race once it has finished or been stopped, and all there is has been delivered.
    """
    live = _live_race(Race(tuple(entrant.settings for entrant in entrants), ruler))
    try:
        snapshot, backdrop = live.look()
    except ValueError as error:
        live.leave()  # Half a race must not hold on to room while it waits for the other half.
        _send(write_status(status_line(str(error), busy=isinstance(error, BusyError))))
        return None
    if backdrop is None:
        _send(write_status(live.status_without_backdrop()))
        return None
    status = live.status(snapshot)
    news = _send_race(entrants, snapshot, backdrop, cue, status)
    if news or (status and not live.stopped):
        return None
    live.leave()
    return snapshot


def feed_saved(
    entrants: Sequence[Entrant], snapshot: Snapshot, extent: dict[str, Any] | None, cue: Cue
) -> Snapshot | None:
    """As `feed_player`, for a race from a file. Any live race is let go."""
    if live := st.session_state.pop(_LIVE, None):
        live.leave()
    weights = result_of(Work(describe_weights, *weights_of(snapshot.race.runs)))
    news = _send_race(entrants, snapshot, Backdrop(extent, weights), cue, status=None)
    return None if news else snapshot


def take_request() -> dict[str, Any] | None:
    """What a button of the player has just asked of the page, once. See requests.js."""
    request: dict[str, Any] | None = st.session_state.pop(_REQUEST, None)
    return request


def stop_computing() -> None:
    if live := st.session_state.get(_LIVE):
        live.stopped = True
        live.leave()


def _live_race(race: Race) -> LiveRace:
    live: LiveRace | None = st.session_state.get(_LIVE)
    if live is None or live.race != race:
        if live:
            live.leave()
        live = st.session_state[_LIVE] = LiveRace(shared_pool(), race, visitor())
    return live


def _send_race(
    entrants: Sequence[Entrant],
    snapshot: Snapshot,
    backdrop: Backdrop,
    cue: Cue,
    status: dict[str, Any] | None,
) -> bool:
    """Return whether the player lacked anything."""
    race, holdings = snapshot.race, st.session_state.get(_FEED, {}).get("holdings") or {}
    playing = entrants[0].key in holdings.get("entrants", {})
    packet, news = write_packet(
        race.problem,
        describe_scene(race, entrants, backdrop.front, snapshot.measure, cue, backdrop.weights),
        recordings_of(entrants, snapshot),
        holdings=holdings,
        max_bytes=_PACKET_BYTES if playing else _FIRST_PACKET_BYTES,
        status=status,
    )
    _send(packet)
    return news


def _send(packet: bytes) -> None:
    component(FOLDER, "feed.js", css=False)(
        key=_FEED,
        data=struct.pack("<I", page_runs()) + packet,
        on_holdings_change=lambda: redraw_if_missed(st.session_state[_FEED].get("holdings")),
        on_action_change=_stop_or_go_on,
        on_request_change=_note_request,
    )


def _note_request() -> None:
    st.session_state[_REQUEST] = st.session_state[_FEED].get("request")
    redraw_page()  # The click may have come with another fragment's call, which reruns only that.


def _stop_or_go_on() -> None:
    if st.session_state[_FEED].get("action") == "Stop":
        stop_computing()
    elif live := st.session_state.get(_LIVE):
        live.stopped = False
    redraw_page()
