"""A race as the player needs it: with what stands behind the populations, and a line of status."""

import time
from dataclasses import replace
from typing import Any, NamedTuple

from moiff.ui.player.backdrop import describe_front, describe_range, describe_weights, weights_of
from moiff.ui.waiting import COMPILING
from moiff.workers import Pool, Status, Work
from moiff.workers.following import Follower
from moiff.workers.race import Race, Snapshot

# Waiting this long for a new run's first frame saves the browser a round trip.
_HEAD_START_SECONDS = 0.3
_PAUSE_MS_A_VISITOR = 60
_LONGEST_PAUSE_MS = 1000


class Backdrop(NamedTuple):
    front: dict[str, Any] | None  # where none is known, the range of what the runs found
    weights: dict[str, Any] | None


class LiveRace(Follower):
    def __init__(self, pool: Pool, race: Race, visitor: str) -> None:
        super().__init__(pool, race, visitor)
        self._began = time.monotonic()

    def look(self) -> tuple[Snapshot, Backdrop | None]:
        """Where the race stands. There is no backdrop while the front or the weights are due."""

        def can_play() -> bool:
            snapshot, backdrop = self._look_once()
            return bool(backdrop and snapshot.runs[0].frames)

        if (head_start := self._began + _HEAD_START_SECONDS - time.monotonic()) > 0:
            self.pool.wait(can_play, head_start)
        return self._look_once()

    def status(self, snapshot: Snapshot) -> dict[str, Any] | None:
        if snapshot.finished:
            return None
        if snapshot.error:
            return status_line(f"The run failed: {snapshot.error}", busy=False)
        progress = snapshot.progress
        if self.stopped:
            message = f"Stopped at {progress:.0%}"
            return status_line(message, busy=False, progress=progress, action="Go on")
        others = self.pool.others_at_work(self.visitor)
        message = f"Taking turns with {others} other visitor{'s' * (others > 1)}"
        message = COMPILING if self.pool.is_compiling else message if others else "Computing"
        # Each answer costs the server some milliseconds, which a crowd's runs can better use.
        pause = min(_PAUSE_MS_A_VISITOR * others, _LONGEST_PAUSE_MS)
        line = status_line(message, busy=True, progress=progress, action="Stop")
        return line | {"pause": pause if snapshot.runs[0].frames else 0}

    def status_without_backdrop(self) -> dict[str, Any]:
        message = "Computing the front and the weight vectors…"
        return status_line(COMPILING if self.pool.is_compiling else message, busy=True)

    def _look_once(self) -> tuple[Snapshot, Backdrop | None]:
        problem = self.race.problem
        front = self.ask(Work(describe_front, problem)) if problem.has_front else Status(done=True)
        weights = self.ask(Work(describe_weights, *weights_of(self.race.runs)))
        snapshot = self.snapshot()
        if not problem.has_front and snapshot.measure and (ruler := snapshot.measure.ruler):
            found = ruler.origin + ruler.reference * ruler.unit
            extent = self.ask(
                Work(describe_range, found, problem.maximize, key=self.race.ruler_key)
            )
            # The axes come with the scores, so that the race is not over before they are there.
            front, snapshot = (
                (extent, snapshot) if extent.ended else (front, replace(snapshot, measure=None))
            )
        if error := front.error or weights.error:
            raise ValueError(f"The front or the weight vectors could not be computed: {error}")
        ready = front.done and weights.done
        return snapshot, Backdrop(front.value, weights.value) if ready else None


def status_line(
    message: str, *, busy: bool, progress: float | None = None, action: str | None = None
) -> dict[str, Any]:
    return {"message": message, "busy": busy, "progress": progress, "action": action}
