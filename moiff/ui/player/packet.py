"""Packets for the player: a length, a JSON header, then 16-bit populations. See packet.js."""

import json
import math
import struct
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from itertools import groupby
from typing import Any

import numpy as np

from moiff.problems.problem import Problem
from moiff.runs.curves import Score
from moiff.runs.trace import Frame, Trace

_TOP_CODE = 65535
_CURVATURE = 7
_NOTES = ("variable", "movement", "stalls", "knee")
_NOTES_A_PACKET = 4000


@dataclass(frozen=True)
class Recording:
    """What there is of one entrant so far, whether it is being computed or was read from a file."""

    key: str  # the entrant's key in the scene
    trace: Trace | None
    scores: Sequence[Score]
    finished: bool


def write_packet(
    problem: Problem,
    scene: Mapping[str, Any],
    recordings: Sequence[Recording],
    *,
    holdings: Mapping[str, Any] | None = None,
    max_bytes: float = math.inf,
    status: Mapping[str, Any] | None = None,
) -> tuple[bytes, bool]:
    """What a player with these holdings lacks, up to about `max_bytes`; and whether it lacked any.

    With the defaults, this is the whole race in one packet.
    """
    holdings = holdings or {}
    same_ruler = holdings.get("ruler") == scene["ruler"]["id"]
    entrants, blocks = [], []
    for recording in recordings:
        held = dict(holdings.get("entrants", {}).get(recording.key, {}))
        if not same_ruler:
            held["scores"] = 0
        entrant, codes = _entrant_update(problem, recording, held, max_bytes / len(recordings))
        entrants.append(entrant)
        blocks += codes
    new_scene = holdings.get("scene") != scene["id"]
    news = new_scene or any(
        entrant[series]["items"] for entrant in entrants for series in ("frames", "notes", "scores")
    )
    header = {"sceneId": scene["id"], "scene": scene if new_scene else None, "entrants": entrants}
    more = news or bool(status and status["busy"])
    return _packed(header | {"status": status, "more": more}, blocks), news


def write_status(status: Mapping[str, Any]) -> bytes:
    """A packet with a message alone, for when there is no scene to show."""
    return _packed({"sceneId": None, "entrants": [], "status": status, "more": status["busy"]}, [])


def _packed(header: Mapping[str, Any], blocks: list[bytes]) -> bytes:
    text = json.dumps(header, separators=(",", ":"), allow_nan=False).encode()
    return b"".join([struct.pack("<I", len(text)), text, *blocks])


def _entrant_update(
    problem: Problem, recording: Recording, held: Mapping[str, int], max_bytes: float
) -> tuple[dict[str, Any], list[bytes]]:
    frames = list(recording.trace.frames) if recording.trace else []
    scores = list(recording.scores)
    first_frame, first_score = held.get("frames", 0), held.get("scores", 0)
    due, size = [], 0
    for frame in frames[first_frame:]:
        due.append(frame)
        size += 2 * (frame.F.size + frame.X.size)
        if size >= max_bytes:
            break
    encoded = [
        each for _, alike in groupby(due, _shapes) for each in encode_frames(list(alike), problem)
    ]
    headers, blocks = [header for header, _ in encoded], [codes for _, codes in encoded]
    points = [
        {"evals": score.n_evals} | {name: plain(value) for name, value in score.values.items()}
        for score in scores[first_score:]
    ]
    most_notes = _NOTES_A_PACKET if math.isfinite(max_bytes) else None
    update = {
        "frames": {"start": first_frame, "items": headers, "total": len(frames)},
        "scores": {"start": first_score, "items": points, "total": len(scores)},
        "notes": _notes_update(recording.trace, held.get("notes", 0), most_notes),
        "finished": recording.finished,
    }
    return update, blocks


def _notes_update(trace: Trace | None, start: int, most: int | None) -> dict[str, Any]:
    if trace is None or not all(name in trace.notes for name in _NOTES):
        return {"start": start, "items": [], "total": 0}
    total = len(trace.n_evals)
    items = [
        {"iteration": index, "evals": trace.n_evals[index]}
        | {name: plain(trace.notes[name][index]) for name in _NOTES}
        for index in range(start, total)[:most]
    ]
    return {"start": start, "items": items, "total": total}


def _shapes(frame: Frame) -> tuple[int, int]:
    return len(frame.F), 0 if frame.vectors is None else len(frame.vectors)


def encode_frames(frames: Sequence[Frame], problem: Problem) -> list[tuple[dict[str, Any], bytes]]:
    """Frames of one shape, together, as NumPy's overhead would exceed its work on a single one.

    Objectives are coded within each frame's own range, and variables within their bounds.
    """
    F, X = np.stack([each.F for each in frames]), np.stack([each.X for each in frames])
    F = (F if np.isfinite(F).all() else np.nan_to_num(F)).astype(float)
    low, high = F.min(axis=1, keepdims=True), F.max(axis=1, keepdims=True)
    shares = (F - low) / np.where(high > low, high - low, 1)
    parts = [np.log1p(shares * math.expm1(_CURVATURE)) / _CURVATURE]
    span = problem.upper - problem.lower
    variables = np.clip((X - problem.lower) / np.where(span > 0, span, 1), 0, 1)
    parts.append(variables)
    # A plane is magnified, as around MaF8's polygon, so a second code says what rounding took.
    if is_plane := problem.n_var == 2:
        parts.append(variables * _TOP_CODE - np.rint(variables * _TOP_CODE) + 0.5)
    headers = [
        {
            "iteration": frame.iteration,
            "evals": frame.n_evals,
            "size": len(frame.F),
            "nVar": problem.n_var,
            "codesAVariable": 1 + is_plane,
            "nVectors": 0,
            "low": [plain(value, 8) for value in least],
            "high": [plain(value, 8) for value in most],
            "infeasible": (frame.violation > 0).nonzero()[0].tolist(),
        }
        for frame, least, most in zip(frames, low[:, 0].tolist(), high[:, 0].tolist(), strict=True)
    ]
    # Only the scatter of two or three objectives draws the vectors that move.
    if (n_vectors := _shapes(frames[0])[1]) and problem.n_obj <= 3:
        vectors = np.nan_to_num(np.array([each.vectors for each in frames])).clip(0).astype(float)
        longest = vectors.max(axis=1, keepdims=True)
        parts.append(vectors / np.where(longest > 0, longest, 1))
        for header, most in zip(headers, longest[:, 0].tolist(), strict=True):
            header |= {"nVectors": n_vectors, "vectorHigh": [plain(value) for value in most]}
    codes = np.hstack([part.reshape(len(frames), -1) for part in parts]) * _TOP_CODE
    return list(zip(headers, map(bytes, np.rint(codes).astype("<u2")), strict=True))


def plain(value: float, digits: int = 6) -> float | None:
    """A number as JSON can hold it, and no longer than it need be."""
    return float(f"{value:.{digits}g}") if math.isfinite(value) else None
