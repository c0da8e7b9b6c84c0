"""What the player's store would hold, as counts. See moiff/ui/player/store.js."""

from typing import Any

SERIES = ("frames", "notes", "scores")


class Holdings:
    def __init__(self) -> None:
        self.scene: dict[str, str] = {}
        self.entrants: dict[str, dict[str, int]] = {}

    @property
    def playing(self) -> str | None:
        """The key of the run in the first panel, once it has a frame."""
        return next((key for key, held in list(self.entrants.items())[:1] if held["frames"]), None)

    def receive(self, packet: dict[str, Any]) -> bool:
        """Take a packet in, and return whether it left nothing missing."""
        if packet["sceneId"] is None:
            return True
        if packet["scene"]:
            self._set_scene(packet["scene"])
        if packet["sceneId"] != self.scene.get("scene"):
            return False
        whole = True
        for held, update in zip(self.entrants.values(), packet["entrants"], strict=True):
            for name in SERIES:
                part = update[name]
                if part["start"] <= held[name]:
                    held[name] = max(held[name], part["start"] + len(part["items"]))
                whole &= held[name] >= part["total"]
        return whole

    def _set_scene(self, scene: dict[str, Any]) -> None:
        keys = [entrant["key"] for entrant in scene["entrants"]]
        self.entrants = {key: self.entrants.get(key) or dict.fromkeys(SERIES, 0) for key in keys}
        if scene["ruler"]["id"] != self.scene.get("ruler"):
            for held in self.entrants.values():
                held["scores"] = 0
        self.scene = {"scene": scene["id"], "ruler": scene["ruler"]["id"]}
