"""The `moiff` command. Each module here that defines `command` is the subcommand of its name.

Results go to standard output and progress to standard error.
"""

import importlib
import pkgutil
import sys
from typing import Annotated

import typer

from moiff.version import __version__

USER_MISTAKE = 2


def _show_version(wanted: bool) -> None:
    if wanted:
        print(__version__)
        raise typer.Exit


def _root(
    context: typer.Context,
    version: Annotated[
        bool, typer.Option("--version", help="Print the version.", callback=_show_version)
    ] = False,
) -> None:
    """Many-objective optimisation with MOIFF and its baselines."""
    if context.invoked_subcommand is None:
        print(context.get_help())


def build() -> typer.Typer:
    commands = typer.Typer(add_completion=False, pretty_exceptions_enable=False)
    commands.callback(invoke_without_command=True)(_root)
    for found in pkgutil.iter_modules(__path__):
        module = importlib.import_module(f"{__name__}.{found.name}")
        if hasattr(module, "command"):
            commands.command(found.name)(module.command)
    return commands


def main(arguments: list[str] | None = None) -> None:
    """Run a command. A user's mistake is one line and exit status 2."""
    try:
        status = build()(args=arguments, prog_name="moiff", standalone_mode=False)
    except (ValueError, OSError, typer.TyperException) as error:
        message = getattr(error, "format_message", error.__str__)()
        print("moiff:", *message.split(), file=sys.stderr)
        status = USER_MISTAKE
    sys.exit(status or 0)
