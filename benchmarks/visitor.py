"""A visitor without a browser: it says over Streamlit's websocket what Explore's page says."""

import asyncio
import json
import struct
import time
from collections.abc import AsyncIterator, Callable
from contextlib import asynccontextmanager
from typing import Any

from streamlit.proto.Alert_pb2 import Alert
from streamlit.proto.BackMsg_pb2 import BackMsg
from streamlit.proto.ForwardMsg_pb2 import ForwardMsg
from streamlit.proto.WidgetStates_pb2 import WidgetState
from websockets.asyncio.client import ClientConnection, connect

# As in moiff/ui/player/feed.js.
PAUSE_SECONDS = 0.12
RETRY_SECONDS = 2.0
SERIES = ("frames", "notes", "scores")


class Holdings:
    """What the player's store would hold, as counts. See moiff/ui/player/store.js."""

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


class Page:
    """What a tab remembers of the server's messages, and what it sends back."""

    def __init__(self, query: str, name: str = "") -> None:
        self.query, self.name = query, name
        self.holdings = Holdings()
        self.widgets: dict[str, WidgetState] = {}
        self.errors: list[str] = []
        self.title = ""
        self.scripts: dict[str, str] = {}  # Streamlit's name for each page, by its path
        self.announced = ""  # the one that it last said it runs: on a change, a browser clears all
        self.drawn = False  # whether the last run of the whole script has ended
        self.redrawn = False  # whether one has ended by starting another
        self.running = False  # as the server last said
        self.wants_more = True
        self.pause = PAUSE_SECONDS
        self.turned_away = False  # whether the server ever said that it was full
        self._cached: dict[str, ForwardMsg] = {}
        self._script = self._feed = self._fragment = ""
        self._asked = self._page_run = 0

    def rerun(self, fragment: str = "") -> BackMsg:
        message = BackMsg()
        state = message.rerun_script
        state.query_string, state.page_name = self.query, self.name
        state.page_script_hash, state.fragment_id = self._script, fragment
        state.widget_states.widgets.extend(self.widgets.values())
        state.cached_message_hashes.extend(self._cached)
        state.context_info.color_scheme = "light"
        return message

    def go_to(self, path: str) -> BackMsg:
        message = self.rerun()
        message.rerun_script.page_script_hash = self.scripts[path]
        return message

    def ask_for_frames(self) -> BackMsg:
        self._asked += 1
        held = self.holdings.scene | {"entrants": self.holdings.entrants, "asked": self._asked}
        value = json.dumps({"holdings": held | {"pageRun": self._page_run}})
        self.widgets[self._feed] = WidgetState(id=self._feed, json_value=value)
        return self.rerun(self._fragment)

    def slider(self, key: str) -> Any:
        """The list that holds this slider's value."""
        found = [state for name, state in self.widgets.items() if name.endswith(f"-{key}")]
        if not found:
            raise LookupError(f"the page has no slider {key}")
        return found[-1].double_array_value.data

    def receive(self, data: bytes) -> bool:
        """Take a message in, and return whether it held a packet for the player."""
        message = ForwardMsg.FromString(data)
        if message.metadata.cacheable:
            self._cached[message.hash] = message
        message = self._cached.get(message.ref_hash, message)
        match message.WhichOneof("type"):
            case "navigation":
                self._script = message.navigation.page_script_hash
                self.scripts = {
                    each.url_pathname: each.page_script_hash
                    for each in message.navigation.app_pages
                }
            case "new_session":
                self.announced = message.new_session.page_script_hash
            case "page_config_changed":
                self.title = message.page_config_changed.title
            case "page_info_changed":
                self.query = message.page_info_changed.query_string
            case "session_status_changed":
                self.running = message.session_status_changed.script_is_running
            case "script_finished":
                self.drawn |= message.script_finished == ForwardMsg.FINISHED_SUCCESSFULLY
                self.redrawn |= message.script_finished == ForwardMsg.FINISHED_EARLY_FOR_RERUN
            case "delta":
                return self._draw(message.delta.new_element, message.delta.fragment_id)
        return False

    def _draw(self, element: Any, fragment: str) -> bool:
        kind = element.WhichOneof("type")
        if kind == "exception":
            self.errors.append(f"{element.exception.type}: {element.exception.message}")
        elif kind == "alert" and element.alert.format in (Alert.ERROR, Alert.WARNING):
            self.errors.append(element.alert.body)
        elif kind == "bidi_component" and element.bidi_component.id.endswith("player-feed"):
            self._feed, self._fragment = element.bidi_component.id, fragment
            self._read_packet(element.bidi_component.bytes)
            return True
        elif kind and (state := _state_set_by_server(kind, getattr(element, kind))):
            self.widgets[state.id] = state
        return False

    def _read_packet(self, data: bytes) -> None:
        self._page_run, length = struct.unpack_from("<II", data)
        packet = json.loads(data[8 : 8 + length])
        whole = self.holdings.receive(packet)
        self.wants_more = packet["more"] or not whole
        self.pause = PAUSE_SECONDS + (packet["status"] or {}).get("pause", 0) / 1000
        if status := packet["status"]:
            self.turned_away |= "is full" in status["message"]
            if not status["busy"]:
                self.errors.append(status["message"])


def _state_set_by_server(kind: str, widget: Any) -> WidgetState | None:
    """A browser sends the value of every control with every request."""
    if not getattr(widget, "set_value", False):
        return None
    state = WidgetState(id=widget.id)
    if kind == "slider" and widget.options:
        state.string_array_value.data.extend(widget.raw_value)
    elif kind == "slider":
        state.double_array_value.data.extend(widget.value)
    elif kind == "number_input":
        state.int_value = int(widget.value)
    elif kind == "button_group":
        state.string_array_value.data.extend(widget.raw_values)
    elif kind in ("selectbox", "radio"):
        state.string_value = widget.raw_value
    else:
        return None
    return state


class Visitor:
    """A page with its connection. It asks for frames whenever it is told to wait."""

    def __init__(self, page: Page, connection: ClientConnection) -> None:
        self.page = page
        self._connection = connection
        self._ask_at = float("inf")

    async def send(self, message: BackMsg) -> None:
        await self._connection.send(message.SerializeToString())

    async def move_slider(self, key: str, value: float) -> None:
        self.page.slider(key)[:] = [value]
        self.page.drawn = False
        await self.send(self.page.rerun())

    async def wait(self, seconds: float, until: Callable[[], object] = lambda: False) -> bool:
        """Follow the page for so long, or `until` is true; return whether it is."""
        deadline = time.monotonic() + seconds
        while not until() and (now := time.monotonic()) < deadline:
            if now >= self._ask_at and self.page.running:
                self._ask_at = now + PAUSE_SECONDS / 4
            elif now >= self._ask_at:
                await self.send(self.page.ask_for_frames())
                self._ask_at = now + RETRY_SECONDS
            try:
                async with asyncio.timeout(min(deadline, self._ask_at) - now):
                    data = await self._connection.recv(decode=False)
            except TimeoutError:
                continue
            if self.page.receive(data):
                pause = self.page.pause if self.page.wants_more else float("inf")
                self._ask_at = time.monotonic() + pause
        return bool(until())


@asynccontextmanager
async def visit(port: int, page: Page) -> AsyncIterator[Visitor]:
    """Open a page of the server on this computer, and close the tab afterwards."""
    address = f"ws://127.0.0.1:{port}/_stcore/stream"
    options: dict[str, Any] = {"subprotocols": ["streamlit"], "max_size": None, "proxy": None}
    async with connect(address, ping_interval=None, open_timeout=60, **options) as connection:
        visitor = Visitor(page, connection)
        await visitor.send(page.rerun())
        yield visitor
