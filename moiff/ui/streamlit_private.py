"""All that the app takes from outside Streamlit's public interface.

Each name is looked up when it is used. If a release renames one, the pages go on without it, and
tests/ui/test_streamlit_private.py fails.
"""

import functools
import pkgutil
from contextlib import suppress
from operator import attrgetter
from pathlib import Path
from typing import Any

NAMES = {
    "context": "streamlit.runtime.scriptrunner:get_script_run_ctx",
    "runtime": "streamlit.runtime:Runtime",
    "runner": "streamlit.runtime.scriptrunner:ScriptRunner",
    "requests": "streamlit.runtime.scriptrunner_utils.script_requests:ScriptRequests",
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
    _drop_late_calls(_find("requests"), "request_rerun", "_rerun_data.page_script_hash")
    _drop_late_calls(_find("runner"), "_run_script", "_pages_manager.current_page_script_hash")


def _keep_address_private() -> bool:
    """Streamlit looks the address up to print it, and to judge a request from another origin."""
    network = _find("network")
    if can_be_stopped := hasattr(network, "get_external_ip"):
        network.get_external_ip = lambda: None
    return can_be_stopped


def _drop_late_calls(owner: Any, method: str, present_page: str) -> None:
    """Have this method ignore a request to rerun a fragment of a page that the visitor has left.

    A browser sends such calls until it hears of the new page. One that arrives before that page's
    run is merged with it, and undoes the click. One that arrives during the run is kept for after
    it, and announces the old page: the browser clears the new one, and nothing is drawn instead.
    """
    if not (original := getattr(owner, method, None)):
        return

    def unless_late(self: Any, request: Any) -> Any:
        with suppress(AttributeError):
            pages = {attrgetter(present_page)(self), request.page_script_hash}
            if (request.fragment_id or request.fragment_id_queue) and all(pages) and len(pages) > 1:
                return True  # as if it had been accepted
        return original(self, request)

    setattr(owner, method, unless_late)


def _context() -> Any:
    get_context = _find("context")
    return get_context() if get_context else None


def _find(name: str) -> Any:
    try:
        return pkgutil.resolve_name(NAMES[name])
    except (ImportError, AttributeError):
        return None
