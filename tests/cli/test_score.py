"""`moiff score`."""

import json

import numpy as np
import pytest

import moiff
from moiff.cli import main


@pytest.fixture
def score(capsys, tmp_path):
    def run(text, *arguments):
        (file := tmp_path / "front.csv").write_text(text)
        with pytest.raises(SystemExit) as stop:
            main(["score", str(file), *(str(each).format(file) for each in arguments)])
        return stop.value.code, *capsys.readouterr()

    return run


def test_one_set(score):
    text = "0.55,0.55,0.55\n0.55,0.55,0.55\n0.9,0.9,0.9\n"
    summary = json.loads(score(text, "--problem", "dtlz2", "--json")[1])
    gaps = 0.55 - moiff.get_problem("dtlz2").front()
    assert (summary["n_points"], summary["hv"]) == (1, pytest.approx(0.125))
    assert summary["igd"] == pytest.approx(np.linalg.norm(gaps, axis=1).mean(), rel=1e-5)
    worse = np.linalg.norm(gaps.clip(0), axis=1)
    assert summary["igd_plus"] == pytest.approx(worse.mean(), rel=1e-5) and "sets" not in summary

    status, _, message = score(text, "--problem", "dtlz2", "-m", 5)
    assert status == 2 and "3 columns of values, and the problem has 5" in message
    status, _, message = score(text, "--problem", "crashworthiness")
    assert status == 2 and "--reference" in message
    own = score("1,5,3\n2,4,3\n", "--problem", "crashworthiness", "--reference", "{}", "--json")
    assert json.loads(own[1])["igd"] == 0


def test_several_sets_are_scored_together_and_alone(score):
    text = "run,f1,f2,CV\n1,0,1,0\n1,.7,.75,0\n2,1,0,0\n3,0,0,1\n"
    _, out, remarks = score(text, "--problem", "dtlz2", "--json")
    summary, problem = json.loads(out), moiff.get_problem("dtlz2", 2)
    assert summary["igd"] == moiff.igd([[0, 1], [0.7, 0.75], [1, 0]], problem)
    assert [(each["label"], each["n_points"], each["igd"]) for each in summary["sets"]] == [
        ("run 1", 2, moiff.igd([[0, 1], [0.7, 0.75]], problem)),
        ("run 2", 1, moiff.igd([[1, 0]], problem)),
        ("run 3", 0, None),
    ]
    assert "3 sets, by run" in remarks
    assert f"run 2  IGD {summary['sets'][1]['igd']:.4f}" in score(text, "--problem", "dtlz2")[1]
