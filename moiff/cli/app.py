"""`moiff app`: serve the pages."""

import gc
import socket
import threading
from pathlib import Path
from typing import Annotated

import typer

from moiff import checks, get_problem, hv, igd, limits, minimize
from moiff.algorithms import ALGORITHMS
from moiff.problems import PROBLEMS

PACKAGE = Path(__file__).parents[1]
# A wheel carries app.py, its pages and its configuration inside the package.
SITE = PACKAGE / "site" if (PACKAGE / "site").is_dir() else PACKAGE.parent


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
    arguments = ["run", str(SITE / "app.py"), "--server.address", host]
    arguments += ["--server.maxUploadSize", str(limits.MAX_UPLOAD_MB)]
    # The configuration file says so too, but one in the current folder or a variable might not.
    arguments += ["--browser.gatherUsageStats", "false"]
    if port is not None:
        arguments += ["--server.port", str(checks.whole_number("port", port, 1, 65535))]
    if not browser:
        arguments += ["--server.headless", "true"]
    _check_free(host, port or 0)

    from streamlit import net_util
    from streamlit.web import cli

    # Streamlit would ask a site on the internet for this computer's address, both to print it and
    # to judge a request from another origin. It has no option against that.
    net_util.get_external_ip = lambda: None  # type: ignore[assignment]
    threading.Thread(target=_warm_up, name="warm-up", daemon=True).start()
    cli.main(arguments, prog_name="streamlit")


def _warm_up() -> None:
    """Load or compile the kernels while the browser starts, the opening page's first."""
    problem = get_problem("dtlz2")
    for algorithm in ALGORITHMS:
        igd(minimize(problem, algorithm, max_evals=500).F, problem)
    problem = get_problem("wfg4", 8)  # HV has another kernel for many objectives
    hv(minimize(problem, max_evals=500).F, problem)
    for name in PROBLEMS:  # or the first class would wait for each one in turn
        minimize(name, max_evals=500)
    # What is loaded by now stays for good. A full collection that walks through it all would halt
    # every visitor for a third of a second.
    gc.collect()
    gc.freeze()


def _check_free(host: str, port: int) -> None:
    family = socket.AF_INET6 if ":" in host else socket.AF_INET
    try:
        socket.create_server((host, port), family=family).close()
    except OSError as error:
        raise ValueError(f"cannot listen on {host}, port {port or 'any'}: {error}") from None
