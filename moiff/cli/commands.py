"""The subcommands, gathered into one program."""

import importlib
import inspect
import pkgutil
from collections.abc import Callable
from functools import wraps
from pathlib import Path
from typing import Annotated, Any

import typer

from moiff.files import plugins
from moiff.version import __version__

_LOAD = typer.Option(help="A Python file whose problems and algorithms to add. May be repeated.")


def build() -> typer.Typer:
    commands = typer.Typer(add_completion=False, pretty_exceptions_enable=False)
    commands.callback(invoke_without_command=True)(_root)
    for found in pkgutil.iter_modules([str(Path(__file__).parent)]):
        module = importlib.import_module(f"moiff.cli.{found.name}")
        if hasattr(module, "command"):
            commands.command(found.name.rstrip("_"))(_with_load_option(module.command))
    return commands


def run_command(commands: typer.Typer, arguments: list[str] | None) -> int:
    """The exit status. A mistake in the arguments is a ValueError, like any other."""
    try:
        return commands(args=arguments, prog_name="moiff", standalone_mode=False) or 0
    except typer.TyperException as error:
        raise ValueError(getattr(error, "format_message", error.__str__)()) from None


def _with_load_option(command: Callable[..., None]) -> Callable[..., None]:
    @wraps(command)
    def loading_first(load: list[Path] | None, **options: Any) -> None:
        for path in load or []:
            plugins.load(path)
        try:
            command(**options)
        except Exception as error:
            if place := plugins.fault_in_loaded_file(error):
                raise ValueError(place) from error
            raise

    annotation = Annotated[list[Path] | None, _LOAD]
    option = inspect.Parameter(
        "load", inspect.Parameter.KEYWORD_ONLY, default=None, annotation=annotation
    )
    signature = inspect.signature(command)
    with_option = signature.replace(parameters=[*signature.parameters.values(), option])
    vars(loading_first)["__signature__"] = with_option
    loading_first.__annotations__ = command.__annotations__ | {"load": annotation}
    return loading_first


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
