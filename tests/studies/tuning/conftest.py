from itertools import count

import pytest

from moiff.studies.running import run_work
from moiff.studies.store import Study
from moiff.studies.tuning.stored import read_tuning, write_tuning
from moiff.workers import Work


@pytest.fixture
def stored(tmp_path):
    """A new study that holds this tuning."""
    numbers = count()

    def store(tuning):
        study = Study(tmp_path / f"{next(numbers)}.db", create=True)
        write_tuning(study, tuning)
        assert read_tuning(study) == tuning
        return study

    return store


@pytest.fixture
def see_through():
    """Do a stored tuning's runs in this process, or only so many. Return how many were done."""

    def work(study, most=None):
        tuning, done = read_tuning(study), 0
        for ids in tuning.rounds(study, Work.here):
            unfinished = dict(study.unfinished())
            for run in (run for run in dict.fromkeys(ids) if run in unfinished):
                if done == most:
                    return done
                study.record(run, run_work(unfinished[run], tuning.keep).here())
                done += 1
        return done

    return work
