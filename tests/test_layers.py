"""Imports point one way, and only the app knows of Streamlit and Plotly."""

import ast
import subprocess
import sys
from pathlib import Path

import pytest

PACKAGE = Path(__file__).parents[1] / "moiff"
LAYERS = [["decomposition"], ["problems"], ["algorithms", "indicators"], ["runs"], ["studies"]]
LAYERS += [["ui"], ["cli"]]
HEIGHT = {folder: height for height, layer in enumerate(LAYERS) for folder in layer}
# `result.plot()` imports its figure when called, and names Plotly's type for the type checker.
UPWARDS_ON_DEMAND = {("runs/result.py", "ui"), ("runs/result.py", "plotly")}


def imported_by(path):
    for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
        if isinstance(node, ast.Import):
            yield from (alias.name.split(".") for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            yield from ([*node.module.split("."), alias.name] for alias in node.names)


@pytest.mark.parametrize("folder", [*HEIGHT, "."])
def test_a_layer_imports_only_from_those_below_it(folder):
    paths = PACKAGE.glob("[!_]*.py") if folder == "." else (PACKAGE / folder).rglob("*.py")
    faults = []
    for path in paths:
        name = path.relative_to(PACKAGE).as_posix()
        for top, *inner in imported_by(path):
            if top in ("streamlit", "plotly") and folder != "ui" and name != "cli/app.py":
                faults.append((name, top))
            other = inner[0] if top == "moiff" and inner else folder
            if other != folder and HEIGHT.get(other, -2) >= HEIGHT.get(folder, -1):
                faults.append((name, other))
    assert set(faults) <= UPWARDS_ON_DEMAND


def test_the_library_loads_without_the_app():
    code = "import sys, moiff, moiff.cli; moiff.cli.build(); print(*sys.modules)"
    loaded = subprocess.check_output([sys.executable, "-c", code], cwd=PACKAGE.parent, text=True)
    assert not {"streamlit", "plotly", "optuna", "dask"} & set(loaded.split())
