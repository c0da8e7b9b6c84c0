"""`moiff app`: serve the pages."""

import gc
import socket
from typing import Annotated

import typer

from moiff import checks, limits


def command(
    port: Annotated[
        int | None, typer.Option(help="8501, or the next free one, by default.")
    ] = None,
    host: Annotated[
        str, typer.Option(help="The address to listen on. 0.0.0.0 serves your whole network.")
    ] = "127.0.0.1",
    browser: Annotated[bool, typer.Option(help="Open the app in a browser.")] = True,
) -> None:
    """Start the app."""
    if not host.strip():  # To a socket, no address means every address.
        raise ValueError("host must be an address, such as 127.0.0.1 or 0.0.0.0")
    arguments = ["--server.address", host]
    arguments += ["--server.maxUploadSize", str(limits.MAX_UPLOAD_MB)]
    # The configuration file says so too, but one in the current folder or a variable might not.
    arguments += ["--browser.gatherUsageStats", "false"]
    if port is not None:
        arguments += ["--server.port", str(checks.whole_number("port", port, 1, 65535))]
    if not browser:
        arguments += ["--server.headless", "true"]
    _check_free(host, port or 0)
    _serve(arguments)


def _serve(arguments: list[str]) -> None:
    from moiff.workers import shared_pool

    shared_pool()  # The workers warm up while the pages load.

    import moiff.ui.explore.page  # noqa: F401
    from moiff.ui import shell, streamlit_private

    # What is loaded by now stays for good. A full collection that walks through it all would halt
    # every visitor for a third of a second.
    gc.freeze()
    streamlit_private.serve(["run", str(shell.SITE / "app.py"), *arguments])


def _check_free(host: str, port: int) -> None:
    family = socket.AF_INET6 if ":" in host else socket.AF_INET
    try:
        socket.create_server((host, port), family=family).close()
    except OSError as error:
        raise ValueError(f"cannot listen on {host}, port {port or 'any'}: {error}") from None
