import pytest

from moiff.workers import Pool


@pytest.fixture(scope="session")
def pool():
    """One worker, as on one core, which also makes it plain which worker to kill."""
    with Pool(1) as started:
        yield started
