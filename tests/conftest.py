import sys

import pytest


@pytest.fixture(autouse=True)
def keep_the_main_module(monkeypatch):
    """Streamlit's AppTest leaves its script as `__main__`, which a new process would then run."""
    monkeypatch.setitem(sys.modules, "__main__", sys.modules["__main__"])
