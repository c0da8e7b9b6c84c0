import json
import os
import pickle

import pytest

import moiff
from moiff.algorithms import ALGORITHMS
from moiff.cli import main
from moiff.files import plugins
from moiff.problems import PROBLEMS

MINE = """\
from dataclasses import dataclass
import numpy as np
import moiff
from moiff.algorithms.base import Algorithm
from moiff.algorithms.parameters import parameter

def bowls(X):
    return np.column_stack([(X**2).sum(axis=1), ((X - 1) ** 2).sum(axis=1)])

two_bowls = moiff.Problem.from_function(bowls, [-2, -2], [2, 2], n_obj=2)
the_same = two_bowls
built_in = moiff.get_problem("dtlz2")

@dataclass(frozen=True)
class Restart(Algorithm):
    reach: float = parameter(0.5, "How far it looks.", step=0.1)

    def step(self, search, state):
        state.population = search.first_population()

class Bold(moiff.MOIFF):
    pass

if __name__ == "__main__":
    raise SystemExit("only as a script")
"""


@pytest.fixture(autouse=True)
def forget_what_was_loaded(monkeypatch):
    monkeypatch.setenv(plugins.VARIABLE, "")
    monkeypatch.setattr(plugins, "_loaded", [])
    before = [(registry, dict(registry)) for registry in (ALGORITHMS, PROBLEMS)]
    yield
    for registry, entries in before:
        registry.clear()
        registry.update(entries)


def written(folder, text):
    (folder / "mine.py").write_text(text, encoding="utf-8")
    return folder / "mine.py"


def test_a_files_own_problems_and_algorithms_get_names(tmp_path):
    known = {*ALGORITHMS, *PROBLEMS}
    plugins.load(written(tmp_path, MINE))
    plugins.load_named_by_host()
    assert {*ALGORITHMS, *PROBLEMS} - known == {"two_bowls", "restart", "bold"}
    assert ALGORITHMS["moiff"] is moiff.MOIFF and ALGORITHMS["bold"].title == "Bold"
    assert os.environ[plugins.VARIABLE] == str(tmp_path / "mine.py")
    settings = moiff.minimize("two_bowls", "restart", max_evals=300).settings
    assert pickle.loads(pickle.dumps(settings)) == settings
    assert settings.problem.evaluate([1, 1]).tolist() == [[2, 0]]


def test_a_command_takes_the_flag(tmp_path, capsys):
    line = "run two_bowls -a restart --set reach=0.2 --evals 300 --json --load"
    with pytest.raises(SystemExit) as stop:
        main([*line.split(), str(written(tmp_path, MINE))])
    summary = json.loads(capsys.readouterr().out)
    assert stop.value.code == 0
    assert (summary["problem"], summary["parameters"]) == ("two_bowls", {"reach": 0.2})


@pytest.mark.parametrize(
    ("old", "new", "cause"),
    [
        ("def bowls(X):", "def bowls(X)", "mine.py, line 7: SyntaxError"),
        ("import numpy as np", "import numpie", "mine.py, line 2: ModuleNotFoundError"),
        ("[2, 2], n_obj=2", "[2, 2], n_obj=1", "mine.py, line 10: ValueError: n_obj"),
        ('== "__main__"', "", "line 25: SystemExit"),
        ("def step", "def stride", "Restart needs a method step"),
        ("@dataclass(frozen=True)", "", "needs @dataclass"),
        ("    pass", "    name = 'rvea'", "'rvea' is taken"),
        ("n_obj=2)", "n_obj=2, name='WFG4')", "'wfg4' is taken"),
        (MINE, "x = 1", "defines no Problem"),
    ],
    ids=lambda text: text[:20],
)
def test_a_fault_names_its_line_or_cause(tmp_path, old, new, cause):
    with pytest.raises(ValueError, match=cause):
        plugins.load(written(tmp_path, MINE.replace(old, new)))


def test_a_fault_during_a_run_names_its_line(tmp_path, capsys):
    path = written(tmp_path, MINE.replace("search.first_population()", "1 / 0"))
    with pytest.raises(SystemExit) as stop:
        main(["run", "dtlz2", "-a", "restart", "--load", str(path)])
    assert stop.value.code == 2
    assert "mine.py, line 19: ZeroDivisionError" in capsys.readouterr().err
