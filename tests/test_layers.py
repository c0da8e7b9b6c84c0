"""Imports point one way, make no circle, and only the app knows of Streamlit and Plotly."""

import ast
import graphlib
import subprocess
import sys
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[1]
LAYERS = [
    ["version", "limits", "arrays"],
    ["checks", "text_files"],
    ["kernels"],
    ["decomposition"],
    ["problems"],
    ["algorithms", "indicators"],
    ["runs"],
    ["files"],
    ["workers"],
    ["studies"],
    ["ui", "api"],
    ["cli"],
    ["__main__"],
]
HEIGHT = {part: height for height, layer in enumerate(LAYERS) for part in layer}
# A result can save and show itself. It imports the means when it is asked to.
UPWARDS_ON_DEMAND = {"moiff.runs.result": ("moiff.files", "moiff.ui", "plotly")}
MODULES = {
    ".".join(path.relative_to(ROOT).with_suffix("").parts).removesuffix(".__init__"): path
    for path in (ROOT / "moiff").rglob("*.py")
    if path != ROOT / "moiff" / "__init__.py"
}


def imports_of(module):
    """Every module that it names, inside functions and for the type checker too."""
    found = set()
    for node in ast.walk(ast.parse(MODULES[module].read_text(encoding="utf-8"))):
        if isinstance(node, ast.Import):
            found |= {alias.name for alias in node.names}
        elif isinstance(node, ast.ImportFrom):
            assert not node.level, f"{module} has a relative import"
            named = [f"{node.module}.{alias.name}" for alias in node.names]
            found |= {name if name in MODULES else node.module for name in named}
    found = {"moiff.api" if name == "moiff" else name for name in found}
    return {name for name in found if not name.startswith(UPWARDS_ON_DEMAND.get(module, ()))}


IMPORTS = {module: imports_of(module) for module in MODULES}


def layer_of(module):
    return module.split(".")[1]


def circle_in(imports):
    try:
        graphlib.TopologicalSorter(imports).prepare()
    except graphlib.CycleError as error:
        return error.args[1]
    return None


def test_a_layer_imports_only_from_those_below_it():
    upwards = [
        (module, other)
        for module, others in IMPORTS.items()
        for other in others & MODULES.keys()
        if layer_of(other) != layer_of(module)
        and HEIGHT[layer_of(other)] >= HEIGHT[layer_of(module)]
    ]
    assert upwards == []


def test_no_modules_import_each_other_in_a_circle():
    assert circle_in({"a": {"b"}, "b": {"c"}, "c": {"a"}})
    assert circle_in(IMPORTS) is None


@pytest.mark.parametrize("layer", ["ui", "studies", "algorithms", "problems", "files"])
def test_no_folders_of_a_layer_import_each_other_in_a_circle(layer):
    def part_of(module):
        return ".".join(module.split(".")[:3])

    inside = {module for module in MODULES if module.startswith(f"moiff.{layer}.")}
    parts = {part_of(module): set() for module in inside}
    for module in inside:
        parts[part_of(module)] |= set(map(part_of, IMPORTS[module] & inside)) - {part_of(module)}
    assert circle_in(parts) is None


def test_only_the_app_imports_streamlit_and_plotly():
    users = {
        module
        for module, others in IMPORTS.items()
        if {other.split(".")[0] for other in others} & {"streamlit", "plotly"}
    }
    assert {module for module in users if layer_of(module) != "ui"} <= {"moiff.cli.app"}


def test_the_library_loads_without_the_app():
    code = "import sys, moiff.api, moiff.cli.commands as cli; cli.build(); print(*sys.modules)"
    loaded = subprocess.check_output([sys.executable, "-c", code], cwd=ROOT, text=True)
    assert not {"streamlit", "plotly", "optuna", "dask"} & set(loaded.split())
