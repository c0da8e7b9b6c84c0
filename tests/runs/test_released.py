"""Stored settings still give the runs that the first release made of them."""

import json
from pathlib import Path

import numpy as np
import pytest

from moiff.runs.minimize import run_to_end
from moiff.runs.settings import RunSettings

RUNS = (Path(__file__).parents[1] / "data" / "released-runs.jsonl").read_text().splitlines()


@pytest.mark.parametrize(
    "run", [*map(json.loads, RUNS)], ids=lambda run: run["settings"]["algorithm"]
)
def test_a_released_run_comes_out_the_same(run):
    """The runs are short, so that a processor that rounds differently takes the same path."""
    F = run_to_end(RunSettings.from_dict(run["settings"])).F
    assert len(F) == run["n"]
    np.testing.assert_allclose(F.mean(axis=0), run["mean"], rtol=1e-9)
