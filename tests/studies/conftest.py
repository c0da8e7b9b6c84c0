import pytest

from moiff.cli import main
from moiff.problems import from_spec


@pytest.fixture
def moiff_command(capsys):
    """Runs a command in this process, and returns its status, its output and its errors."""

    def run(*arguments):
        with pytest.raises(SystemExit) as exit_:
            main([str(each) for each in arguments])
        return exit_.value.code, *capsys.readouterr()

    return run


@pytest.fixture
def own_problem():
    """Makes a problem with no known front, a maximised objective and a constraint."""

    def make(name="Mine", constraint="x + y >= 0.3"):
        definition = {
            "version": 1,
            "name": name,
            "variables": [{"name": each, "lower": 0, "upper": 1} for each in "xy"],
            "objectives": [
                {"name": "cost", "formula": "x^2 + y"},
                {"name": "gain", "formula": "10 + x - y", "goal": "maximise"},
            ],
            "constraints": [{"formula": constraint}],
        }
        return from_spec({"formulas": definition})

    return make
