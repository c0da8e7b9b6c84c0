"""How to make a run again: a link, a command or a few lines of Python. Any page may show it."""

from pathlib import Path
from urllib.parse import urljoin

import streamlit as st

from moiff.problems.formulas.definition import Definition
from moiff.problems.formulas.file import write_definition
from moiff.runs.settings import RunSettings
from moiff.studies.reproduce import as_command, as_python, problem_file_name
from moiff.ui.shell import PAGES
from moiff.ui.state.link import to_link
from moiff.ui.state.setup import Setup


def show_recipe(setup: Setup, key: str = "recipe") -> None:
    """The link opens the whole setup in Explore. The others give its first algorithm's run."""
    run = setup.runs[0]
    link, command, python = st.tabs(["Link", "Command", "Python"])
    with link:
        # Explore is the app's root, so it is the folder of any other page.
        here = st.context.url or ""
        on_page = here.rstrip("/").endswith(tuple(f"/{name}" for name in _page_names()))
        root = urljoin(here.rstrip("/"), ".") if on_page else here.rstrip("/") + "/"
        st.code(root + to_link(setup), language=None, wrap_lines=True)
    with command:
        _show_code(as_command(run, setup.ruler), "bash")
        _offer_problem_file(run, key)
    with python:
        _show_code(as_python(run, setup.ruler), "python")


def _page_names() -> list[str]:
    return [Path(script).stem for script in PAGES.values() if script.startswith("pages/")]


def _show_code(code: str | None, language: str) -> None:
    if code is None:
        st.caption("This run cannot be written in this form. The link gives it.")
    else:
        st.code(code, language=language, wrap_lines=True)


def _offer_problem_file(run: RunSettings, key: str) -> None:
    if formulas := (run.problem.spec or {}).get("formulas"):
        st.download_button(
            "The problem's file",
            write_definition(Definition.from_dict(formulas)),
            file_name=problem_file_name(run),
            key=f"{key}-problem",
            on_click="ignore",
            help="Save it in the folder where you run the command.",
        )
