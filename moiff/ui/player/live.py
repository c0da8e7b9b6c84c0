"""The player in a Streamlit page, fed with a race while it is computed."""

import struct
import time
from collections.abc import Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

import streamlit as st

from moiff.runs.jobs import Once, shared_cache
from moiff.runs.queue import QueueFullError
from moiff.runs.race import Race, Snapshot
from moiff.ui.components import component
from moiff.ui.player.entrants import Entrant
from moiff.ui.player.packet import write_packet, write_status
from moiff.ui.player.scene import describe_extent, describe_front, describe_scene, recordings_of
from moiff.ui.shell import visitor
from moiff.ui.state.cue import Cue
from moiff.ui.state.session import page_runs, redraw_page

FOLDER = Path(__file__).parent
# A run's first packet is small, so that it starts at once.
_FIRST_PACKET_BYTES = 300_000
_PACKET_BYTES = 2_000_000
# Waiting this long for a new run's first step saves the browser a round trip.
_HEAD_START_SECONDS = 0.15
_PAUSE_MS_A_VISITOR = 60
_LONGEST_PAUSE_MS = 1500
_FEED = "player-feed"
_REQUEST = "player-request"


@dataclass
class _Viewing:
    """One visitor's side of a race. The runs themselves live in the shared cache."""

    race: Race
    stopped: bool = False
    began: float = field(default_factory=time.monotonic)


def show_player() -> None:
    """Draw the player. Keep what is above it the same from run to run, or it is remounted."""
    component(FOLDER)(key="player")


def feed_player(entrants: Sequence[Entrant], ruler: str, cue: Cue) -> Snapshot | None:
    """Send the player what it lacks. Call it in a fragment, which the player reruns to ask again.

    Returns the race once it has finished or been stopped, and all there is has been delivered.
    """
    viewing = _viewing_of(Race(tuple(entrant.settings for entrant in entrants), ruler))
    try:
        packet, delivered = _next_packet(viewing, entrants, cue)
    except ValueError as error:
        busy = isinstance(error, QueueFullError)
        # Half a race must not hold on to room while it waits for the other half.
        shared_cache().leave(viewing.race.keys, visitor())
        packet, delivered = write_status(_status(str(error), busy=busy)), None
    _send(packet)
    return delivered


def feed_saved(
    entrants: Sequence[Entrant], snapshot: Snapshot, extent: dict[str, Any] | None, cue: Cue
) -> Snapshot | None:
    """As `feed_player`, for a race from a file. Any live race is let go."""
    if viewing := st.session_state.pop("viewing", None):
        shared_cache().leave(viewing.race.keys, visitor())
    packet, news = _packet_of(entrants, snapshot, extent, cue, status=None)
    _send(packet)
    return None if news else snapshot


def take_request() -> dict[str, Any] | None:
    """What a button of the player has just asked of the page, once. See requests.js."""
    request: dict[str, Any] | None = st.session_state.pop(_REQUEST, None)
    return request


def stop_computing() -> None:
    if viewing := st.session_state.get("viewing"):
        viewing.stopped = True
        shared_cache().leave(viewing.race.keys, visitor(), keep=True)


def _send(packet: bytes) -> None:
    component(FOLDER, "feed.js", css=False)(
        key=_FEED,
        data=struct.pack("<I", page_runs()) + packet,
        on_holdings_change=_redraw_if_missed,
        on_action_change=_stop_or_go_on,
        on_request_change=_note_request,
    )


def _redraw_if_missed() -> None:
    """A call that crossed a run of the whole page can make Streamlit drop what that run drew."""
    if (st.session_state[_FEED].get("holdings") or {}).get("pageRun") != page_runs():
        redraw_page()


def _note_request() -> None:
    st.session_state[_REQUEST] = st.session_state[_FEED].get("request")


def _viewing_of(race: Race) -> _Viewing:
    viewing: _Viewing | None = st.session_state.get("viewing")
    if viewing is None or viewing.race != race:
        if viewing:
            shared_cache().leave(viewing.race.keys - race.keys, visitor())
        viewing = st.session_state["viewing"] = _Viewing(race)
    return viewing


def _stop_or_go_on() -> None:
    if st.session_state[_FEED].get("action") == "Stop":
        stop_computing()
    elif viewing := st.session_state.get("viewing"):
        viewing.stopped = False


def _next_packet(
    viewing: _Viewing, entrants: Sequence[Entrant], cue: Cue
) -> tuple[bytes, Snapshot | None]:
    race, cache = viewing.race, shared_cache()
    front = None
    if race.problem.has_front:
        job = Once(("front", race.problem), lambda: describe_front(race.problem), size=2**18)
        front = cache.watch(job, visitor())
    snapshot = race.snapshot(cache, None if viewing.stopped else visitor())
    while time.monotonic() < viewing.began + _HEAD_START_SECONDS and not _can_play(snapshot, front):
        time.sleep(0.005)
        snapshot = race.snapshot(cache, None if viewing.stopped else visitor())
    if front and front.error:
        raise ValueError(f"The front could not be computed: {front.error}")
    # Read before the frames are, so that "finished" never goes out ahead of the last of them.
    status = _status_of(viewing, snapshot)
    if front and front.value is None:
        return write_status(_status("Computing the true front…", busy=True)), None

    extent = front.value if front else describe_extent(snapshot)
    packet, news = _packet_of(entrants, snapshot, extent, cue, status)
    if news or (status and not viewing.stopped):
        return packet, None
    if not status:
        cache.leave(race.keys, visitor())
    return packet, snapshot


def _packet_of(
    entrants: Sequence[Entrant],
    snapshot: Snapshot,
    extent: dict[str, Any] | None,
    cue: Cue,
    status: dict[str, Any] | None,
) -> tuple[bytes, bool]:
    holdings = st.session_state.get(_FEED, {}).get("holdings") or {}
    playing = entrants[0].key in holdings.get("entrants", {})
    return write_packet(
        snapshot.race.problem,
        describe_scene(snapshot.race, entrants, extent, snapshot.yardstick.value, cue),
        recordings_of(entrants, snapshot),
        holdings=holdings,
        max_bytes=_PACKET_BYTES if playing else _FIRST_PACKET_BYTES,
        status=status,
    )


def _can_play(snapshot: Snapshot, front: Once[Any] | None) -> bool:
    return snapshot.runs[0].under_way and not (front and front.has_work)


def _status_of(viewing: _Viewing, snapshot: Snapshot) -> dict[str, Any] | None:
    if snapshot.finished:
        return None
    if snapshot.error:
        return _status(f"The run failed: {snapshot.error}", busy=False)
    progress = snapshot.progress
    if viewing.stopped:
        return _status(f"Stopped at {progress:.0%}", busy=False, progress=progress, action="Go on")
    others = shared_cache().queue.others_at_work(visitor())
    unmoved = any(run.trace is None or len(run.trace.n_evals) < 2 for run in snapshot.runs)
    if others:
        message = f"Taking turns with {others} other visitor{'s' * (others > 1)}"
    elif unmoved and time.monotonic() - viewing.began > 1:
        message = "Compiling the algorithms. The first time takes up to a minute."
    else:
        message = "Computing"
    # Answering holds Python's lock, so a crowd that asks often would starve its own runs.
    pause = min(_PAUSE_MS_A_VISITOR * others, _LONGEST_PAUSE_MS) * snapshot.runs[0].under_way
    return _status(message, busy=True, progress=progress, action="Stop") | {"pause": pause}


def _status(
    message: str, *, busy: bool, progress: float | None = None, action: str | None = None
) -> dict[str, Any]:
    return {"message": message, "busy": busy, "progress": progress, "action": action}
