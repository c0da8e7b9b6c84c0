"""The wheel, installed read-only and used from outside the checkout.

It borrows the dependencies of the Python that runs the tests, so nothing is downloaded.
"""

import ast
import asyncio
import json
import os
import re
import subprocess
import sys
import tomllib
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pytest

from benchmarks.server import serve
from benchmarks.visitor import Page, visit
from moiff.ui.shell import PAGES

ROOT = Path(__file__).parents[1]
DISTRIBUTION_OF = {"distributed": "dask", "tomli_w": "tomli-w"}

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="It uses Linux's folders.")


def files_in(folder):
    paths = (path for path in folder.rglob("*") if path.is_file())
    return {path.relative_to(folder) for path in paths if "__pycache__" not in path.parts}


def state_of(folder):
    return {path: path.stat().st_mtime_ns for path in folder.rglob("*")}


@pytest.fixture(scope="module")
def installed(tmp_path_factory):
    wheels, target = tmp_path_factory.mktemp("wheels"), tmp_path_factory.mktemp("installed")
    build = [sys.executable, "-m", "hatchling", "build", "--target=wheel", f"--directory={wheels}"]
    subprocess.run(build, cwd=ROOT, check=True)
    install = [sys.executable, "-m", "pip", "install", "--no-deps", "--no-index", "--no-compile"]
    subprocess.run([*install, f"--target={target}", *wheels.glob("*.whl")], check=True)
    folders = [path for path in target.rglob("*") if path.is_dir()]
    for folder in folders:
        # Permissions do not stop root, but a file in the place of the cache's folder does.
        (folder / "__pycache__").touch()
        folder.chmod(0o555)
    before = state_of(target)
    yield target
    for folder in folders:
        folder.chmod(0o755)
    assert state_of(target) == before, "Something was written into the installed package."


@pytest.fixture(scope="module")
def home(tmp_path_factory):
    return tmp_path_factory.mktemp("home")


@pytest.fixture(scope="module")
def environment(installed, home):
    kept = {name: value for name, value in os.environ.items() if name != "NUMBA_CACHE_DIR"}
    folders = {"PYTHONPATH": installed, "XDG_CACHE_HOME": home, "MOIFF_STUDY_FOLDER": home / "kept"}
    return kept | {name: str(folder) for name, folder in folders.items()}


def test_the_wheel_holds_every_file_of_the_app(installed):
    site = {"app.py", ".streamlit/config.toml", *(f"pages/{p}" for p in files_in(ROOT / "pages"))}
    wanted = files_in(ROOT / "moiff") | {Path("site", name) for name in site}
    assert files_in(installed / "moiff") == wanted


def test_moiff_run_works_and_keeps_its_kernels_in_the_users_cache(installed, home, environment):
    command = [installed / "bin/moiff", "run", "dtlz2", "-a", "rvea", "--evals", "2000", "--json"]
    result = json.loads(subprocess.check_output(command, cwd=home, env=environment))
    assert 0 < result["igd"] < 0.5
    assert list(home.rglob("*.nbi"))


def test_moiff_app_serves_every_page(installed, home, environment):
    async def look_at(port, script):
        page = Page("", name="" if script == "app.py" else Path(script).stem)
        async with visit(port, page) as visitor:
            # A lesson draws itself again and again for as long as its kernels compile.
            shown = await visitor.wait(300, lambda: page.drawn or page.redrawn)
        return shown, page.title, page.errors

    # After a browser test, Playwright's event loop occupies the main thread.
    command = [str(installed / "bin/moiff")]
    with serve(command, home, environment) as server, ThreadPoolExecutor(1) as thread:
        for title, script in PAGES.items():
            found = thread.submit(asyncio.run, look_at(server.port, script)).result()
            assert found == (True, f"{title} · MOIFF Explorer", [])


def imported_packages():
    for path in [*ROOT.glob("moiff/**/*.py"), *ROOT.glob("pages/*.py"), ROOT / "app.py"]:
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
            if isinstance(node, ast.Import):
                yield from (alias.name.split(".")[0] for alias in node.names)
            elif isinstance(node, ast.ImportFrom) and not node.level:
                yield node.module.split(".")[0]


def test_every_imported_package_is_declared_with_a_lower_bound():
    project = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]
    declared = project["dependencies"] + project["optional-dependencies"]["cluster"]
    bounded = {re.match(r"[\w-]+", line)[0] for line in declared if ">=" in line}
    imported = set(imported_packages()) - sys.stdlib_module_names - {"moiff"}
    assert {DISTRIBUTION_OF.get(name, name) for name in imported} <= bounded
