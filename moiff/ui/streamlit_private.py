"""All that the app takes from outside Streamlit's public interface.

Each name is looked up when it is used. If a release renames one, the pages go on without it, and
tests/ui/test_streamlit_private.py fails.
"""

import functools
import pkgutil
from collections.abc import Callable
from pathlib import Path
from typing import Any

NAMES = {
    "context": "streamlit.runtime.scriptrunner:get_script_run_ctx",
    "runtime": "streamlit.runtime:Runtime",
    "runner": "streamlit.runtime.scriptrunner:ScriptRunner",
    "network": "streamlit.net_util",
    "command": "streamlit.web.cli:main",
}


def app_folder() -> Path | None:
    """The folder of app.py: beside the package in a checkout, inside it once installed."""
    script = getattr(_context(), "main_script_path", None)
    return Path(script).parent if script else None


def release_upload(file_id: str) -> None:
    """Streamlit would keep every upload in memory until the tab closes."""
    context = _context()
    if remove := getattr(getattr(context, "uploaded_file_mgr", None), "remove_file", None):
        remove(context.session_id, file_id)


def app_is_stopping() -> bool:
    try:
        return _find("runtime").instance().state.name in ("STOPPING", "STOPPED")
    except (AttributeError, RuntimeError):  # There is no server, as in a test.
        return False


def serve(arguments: list[str]) -> None:
    """Run the `streamlit` command in this process."""
    if not _keep_address_private():
        raise ValueError(
            "this release of Streamlit might ask a site on the internet for this computer's "
            "address. Update MOIFF Explorer, or install the Streamlit that came with it"
        )
    _find("command")(arguments, prog_name="streamlit")


@functools.cache
def adjust() -> None:
    """What every page needs changed in Streamlit, however it was started."""
    _keep_address_private()
    runner = _find("runner")
    if hasattr(runner, "_run_script"):
        runner._run_script = _without_late_fragments(runner._run_script)


def _keep_address_private() -> bool:
    """Streamlit looks the address up to print it, and to judge a request from another origin."""
    network = _find("network")
    if can_be_stopped := hasattr(network, "get_external_ip"):
        network.get_external_ip = lambda: None
    return can_be_stopped


def _without_late_fragments(run_script: Callable[[Any, Any], None]) -> Callable[[Any, Any], None]:
    """Drop a request to rerun a fragment of a page that the visitor has left.

    Streamlit checks a request when it arrives, but runs it after the script that is under way.
    If that was another page, the late run announces the old one. The browser then clears the new
    page, and nothing is drawn in its place, because the fragment is gone.
    """

    def run_unless_late(runner: Any, request: Any) -> None:
        page = getattr(getattr(runner, "_pages_manager", None), "current_page_script_hash", None)
        asked_on = getattr(request, "page_script_hash", None)
        is_for_another_page = page and asked_on and asked_on != page
        if not (getattr(request, "fragment_id_queue", None) and is_for_another_page):
            run_script(runner, request)

    return run_unless_late


def _context() -> Any:
    get_context = _find("context")
    return get_context() if get_context else None


def _find(name: str) -> Any:
    try:
        return pkgutil.resolve_name(NAMES[name])
    except (ImportError, AttributeError):
        return None
