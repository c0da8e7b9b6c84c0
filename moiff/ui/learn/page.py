"""The Learn page: which lesson the link names, and the component that shows it."""

import time
from pathlib import Path
from typing import Any

import streamlit as st

from moiff.ui.components import component
from moiff.ui.learn.course import BY_NUMBER, CHAPTERS, LESSONS, NUMBERS
from moiff.ui.learn.lesson import Content, Lesson
from moiff.ui.shell import escape, visitor
from moiff.ui.state.link import from_query
from moiff.ui.state.session import open_in_explore
from moiff.ui.theme import NEUTRAL, STYLES
from moiff.workers import BusyError, Work, shared_pool

# An algorithm keeps its own colour; the other lessons borrow the same palette.
HUES = {
    "orange": STYLES["moiff"].color,
    "purple": STYLES["moiff+"].color,
    "blue": STYLES["nsga3"].color,
    "green": STYLES["moead"].color,
    "pink": STYLES["rvea"].color,
    "gold": STYLES["armoea"].color,
    "cyan": STYLES["decal"].color,
    "grey": NEUTRAL,
} | {name: style.color for name, style in STYLES.items() if name.isalnum()}
_WAIT_SECONDS = 0.4
_KEY = "lesson-view"
_CONTENTS = "contents"


def choose_lesson() -> Lesson | None:
    """The lesson that the link names or numbers, or else the last one. None is the contents."""
    last = st.session_state.get("lesson", next(iter(LESSONS)))
    asked = st.query_params.get("lesson", last).strip().lower()
    name = BY_NUMBER.get(asked, asked)
    if name not in (*LESSONS, _CONTENTS):
        st.toast(f"Ignored in the link: there is no lesson “{escape(asked[:40])}”.")
        name = last
    st.session_state["lesson"] = name
    if st.query_params.get("lesson") != name:
        st.query_params["lesson"] = name
    return LESSONS.get(name)


def show_lesson(lesson: Lesson | None) -> None:
    content, status, busy = _prepared(lesson) if lesson else (None, "", False)
    described = _describe(lesson, content) if lesson else {"name": _CONTENTS}
    view = component(Path(__file__).parent)(
        key=_KEY,
        data={"course": _course(), "hues": HUES, "status": status, **described},
        on_go_change=_go,
        on_explore_change=lambda: None,
    )
    if lesson and view.get("explore"):
        setup, _ = from_query(lesson.run)
        open_in_explore(setup)
    if busy:
        time.sleep(_WAIT_SECONDS)
        st.rerun()


def _go() -> None:
    if name := st.session_state[_KEY].get("go"):
        st.query_params["lesson"] = name


def _prepared(lesson: Lesson) -> tuple[Content | None, str, bool]:
    """The content, or else what to say instead; and whether to ask again."""
    work: Work[Any] = Work(lesson.build)
    pool, asker = shared_pool(), visitor()
    try:
        pool.wait(lambda: pool.ask(work, asker).ended, _WAIT_SECONDS)
        status = pool.ask(work, asker)
    except BusyError as error:
        return None, str(error), True
    if not status.ended:
        return None, "Running the engine. The first time, it compiles for up to a minute.", True
    pool.leave([work], asker)
    failure = f"This figure could not be computed: {status.error}" if status.error else ""
    return status.value, failure, False


def _course() -> list[dict[str, str]]:
    return [
        {
            "name": name,
            "chapter": chapter,
            "number": NUMBERS[name],
            "topic": LESSONS[name].topic,
            "title": LESSONS[name].title,
        }
        for chapter, names in CHAPTERS.items()
        for name in names
    ]


def _describe(lesson: Lesson, content: Content | None) -> dict[str, Any]:
    return {
        "name": lesson.name,
        "title": lesson.title,
        "texts": [lesson.text, lesson.sequel.text] if lesson.sequel else [lesson.text],
        "tabs": lesson.sequel.tabs if lesson.sequel else (),
        "runLabel": lesson.run_label,
        "data": content and content.data,
        "question": content and content.question._asdict(),
    }
