"""The cache notices what Numba's would miss, and every kernel also runs as plain Python."""

import json
import os
import shutil
import subprocess
import sys
from pathlib import Path

import numpy as np
import pytest

import moiff

ROOT = Path(moiff.__file__).parents[1]
NAMES = """
import importlib, json, sys
for name in sys.argv[1:]:
    importlib.import_module(name)
from moiff.kernels.compiler import _fingerprints
print(json.dumps(_fingerprints))
"""
OPERATORS, DOMINANCE = "moiff.algorithms.moiff.operators", "moiff.decomposition.dominance"
EVERYTHING = """
import moiff
from moiff.algorithms import ALGORITHMS
from moiff.problems import PROBLEMS

found = []
for name in ALGORITHMS:
    found += moiff.minimize("dtlz2", name, max_evals=30, pop_size=10).F.ravel().tolist()
for name in PROBLEMS:
    problem = moiff.get_problem(name)
    found += problem.evaluate(problem.lower * 0.3 + problem.upper * 0.7)[0].tolist()
grid = moiff.Problem.from_function(lambda X: X - X[:, ::-1], [0, 0], [9, 9], 2, integer=True)
result = moiff.minimize(grid, "moiff+", max_evals=40, pop_size=4, archive=True)
found += result.F.ravel().tolist() + [moiff.weight_vectors(3, 4, "even").std()]
"""


def output(code, *arguments, folder=ROOT, **variables):
    command = [sys.executable, "-W", "error::RuntimeWarning", "-c", code, *arguments]
    variables = os.environ | variables
    return json.loads(subprocess.check_output(command, cwd=folder, env=variables))


def test_a_fingerprint_follows_constants_of_other_modules_and_nothing_else(tmp_path):
    shutil.copytree(ROOT / "moiff", tmp_path / "moiff", ignore=shutil.ignore_patterns("__pyc*"))
    before = output(NAMES, OPERATORS, folder=tmp_path)
    # Another folder, order of imports, hash seed and limit.
    again = output(NAMES, "moiff.problems.wfg", OPERATORS, MOIFF_MAX_POPULATION="999")
    assert before.items() <= again.items()

    source = tmp_path / "moiff/algorithms/moiff/search_mode.py"
    source.write_bytes(source.read_bytes().replace(b"FULL_SPACE = -1", b"FULL_SPACE = -2"))
    after = output(NAMES, OPERATORS, folder=tmp_path)
    assert after[OPERATORS] != before[OPERATORS] and after[DOMINANCE] == before[DOMINANCE]


@pytest.mark.skipif("NUMBA_DISABLE_JIT" in os.environ, reason="there is nothing to compare with")
def test_without_the_compiler_everything_runs_and_agrees():
    plain = output(EVERYTHING + "import json; print(json.dumps(found))", NUMBA_DISABLE_JIT="1")
    exec(EVERYTHING, compiled := {})
    np.testing.assert_allclose(plain, compiled["found"], rtol=1e-6, atol=1e-9)
