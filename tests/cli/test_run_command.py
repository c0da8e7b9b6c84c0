import json

import numpy as np
import pytest

import moiff
from moiff.cli import main


def run(capsys, line):
    with pytest.raises(SystemExit) as stop:
        main(line.split())
    return stop.value.code, *capsys.readouterr()


def test_json_holds_the_run_that_python_gives(capsys):
    line = "run wfg4 -m 5 -a moiff --evals 3000 --seed 4 --set CR=0.7 --set early_end=on --json"
    status, out, _ = run(capsys, line)
    problem, summary = moiff.get_problem("wfg4", 5), json.loads(out)
    result = moiff.minimize(problem, moiff.MOIFF(CR=0.7, early_end=True), max_evals=3000, seed=4)
    assert status == 0 and summary["n_evals"] == result.n_evals == 2940
    assert summary["igd"] == moiff.igd(result.F, problem)
    assert summary["igd_plus"] == moiff.igd_plus(result.F, problem)
    assert summary["hv"] == moiff.hv(result.F, problem)


def test_weights_come_from_a_word_or_a_file(capsys, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    W = moiff.weight_vectors(3, 20, "even", focus=[3, 1, 1], reach=0.5)
    np.savetxt("w.txt", W)
    igd = moiff.igd(moiff.minimize("dtlz2", max_evals=400, weights=W).F, moiff.get_problem("dtlz2"))
    for weights in ("w.txt", "even --pop-size 20 --focus 3,1,1 --reach 0.5"):
        summary = json.loads(run(capsys, f"run dtlz2 --evals 400 --json --weights {weights}")[1])
        assert (summary["pop_size"], summary["igd"]) == (20, pytest.approx(igd))


def test_text_names_the_ruler_the_n_in_use_and_why_hv_is_zero(capsys):
    _, out, err = run(capsys, "run dtlz3 --evals 200 --pop-size 100 --ruler targets")
    assert "targets ruler" in out and "HV is 0 because" in out
    assert "N = 91" in err


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("run dtlz9", "dtlz9"),
        ("run dtlz2 -m 1", "from 2 to 20"),
        ("run dtlz2 -m many", "-m"),
        ("run dtlz2 --set CR=1.2", "from 0 to 1"),
        ("run dtlz2 --set CR", "NAME=VALUE"),
        ("run dtlz2 --set speed=2", "speed"),
        ("run dtlz2 --fast", "--fast"),
        ("run dtlz2 --weights odd", "lattice, even or a file"),
        ("run dtlz2 --focus 1,2", "focus"),
        ("app --port 70000", "port"),
    ],
)
def test_a_mistake_is_one_line_and_status_2(capsys, line, cause):
    status, out, err = run(capsys, line)
    assert (status, out) == (2, "")
    assert len(err.splitlines()) == 1 and cause in err
