"""A study's runs as the views get them. Workers do the reading and the statistics."""

from collections.abc import Callable, Hashable
from dataclasses import dataclass
from typing import Any

import pandas as pd
import streamlit as st

from moiff.indicators import INDICATORS
from moiff.studies.remarks import figure_caption, remarks
from moiff.studies.results import reading_runs
from moiff.studies.store import Study
from moiff.ui.shell import escape, visitor
from moiff.ui.waiting import result_of
from moiff.workers import Work, shared_pool


@dataclass(frozen=True)
class Results:
    study: Study
    runs: pd.DataFrame
    measure: str
    ruler: str
    version: Hashable  # changes whenever the file does

    @classmethod
    def read(cls, study: Study, measure: str, ruler: str) -> "Results":
        version = (study.path, study.path.stat().st_mtime_ns, study.progress())
        names = tuple(name for name in INDICATORS if name == measure)
        work = Work(reading_runs, study, ruler, names, key=(version, ruler, names))
        return cls(study, _result_for(version, work), measure, ruler, version)

    def worked_out(self, function: Callable[..., Any], *arguments: Any, key: Hashable) -> Any:
        """The function's value. `key` stands for whatever chooses its arguments from these runs."""
        key = (self.version, self.measure, self.ruler, key)
        return _result_for(self.version, Work(function, *arguments, key=key))

    def note(self, text: str, runs: pd.DataFrame) -> str:
        """For below a figure of these runs, as Markdown."""
        return escape(f"{text} {remarks(runs, self.measure)}")

    def caption(self, text: str, runs: pd.DataFrame) -> str:
        return figure_caption(text, runs, self.measure)


def _result_for(version: Any, work: Work[Any]) -> Any:
    """A study under way changes every moment. What is outdated must not fill the shared cache."""
    earlier, works = st.session_state.get("study_works", (version, set()))
    if earlier != version:
        if earlier[0] == version[0]:
            shared_pool().leave(works, visitor(), forget=True)
        works = set()
    # Only their identities are kept, without the frames.
    st.session_state["study_works"] = version, works | {Work(work.function, key=work.key)}
    return result_of(work, "Working out the statistics…")
