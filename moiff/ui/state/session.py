"""The visitor's setup, kept in one object because widgets forget on a change of page."""

from collections.abc import Callable, Collection, Mapping
from dataclasses import replace
from typing import Any, NoReturn

import streamlit as st

from moiff.runs.settings import RunSettings
from moiff.ui.shell import PAGES, escape
from moiff.ui.state.cue import Cue
from moiff.ui.state.link import from_query, to_query
from moiff.ui.state.setup import Setup

OPENED_FILE = "opened_file"  # while this is set, Explore plays a file in the place of the setup
_WAY_BACK, _BROUGHT = "way_back", "brought_setup"


def current_setup() -> Setup:
    if "setup" not in st.session_state:
        st.session_state["setup"] = Setup()
    setup: Setup = st.session_state["setup"]
    return setup


def redraw_page() -> None:
    """Ask for a run of the whole page, in which the setup counts and the link follows it.

    A browser may send a control's new value together with the player's call for frames. That
    reruns only the player's fragment, which therefore looks at `page_is_behind`.
    """
    st.session_state["page_is_behind"] = True


def redraw_if_missed(call: Mapping[str, Any] | None) -> None:
    """For a poll, whose `pageRun` tells the last run of the whole page that it has heard of.

    A call that crossed such a run can make Streamlit drop what it drew, so it is repeated. But
    only once: on a busy server, the repetitions would be crossed in turn, and never end.
    """
    if page_runs() not in ((call or {}).get("pageRun"), st.session_state.get("repeated_run")):
        st.session_state["repeated_run"] = page_runs() + 1
        redraw_page()


def page_is_behind() -> bool:
    return "page_is_behind" in st.session_state


def page_runs() -> int:
    """How often the whole page has been run for this visitor."""
    return int(st.session_state.get("page_runs", 0))


def change_setup(change: Callable[[Setup], Setup]) -> None:
    """Apply a change. One that is refused leaves the setup as it was, and says why."""
    redraw_page()
    try:
        setup = current_setup()
        st.session_state["setup"] = change(replace(setup, cue=setup.cue.for_other_runs()))
        st.session_state.pop(OPENED_FILE, None)
        st.session_state["setup_notice"] = ""
    except ValueError as error:
        st.session_state["setup_notice"] = f"Not changed: {escape(error)}"


def change_cue(cue: Cue) -> None:
    st.session_state["setup"] = replace(current_setup(), cue=cue)
    redraw_page()


def follow_link(page_keys: Collection[str] = ()) -> Setup:
    """Adopt the address bar's setup if it is new, then make the address bar hold the setup.

    `page_keys` are the page's own, which stay as they are.
    """
    st.session_state["page_runs"] = page_runs() + 1
    query = st.query_params.to_dict()
    own = {key: query.pop(key) for key in page_keys if key in query}
    link_is_behind = st.session_state.pop("page_is_behind", False)
    if query and not link_is_behind and query != to_query(current_setup()):
        st.session_state["setup"], ignored = from_query(query)
        st.session_state.pop(OPENED_FILE, None)
        lines = "".join(f"\n- {escape(line)}" for line in ignored[:10])
        st.session_state["setup_notice"] = lines and f"Ignored in the link:{lines}"
    setup = current_setup()
    wanted = to_query(setup)
    if wanted != query:
        st.query_params.from_dict(wanted | own)
    return setup


def show_notice() -> None:
    """Say what the last link or change got wrong. It takes one place, with or without a notice."""
    place = st.empty()
    if notice := st.session_state.get("setup_notice"):
        place.warning(notice)


def open_in_explore(what: Setup | RunSettings) -> NoReturn:
    """Go to Explore and play this. A single run meets the visitor's present baselines."""
    setup = what if isinstance(what, Setup) else current_setup().with_run(what)
    own, opened = current_setup(), st.session_state.get(OPENED_FILE)
    # Going from one lesson's run to the next must not push the visitor's own setup out.
    not_theirs = (Setup(), replace(setup, cue=Cue()), st.session_state.get(_BROUGHT))
    if opened is not None or replace(own, cue=Cue()) not in not_theirs:
        st.session_state[_WAY_BACK] = own, opened
    st.session_state[_BROUGHT] = replace(setup, cue=Cue())
    change_setup(lambda _: setup)
    st.switch_page(PAGES["Explore"])


def show_way_back() -> None:
    """Offer the setup that `open_in_explore` has replaced, if there was one."""
    if _WAY_BACK in st.session_state:
        st.button(
            "Back to your setup",
            icon=":material/undo:",
            type="tertiary",
            on_click=_go_back,
            help="Your values, pins and fork from before this run was opened.",
        )


def _go_back() -> None:
    if way_back := st.session_state.pop(_WAY_BACK, None):
        st.session_state["setup"], opened = way_back
        st.session_state.pop(OPENED_FILE, None)
        if opened is not None:
            st.session_state[OPENED_FILE] = opened
    redraw_page()
