from functools import cache

import pytest

from moiff.ui.learn.course import LESSONS
from moiff.workers import Work


@pytest.fixture(scope="session")
def content():
    """A lesson's content, by the lesson's name."""

    @cache
    def prepare(name):
        return Work(LESSONS[name].build).here()

    return prepare
