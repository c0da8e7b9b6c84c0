from functools import cache

import pytest

from moiff.ui.learn.course import LESSONS
from moiff.ui.learn.lesson import Preparation


@pytest.fixture(scope="session")
def content():
    """A lesson's content, by the lesson's name."""

    @cache
    def prepare(name):
        job = Preparation(LESSONS[name])
        while job.has_work:
            job.work_a_slice()
        return job.content

    return prepare
