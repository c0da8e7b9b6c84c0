"""A finished race as one HTML file, with the whole player, which needs no server or network."""

import base64
import html
from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path
from typing import Any

import numpy as np

from moiff.runs.curves import scores_of
from moiff.runs.result import Result
from moiff.ui.components import join_modules, join_styles
from moiff.ui.player.backdrop import describe_front, describe_range
from moiff.ui.player.entrants import Entrant
from moiff.ui.player.packet import Recording, write_packet
from moiff.ui.player.scene import describe_scene, recordings_of
from moiff.version import __version__
from moiff.workers.race import Race, Snapshot

FOLDER = Path(__file__).parent
MAX_HTML_BYTES = 10_000_000
# Base64 takes four letters for three bytes, and the player itself needs some room.
_MAX_PACKET_BYTES = (MAX_HTML_BYTES - 500_000) * 3 // 4

_PAGE = """<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>{title} · MOIFF Explorer</title>
<style>
:root {{ color-scheme: light dark; --player-height: max(540px, 100vh - 64px); }}
body {{ margin: 12px min(20px, 3vw); font: 13px system-ui, sans-serif; }}
{styles}
</style>
<main></main>
<p>{origin}</p>
<script type="module">
{script}
const player = new entry.Player();
document.querySelector("main").append(player.root);
player.receive(Uint8Array.from(atob("{packet}"), (letter) => letter.charCodeAt(0)));
player.root.focus();
</script>
</html>
"""


def standalone_html(entrants: Sequence[Entrant], snapshot: Snapshot) -> bytes:
    """Frames are left out evenly until the file is under `MAX_HTML_BYTES`. Curves stay whole."""
    race, first = snapshot.race, snapshot.race.runs[0]
    scene = describe_scene(race, entrants, _front_of(snapshot), snapshot.measure)
    recordings = recordings_of(entrants, snapshot)
    n_frames = recorded = max(len(run.frames) for run in snapshot.runs)
    while True:
        thinned = [_thinned(recording, n_frames) for recording in recordings]
        packet, _ = write_packet(race.problem, scene, thinned)
        if len(packet) <= _MAX_PACKET_BYTES or n_frames <= 2:
            break
        n_frames = max(2, int(0.97 * n_frames * _MAX_PACKET_BYTES / len(packet)))
    origin = (
        f"MOIFF Explorer {__version__}: {', '.join(entrant.name for entrant in entrants)} on "
        f"{race.problem.title}, N = {first.pop_size}, seed {first.seed}."
    )
    if n_frames < recorded:
        origin += f" Thinned to {n_frames} frames a run."
    return _PAGE.format(
        title=html.escape(race.problem.title),
        styles=join_styles(FOLDER),
        origin=html.escape(origin),
        script=join_modules(FOLDER / "player.js"),
        packet=base64.b64encode(packet).decode(),
    ).encode()


def result_html(result: Result) -> str:
    """The page of one run, as for a notebook. It is scored here, in the caller's process."""
    race = Race((result.settings,))
    ruler = race.measure([result.F]).ruler
    snapshot = race.restored([result], [scores_of(result, ruler) if ruler else []])
    return standalone_html([Entrant.of(result.settings)], snapshot).decode()


def _front_of(snapshot: Snapshot) -> dict[str, Any] | None:
    """Where no front is known, the axes fit what the runs found."""
    problem, ruler = snapshot.race.problem, snapshot.measure and snapshot.measure.ruler
    if problem.has_front:
        return describe_front(problem)
    if ruler is None:
        return None
    return describe_range(ruler.origin + ruler.reference * ruler.unit, problem.maximize)


def _thinned(recording: Recording, n_frames: int) -> Recording:
    trace = recording.trace
    if trace is None or len(trace.frames) <= n_frames:
        return recording
    kept = np.linspace(0, len(trace.frames) - 1, n_frames).round().astype(int)
    return replace(recording, trace=replace(trace, frames=[trace.frames[i] for i in kept]))
