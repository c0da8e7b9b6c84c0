"""A visitor without a browser: it says over Streamlit's websocket what Explore's page says."""

import asyncio
import json
import math
import struct
import time
from collections.abc import AsyncIterator, Callable
from contextlib import asynccontextmanager, suppress
from typing import Any

from streamlit.proto.Alert_pb2 import Alert
from streamlit.proto.BackMsg_pb2 import BackMsg
from streamlit.proto.ForwardMsg_pb2 import ForwardMsg
from streamlit.proto.WidgetStates_pb2 import WidgetState
from websockets.asyncio.client import ClientConnection, connect

from benchmarks.holdings import Holdings

# As in moiff/ui/polling.js and player/feed.js.
PAUSE_SECONDS = 0.12
LOOK_SECONDS = 0.03
RETRY_SECONDS = 2.0
FEED, STRIPS = "player-feed", "strips"  # the keys of the components that poll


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
        self.ask_at: dict[str, float] = {}  # when each component next asks
        self.turned_away = False  # whether the server ever said that it was full
        self._cached: dict[str, ForwardMsg] = {}
        self._script = ""
        self._places: dict[str, tuple[str, str]] = {}  # each component's id and fragment
        self.page_run = 0  # the last run of the whole page that the player has heard of
        self._asked = 0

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

    def ask(self, component: str = FEED) -> BackMsg:
        """The call by which a component asks for more."""
        self._asked += 1
        call = {"asked": self._asked, "pageRun": self.page_run}
        held = self.holdings.scene | {"entrants": self.holdings.entrants}
        value = {"holdings": held | call} if component == FEED else {"asked": call}
        name, fragment = self._places[component]
        self.widgets[name] = WidgetState(id=name, json_value=json.dumps(value))
        return self.rerun(fragment)

    def slider(self, key: str) -> Any:
        """The list that holds this slider's value."""
        found = [state for name, state in self.widgets.items() if name.endswith(f"-{key}")]
        if not found:
            raise LookupError(f"the page has no slider {key}")
        return found[-1].double_array_value.data

    def receive(self, data: bytes) -> None:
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
                self._draw(message.delta.new_element, message.delta.fragment_id)

    def _draw(self, element: Any, fragment: str) -> None:
        kind = element.WhichOneof("type")
        if kind == "exception":
            self.errors.append(f"{element.exception.type}: {element.exception.message}")
        elif kind == "alert" and element.alert.format in (Alert.ERROR, Alert.WARNING):
            self.errors.append(element.alert.body)
        elif kind == "bidi_component":
            self._mount(element.bidi_component, fragment)
        elif kind and (state := _state_set_by_server(kind, getattr(element, kind))):
            self.widgets[state.id] = state

    def _mount(self, component: Any, fragment: str) -> None:
        for key, read in ((FEED, self._read_packet), (STRIPS, _strips_pause)):
            if component.id.endswith(f"-{key}"):
                self._places[key] = component.id, fragment
                self.ask_at[key] = time.monotonic() + read(component)

    def _read_packet(self, component: Any) -> float:
        """Return the seconds until the player asks again."""
        data = component.bytes
        self.page_run, length = struct.unpack_from("<II", data)
        packet = json.loads(data[8 : 8 + length])
        whole = self.holdings.receive(packet)
        self.wants_more = packet["more"] or not whole
        if status := packet["status"]:
            self.turned_away |= "is full" in status["message"]
            if not status["busy"]:
                self.errors.append(status["message"])
        pause = PAUSE_SECONDS + (status or {}).get("pause", 0) / 1000
        return pause if self.wants_more else math.inf


def _strips_pause(component: Any) -> float:
    pause = json.loads(component.json)["pause"]
    return math.inf if pause is None else pause / 1000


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
    """A page with its connection. It polls as a browser would whenever it is told to wait."""

    def __init__(self, page: Page, connection: ClientConnection) -> None:
        self.page = page
        self._connection = connection

    async def send(self, message: BackMsg) -> None:
        await self._connection.send(message.SerializeToString())

    async def move_slider(self, key: str, value: float) -> None:
        self.page.slider(key)[:] = [value]
        self.page.drawn = False
        await self.send(self.page.rerun())

    async def wait(self, seconds: float, until: Callable[[], object] = lambda: False) -> bool:
        """Follow the page for so long, or `until` is true; return whether it is."""
        page, deadline = self.page, time.monotonic() + seconds
        while not until() and (now := time.monotonic()) < deadline:
            for component in [key for key, due in page.ask_at.items() if due <= now]:
                page.ask_at[component] = now + (LOOK_SECONDS if page.running else RETRY_SECONDS)
                if not page.running:
                    await self.send(page.ask(component))
            with suppress(TimeoutError):
                async with asyncio.timeout(min([deadline, *page.ask_at.values()]) - now):
                    page.receive(await self._connection.recv(decode=False))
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
